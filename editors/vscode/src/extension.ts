import * as vscode from "vscode";
import { providePages } from "./explain";
import { InferencePanel } from "./inference-panel";
import { claimPrologFiles } from "./languages";
import { openLesson } from "./lessons";
import { selectLevel, showLevel } from "./level";
import { asNotification } from "./text/notification";
import { openRepl, runFile } from "./run";
import { Server } from "./server";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  const panel = new InferencePanel(server);
  context.subscriptions.push(
    panel,
    claimPrologFiles(),
    showLevel(server),
    providePages(context),
    vscode.workspace.registerTextDocumentContentProvider("tacit-library", {
      provideTextDocumentContent: (uri) => server.librarySource(uri),
    }),
    command("tacit.runFile", () => runFile(server)),
    command("tacit.openRepl", () => openRepl(server)),
    command("tacit.showInference", (uri, position) => panel.show(uri, position)),
    command("tacit.selectLevel", () => selectLevel(server)),
    command("tacit.openLesson", (name) => openLesson(context, name)),
    command("tacit.restartServer", () => server.restart()),
    command("tacit.showLog", () => {
      server.log.show();
    }),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

/** A failure is shown as its own sentence, without VS Code's "Command resulted in an error" dialog. */
function command(name: string, run: (...parameters: unknown[]) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(name, async (...parameters: unknown[]) => {
    try {
      await run(...parameters);
    } catch (error) {
      void vscode.window.showWarningMessage(asNotification(error));
    }
  });
}
