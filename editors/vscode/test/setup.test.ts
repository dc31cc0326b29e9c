// One file and no folder, beside the OCaml Platform extension, and with a wrong server path.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { createVSIX } from "@vscode/vsce";
import { fromEnvironment } from "./support/browser";
import { Workbench } from "./support/workbench";

const code = new Workbench();

/** A stand-in with OCaml Platform's name, whose grammar takes all text for one comment. */
async function packageOcamlPlatform(): Promise<string> {
  const cwd = path.join(code.server.home, "stand-in");
  const contributes = { grammars: [{ language: "ocaml", scopeName: "source.ocaml", path: "grammar.json" }] };
  const identity = { publisher: "ocamllabs", name: "ocaml-platform", version: "0.0.1" };
  const manifest = { ...identity, engines: { vscode: "*" }, files: ["grammar.json"], contributes };
  const grammar = { scopeName: "source.ocaml", patterns: [{ name: "comment", match: ".+" }] };
  mkdirSync(cwd);
  writeFileSync(path.join(cwd, "package.json"), JSON.stringify(manifest));
  writeFileSync(path.join(cwd, "grammar.json"), JSON.stringify(grammar));
  const packagePath = path.join(code.server.home, "stand-in.vsix");
  await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
  return packagePath;
}

before(async () => {
  code.write({ "alone.ml": "let answer = 42\n" });
  code.server.install(fromEnvironment("TACIT_VSIX"), await packageOcamlPlatform());
  await code.start("alone.ml");
});
after(() => code.stop());

test("OCaml Platform keeps .ml files and their grammar", async () => {
  await code.editor.locator(".view-line span span:not(.mtk1)", { hasText: /^let\sanswer\s=\s42$/ }).waitFor();
  // A checked lesson proves that the server is awake, and has been given every file that it will take.
  await code.run("Tacit: Open a Lesson");
  await code.choice("tour").click();
  await code.sees(code.statusBar, /Tacit: coerce/);
  await code.page.locator(".tab", { hasText: "alone.ml" }).click();
  await code.sees(code.statusBar, /OCaml/);
  await code.sees(code.statusBar, /Tacit/, false);
  assert.equal(await code.hints.count(), 0);
});

test("a setting gives .ml files to Tacit", async () => {
  await code.configure({ "tacit.files.ml": "always" });
  await code.sees(code.hints, /: int/);
});

test("a wrong server path gives one plain message, and mending it is enough", async () => {
  await code.configure({ "tacit.files.ml": "always", "tacit.server.path": path.join(code.server.home, "nothing") });
  const messages = code.page.locator(".notification-list-item-message");
  await code.sees(messages, /Tacit cannot start: ".*nothing" was not found\. Correct the setting tacit\.server\.path/);
  await code.sees(code.hints, /int/, false);
  assert.equal(await messages.filter({ hasText: /tacit/i }).count(), 1);
  await code.configure({ "tacit.files.ml": "always" });
  await code.sees(code.hints, /: int/);
});
