// The packaged extension in the real VS Code workbench, on a folder.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { eventually, fromEnvironment } from "./support/browser";
import { briefly, Workbench } from "./support/workbench";

const oddName = "-a $(b) ${env:HOME}; 'c'.tacit";
const files = {
  "tour.tacit": readFileSync(path.join(__dirname, "../../../examples/tour.tacit"), "utf8"),
  "types.ml": "let twice f x = f (f x)\n",
  "clash.ml": 'let pair = ("é😀", succ true)\n',
  "coerce.tacit": "let root (count : int) = sqrt count\n",
  "fix.tacit": "let root (count : int) = sqrt count\n",
  "check.tacit": '[@@@level "partial"]\nlet next = List.hd [1; "two"] + 1\n',
  "complete.ml": "let size =\n",
  "level.ml": "let root = sqrt 2\n",
  "library.ml": "let size = List.length [1]\n",
  "size.pl": "size([], 0).\nsize([_|Rest], N) :- size(Rest, M), N is M + 1.\n",
  "script.pl": 'use strict;\nmy $name = "Perl";\n',
  [oddName]: 'let () = print_string "Name? "\nlet () = Printf.printf "%s %.1f\\n" (read_line () ^ "!") (1 + 0.5)\n',
};

const code = new Workbench();
const saved = (name: string) => readFileSync(path.join(code.server.folder, name), "utf8");

before(async () => {
  code.write(files);
  code.server.install(fromEnvironment("TACIT_VSIX"));
  await code.start();
});
after(() => code.stop());

test("the tour shows types, a coercion and a clash at once", async () => {
  const viewport = code.page.viewportSize() ?? assert.fail();
  await code.open("tour.tacit");
  await code.run("View: Toggle Primary Side Bar Visibility");
  await code.configure({ "editor.fontSize": 15, "breadcrumbs.enabled": false, "editor.hover.above": false });
  await code.page.setViewportSize({ width: 1040, height: 670 });
  await code.sees(code.hints, /int list.*float_of_int/);
  await code.editor.locator(".squiggly-error").waitFor({ state: "attached" });
  await code.hover("Hello", /string.*Quick Fix/s);
  if (process.env.TACIT_SCREENSHOT) await code.page.screenshot({ path: process.env.TACIT_SCREENSHOT });
  await code.page.setViewportSize(viewport);
  await code.run("View: Toggle Primary Side Bar Visibility");
  await code.configure({});
});

test("a hover and hints give types", async () => {
  await code.open("types.ml");
  await code.sees(code.hints, /: 'a -> 'a/);
  await code.hover("twice", /\('a\s->\s'a\)\s->\s'a\s->\s'a/);
});

test("a diagnostic's code opens its page", async () => {
  await code.open("clash.ml");
  await eventually(async () => {
    await code.hover("true", /type-clash/);
    await code.editor.locator(".monaco-hover a.code-link").click(briefly);
  });
  await code.sees(code.editor.locator(".view-line"), /^# .*type-clash/);
});

test("a squiggle goes when the text is fixed", async () => {
  await code.open("clash.ml");
  const squiggle = code.editor.locator(".squiggly-error");
  await squiggle.waitFor({ state: "attached" });
  await code.hover("true", /bool.*int|int.*bool/s);
  await code.click("true");
  await code.page.keyboard.press("Control+d");
  await code.page.keyboard.type("1");
  await squiggle.waitFor({ state: "detached" });
});

test("a coercion is a hint and a notice, and settings apply at once", async () => {
  await code.open("coerce.tacit");
  await code.sees(code.hints, /float_of_int/);
  await code.editor.locator(".squiggly-info").waitFor({ state: "attached" });
  await code.configure({ "tacit.hints.coercions": false, "tacit.diagnostics.coercions": "warning" });
  await code.sees(code.hints, /float_of_int/, false);
  await code.editor.locator(".squiggly-warning").waitFor({ state: "attached" });
  await code.configure({});
  await code.sees(code.hints, /float_of_int/);
});

test("a quick fix writes a coercion out", async () => {
  await code.open("fix.tacit");
  await code.sees(code.hints, /float_of_int/);
  await code.click("sqrt");
  await code.page.keyboard.press("End");
  await code.page.keyboard.press("ArrowLeft");
  await code.codeAction(/float_of_int|coercion/);
  await code.page.keyboard.press("Control+s");
  await eventually(() => {
    assert.match(saved("fix.tacit"), /sqrt \(float_of_int count\)/);
  });
});

test("a dynamic check is a hint", async () => {
  await code.open("check.tacit");
  await code.sees(code.statusBar, /Tacit: partial/);
  await code.configure({ "tacit.hints.lets": false });
  await code.sees(code.hints, /^[^i]*int[^i]*$/);
  await code.configure({});
});

test("completion offers a module's members with their types", async () => {
  await code.open("complete.ml");
  await code.sees(code.statusBar, /Tacit: plain/);
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.type("List.leng");
  await code.page.keyboard.press("Control+Space");
  await code.sees(code.page.locator(".suggest-widget .monaco-list-row"), /length.*'a list -> int/);
  await code.page.keyboard.press("Enter");
  await code.sees(code.editor.locator(".view-lines"), /List\.length/);
});

test("the picker writes the level into the file", async () => {
  await code.open("level.ml");
  const squiggle = code.editor.locator(".squiggly-error");
  await squiggle.waitFor({ state: "attached" });
  await code.statusBar.getByText("Tacit: plain").click();
  await code.choice("coerce").click();
  await code.sees(code.statusBar, /Tacit: coerce/);
  await code.sees(code.editor.locator(".view-lines"), /\[@@@level "coerce"\]/);
  await squiggle.waitFor({ state: "detached" });
});

test("a definition in the library opens", async () => {
  await code.open("library.ml");
  await code.sees(code.hints, /int/);
  await code.click("length");
  await code.page.keyboard.press("F12");
  await code.sees(code.page.locator(".tab.active"), /list\.ml/);
  await code.sees(code.editor.locator(".view-line"), /(let|external|val) (rec )?length/);
});

test("Prolog gets hovers, and Perl keeps its files", async () => {
  await code.open("size.pl");
  await code.sees(code.statusBar, /Tacit: prolog/);
  await code.hover("Rest", /list/);
  await code.open("script.pl");
  await code.sees(code.statusBar, /Perl/);
  await code.sees(code.statusBar, /Tacit/, false);
});

test("the inference panel steps, from a code action and from the command", async () => {
  await code.open("types.ml");
  await code.sees(code.hints, /'a/);
  await code.click("twice");
  await code.codeAction(/inference/i);
  await code.sees(code.webview.locator("h1"), /twice/);
  await code.webview.locator("#next").click();
  await code.sees(code.webview.locator("#counter"), /^2 \//);
  await code.page.keyboard.press("ArrowRight");
  await code.sees(code.webview.locator("#counter"), /^3 \//);

  await code.click("twice");
  await code.open("coerce.tacit");
  await code.click("root");
  await code.run("Tacit: Show Inference");
  await code.sees(code.webview.locator("h1"), /root/);
  await code.page.locator(".tab", { hasText: "Inference of root" }).click({ button: "middle" });
});

test("Run File reads input, and the file's name stays text", async () => {
  await code.open(oddName);
  await code.run("Tacit: Run File");
  await code.sees(code.terminal, /Name\?/);
  await code.page.locator(".terminal-wrapper.active").click();
  await code.page.keyboard.type("Adx");
  await code.page.keyboard.press("Backspace");
  await code.page.keyboard.type("a\n");
  await code.sees(code.terminal, /Ada! 1\.5.*\[Done\]/);
});

test("the REPL evaluates at the file's level", async () => {
  await code.open("coerce.tacit");
  await code.run("Tacit: Open REPL");
  await code.sees(code.terminal, /# /);
  await code.page.locator(".terminal-wrapper.active").click();
  await code.page.keyboard.type("let x = 1 + 0.5;;\n");
  await code.sees(code.terminal, /val x : float = 1\.5/);
});

test("the server restarts, and says so in its log", async () => {
  await code.open("types.ml");
  await code.run("Tacit: Restart Server");
  await code.run("Tacit: Show Log");
  await code.sees(code.page.locator(".output-view .view-line"), /Starting.*Starting/);
  await code.hover("twice", /'a\s->\s'a/);
});

test("the walkthrough opens a lesson, which is checked though untitled", async () => {
  await code.run("Welcome: Open Walkthrough...");
  await code.choice("Get Started with Tacit").click();
  await code.page.getByRole("button", { name: "Open the tour" }).click();
  await code.sees(code.statusBar, /Tacit: coerce/);
  await code.page.locator('.monaco-editor[data-uri^="untitled:"] span[class*="dyn-rule-"]').first().waitFor();
});
