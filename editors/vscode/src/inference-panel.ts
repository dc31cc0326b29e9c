import * as vscode from "vscode";
import { Position } from "vscode-languageclient/node";
import type { Server } from "./server";

/** One panel beside the editor, filled with the page that `tacit trace --format html` prints. */
export class InferencePanel {
  private panel: vscode.WebviewPanel | undefined;

  constructor(private readonly server: Server) {}

  /** A code action passes a URI and a position; menus and the palette mean the cursor. */
  async show(uri: unknown, position: unknown): Promise<void> {
    const trace = await (typeof uri === "string" && Position.is(position)
      ? this.server.trace(vscode.Uri.parse(uri), position)
      : this.traceAtCursor());
    this.panel ??= this.create();
    this.panel.title = `Inference of ${trace.name}`;
    this.panel.webview.html = trace.html;
    this.panel.reveal();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private traceAtCursor() {
    const editor = vscode.window.activeTextEditor;
    if (!editor) throw new Error("Put the cursor in a definition to show its inference.");
    const { line, character } = editor.selection.active;
    return this.server.trace(editor.document.uri, { line, character });
  }

  private create(): vscode.WebviewPanel {
    const options = { enableScripts: true, localResourceRoots: [], retainContextWhenHidden: true };
    const panel = vscode.window.createWebviewPanel("tacit.inference", "Inference", vscode.ViewColumn.Beside, options);
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }
}
