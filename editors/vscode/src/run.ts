// Run File and the REPL. Neither goes through a shell, so a file's name is never read as a command.

import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { ProgramTerminal } from "./program-terminal";
import type { Server } from "./server";

let lastRun: vscode.Terminal | undefined;

export async function runFile(server: Server): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const level = server.levelOf(document);
  if (!document || !level || level === "prolog") throw new Error("Open a Tacit or OCaml file to run it.");
  const program = await server.program();

  const name = path.posix.basename(document.uri.path);
  const isOnDisk = document.uri.scheme === "file";
  if (isOnDisk && document.isDirty && !(await document.save())) return;
  const folder = isOnDisk ? path.dirname(document.uri.fsPath) : await mkdtemp(path.join(tmpdir(), "tacit-"));
  if (!isOnDisk) await writeFile(path.join(folder, name), document.getText());

  const pty = new ProgramTerminal(program, ["run", "--level", level, "--", name], folder, () => {
    if (!isOnDisk) void rm(folder, { recursive: true, force: true });
  });
  lastRun?.dispose();
  lastRun = vscode.window.createTerminal({ name: `Run ${name}`, iconPath: new vscode.ThemeIcon("play"), pty });
  lastRun.show();
}

export async function openRepl(server: Server): Promise<void> {
  const level = server.levelOf(vscode.window.activeTextEditor?.document);
  const shellArgs = level && level !== "prolog" ? ["repl", "--level", level] : ["repl"];
  vscode.window.createTerminal({ name: "Tacit REPL", shellPath: await server.program(), shellArgs }).show();
}
