// The level in the status bar, and its picker.

import * as vscode from "vscode";
import type { Server } from "./server";
import { setLevelAttribute } from "./text/level-attribute";

export function showLevel(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("tacit.level", vscode.StatusBarAlignment.Right, 100);
  item.name = "Tacit Level";
  const update = () => {
    const level = server.levelOf(vscode.window.activeTextEditor?.document);
    void vscode.commands.executeCommand("setContext", "tacit.level", level);
    if (level === undefined) {
      item.hide();
      return;
    }
    item.text = `Tacit: ${level}`;
    item.command = level === "prolog" ? undefined : "tacit.selectLevel";
    item.tooltip = level === "prolog" ? "Tacit infers this file's types as Prolog" : "Select this file's level";
    item.show();
  };
  return vscode.Disposable.from(
    item,
    server.onDidChangeLevel(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}

const levels = [
  { label: "plain", detail: "Types exactly as in OCaml" },
  { label: "coerce", detail: "Also infers coercions, such as float_of_int" },
  { label: "partial", detail: "Also infers the type any, and checks at run time" },
];

/** The choice is written into the file, so that it also holds for whoever marks it. */
export async function selectLevel(server: Server): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const current = server.levelOf(document);
  if (!document || !current || current === "prolog") throw new Error("Open a Tacit or OCaml file to select its level.");

  const changeDefault = { label: "$(gear) Change the default for all files" };
  const choice = await vscode.window.showQuickPick<vscode.QuickPickItem>(
    [
      ...levels.map((level) => ({ ...level, description: level.label === current ? "current" : "" })),
      { label: "", kind: vscode.QuickPickItemKind.Separator },
      changeDefault,
    ],
    { placeHolder: "Select this file's level" },
  );
  if (choice === changeDefault) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "tacit.level");
  } else if (choice && choice.label !== current) {
    const { start, end, text } = setLevelAttribute(document.getText(), choice.label);
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, new vscode.Range(document.positionAt(start), document.positionAt(end)), text);
    await vscode.workspace.applyEdit(edit);
  }
}
