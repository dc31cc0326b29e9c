import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, FrameLocator, Locator, Page } from "playwright-core";
import { eventually, launchBrowser, patience } from "./browser";
import { CodeServer } from "./code-server";

/** How long one try of a repeated gesture waits for its effect. */
export const briefly = { timeout: 5_000 };

/** A picture for the README must be sharp on dense screens; tests go faster without. */
const deviceScaleFactor = process.env.TACIT_SCREENSHOT ? 2 : 1;

/** VS Code in Chromium, driven by mouse and keyboard. A gesture that can come too early is repeated until it works. */
export class Workbench {
  readonly server = new CodeServer();
  page!: Page;
  private browser: Browser | undefined;

  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) writeFileSync(path.join(this.server.folder, name), text);
  }

  /** Opens the folder, or with `file` only that file. */
  async start(file?: string): Promise<void> {
    const address = await this.server.start();
    const uri = `vscode-remote://${address}${pathToFileURL(path.join(this.server.folder, file ?? "")).pathname}`;
    const query = file
      ? `ew=true&payload=${encodeURIComponent(JSON.stringify([["openFile", uri]]))}`
      : `folder=${encodeURIComponent(this.server.folder)}`;
    this.browser = await launchBrowser();
    this.page = await this.browser.newPage({ viewport: { width: 1400, height: 800 }, deviceScaleFactor });
    this.page.setDefaultTimeout(patience);
    await this.page.goto(`http://${address}/?${query}`);
    await this.page.locator(".statusbar").waitFor();
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    await this.server.stop();
  }

  get editor(): Locator {
    return this.page.locator(".editor-instance .monaco-editor[data-uri]").first();
  }

  get hints(): Locator {
    return this.editor.locator('.view-line span[class*="dyn-rule-"]');
  }

  get terminal(): Locator {
    return this.page.locator(".terminal-wrapper.active .xterm-rows");
  }

  get statusBar(): Locator {
    return this.page.locator(".statusbar");
  }

  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  /** Waits until the text of all that `locator` finds, joined, matches or no longer matches. */
  async sees(locator: Locator, pattern: RegExp, present = true): Promise<void> {
    await eventually(async () => {
      const text = (await locator.allTextContents()).join("").replace(/\s+/g, " ");
      if (present) assert.match(text, pattern);
      else assert.doesNotMatch(text, pattern);
    });
  }

  async open(name: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.getByRole("treeitem", { name, exact: true }).dblclick(briefly);
      const uri = (await this.editor.getAttribute("data-uri", briefly)) ?? "";
      assert.ok(decodeURIComponent(uri).endsWith(`/${name}`), uri);
    });
  }

  async run(command: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${command}`, briefly);
      await this.choice(command).click(briefly);
    });
  }

  /** Replaces the user's settings as a user does, beside the current file, which stays in view. */
  async configure(settings: object): Promise<void> {
    const text = JSON.stringify(settings);
    const tab = this.page.locator(".tab", { hasText: "settings.json" });
    await this.run("View: New Editor Group to the Right");
    await this.run(`Preferences: Open Remote Settings (JSON) (${new URL(this.page.url()).host})`);
    await eventually(async () => {
      await this.page.locator('.monaco-editor[data-uri$="settings.json"]').click(briefly);
      await this.page.keyboard.press("Control+a");
      await this.page.keyboard.insertText(text);
      await this.page.keyboard.press("Control+s");
      await tab.and(this.page.locator(":not(.dirty)")).waitFor(briefly);
      assert.equal(readFileSync(this.server.settings, "utf8"), text);
    });
    await tab.click({ button: "middle" });
    await tab.waitFor({ state: "detached" });
  }

  choice(label: string): Locator {
    return this.page.locator(".quick-input-list .label-name").getByText(label, { exact: true }).first();
  }

  /** Puts the cursor after the first character of the first `text` that shows. */
  async click(text: string): Promise<void> {
    const { x, y } = await eventually(() => this.find(text));
    await this.page.mouse.click(x, y);
  }

  async hover(text: string, expected: RegExp): Promise<void> {
    await eventually(async () => {
      const { x, y } = await this.find(text);
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(x, y, { steps: 4 });
      const hover = this.editor.locator(".monaco-hover:not(.hidden)").filter({ hasText: expected });
      await hover.waitFor(briefly);
    });
  }

  async codeAction(title: RegExp): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+.");
      const row = this.page.locator(".action-widget .monaco-list-row.action").filter({ hasText: title }).first();
      await row.waitFor(briefly);
      // The menu ignores the mouse until it has moved.
      await this.page.mouse.move(1, 1);
      await row.click(briefly);
    });
  }

  private async find(text: string): Promise<{ x: number; y: number }> {
    const place = await this.editor.locator(".view-lines").evaluate((lines, text) => {
      const walker = document.createTreeWalker(lines, NodeFilter.SHOW_TEXT);
      for (let node = walker.nextNode(); node; node = walker.nextNode()) {
        const index = node.textContent?.indexOf(text) ?? -1;
        if (index < 0 || node.parentElement?.className.includes("dyn-rule-")) continue;
        const range = document.createRange();
        range.setStart(node, index);
        range.setEnd(node, index + 1);
        const { right, top, height } = range.getBoundingClientRect();
        return { x: right - 1, y: top + height / 2 };
      }
      return undefined;
    }, text);
    return place ?? assert.fail(`"${text}" is not in the editor`);
  }
}
