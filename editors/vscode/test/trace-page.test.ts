// The page that `tacit trace --format html` prints, in Chromium.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { fromEnvironment, launchBrowser, patience } from "./support/browser";

const folder = mkdtempSync(path.join(tmpdir(), "tacit-trace-"));
const twice = "let f g x = g (g x)";
let browser: Browser;

before(async () => {
  browser = await launchBrowser();
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** The trace of `f`. Loading it must give no error, such as a breach of its own security policy. */
async function open(file: string, source: string, options: BrowserContextOptions = {}): Promise<Page> {
  writeFileSync(path.join(folder, file), source);
  const { stdout, stderr } = spawnSync(fromEnvironment("TACIT"), ["trace", file, "f", "--format", "html"], {
    cwd: folder,
    maxBuffer: Infinity,
  });
  assert.ok(stdout.length > 0, stderr.toString());
  writeFileSync(path.join(folder, "trace.html"), stdout);
  const page = await browser.newPage(options);
  page.setDefaultTimeout(patience);
  const complaints: unknown[] = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error));
  await page.goto(pathToFileURL(path.join(folder, "trace.html")).href);
  assert.deepEqual(complaints, []);
  return page;
}

const position = async (page: Page) => parseInt(await page.innerText("#counter"));
const marked = async (page: Page) => (await page.locator(".marked").allTextContents()).join("");
const background = (page: Page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

test("buttons, keys and the list move between steps", async () => {
  const page = await open("a.ml", twice);
  const count = await page.locator(".step").count();
  const keys = { ArrowLeft: 1, ArrowRight: 2, Space: 3, PageUp: 2, End: count, ArrowDown: count, Home: 1 };
  for (const [key, expected] of Object.entries(keys)) {
    await page.keyboard.press(key);
    assert.equal(await position(page), expected, key);
  }
  for (const [button, expected] of Object.entries({ next: 2, last: count, back: count - 1, first: 1 })) {
    await page.click(`#${button}`);
    assert.equal(await position(page), expected, button);
  }
  await page.keyboard.press("Shift+ArrowRight");
  assert.equal(await position(page), (await page.locator("#steps ol").first().locator(".step").count()) + 1);
  await page.locator(".step").nth(2).click();
  assert.equal(await page.innerText("#current .formula"), await page.locator(".step .formula").nth(2).innerText());
});

test("the outcome waits for the last step", async () => {
  const page = await open("a.ml", twice);
  assert.doesNotMatch(await page.innerText("#outcome"), /->/);
  await page.keyboard.press("End");
  assert.match(await page.innerText("#outcome"), /\('a -> 'a\) -> 'a -> 'a/);
});

test("each step highlights its own source, also after emoji and CRLF", async () => {
  const page = await open("a.ml", 'let f g =\r\n  ("é😀",\r\n   g (g 1))');
  const excerpts = await page.locator(".step .excerpt").allTextContents();
  assert.ok(excerpts.some((excerpt) => excerpt.includes("g")));
  for (const excerpt of excerpts) {
    assert.equal((await marked(page)).replace(/\s+/g, " "), excerpt);
    await page.keyboard.press("ArrowRight");
  }
});

test("the step that fails is marked", async () => {
  const page = await open("a.ml", "let f x = (x + 1, not x)");
  await page.locator(".step.failed").first().click();
  assert.match(await page.innerText("#current"), /int.*bool|bool.*int/s);
  assert.match(await marked(page), /x/);
});

test("the coerce level draws its constraint graph", async () => {
  const page = await open("a.tacit", "let f (n : int) = max n 2.5");
  const drawing = page.locator("figure:visible svg:has(.edge):has(.variable)");
  for (let steps = await page.locator(".step").count(); steps > 0 && (await drawing.count()) === 0; steps--) {
    await page.keyboard.press("ArrowRight");
  }
  assert.match((await drawing.locator("text").allTextContents()).join(" "), /int/);
});

test("the partial level shows its checks", async () => {
  const page = await open("a.tacit", '[@@@level "partial"]\nlet f = List.hd [1; "two"] + 1');
  assert.match(await page.innerText("#steps"), /check/i);
});

test("Prolog shows the fixpoint's table", async () => {
  const page = await open("a.pl", "f([], 0).\nf([_|T], N) :- f(T, M), N is M + 1.");
  await page.keyboard.press("End");
  assert.match(await page.innerText("figure:visible table"), /list/);
});

test("markup in the source stays text, and the policy lets no other script run", async () => {
  const source = 'let f = "</pre><script>document.title = 1</script><img src=x> &amp;"';
  const page = await open("a.ml", source);
  assert.equal(await page.innerText("#source"), source);
  const title = await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("script"), { textContent: "document.title = 2" }));
    return document.title;
  });
  assert.equal(title, "Inference of f");
});

test("the page follows the system's colours, and has a switch", async () => {
  const light = await background(await open("a.ml", twice, { colorScheme: "light" }));
  const page = await open("a.ml", twice, { colorScheme: "dark" });
  assert.notEqual(await background(page), light);
  await page.click("#theme");
  assert.equal(await background(page), light);
});

test("without scripts every step shows", async () => {
  const page = await open("a.ml", twice, { javaScriptEnabled: false });
  assert.ok(await page.locator(".step").last().isVisible());
  assert.ok(await page.locator("nav").isHidden());
});

test("a long trace is cut with a notice", async () => {
  const page = await open("a.ml", `let f g = [${"g (succ 1); ".repeat(1500)}]`);
  assert.match(await page.innerText(".notice"), /\d+ steps are left out/);
});
