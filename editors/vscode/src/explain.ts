// A diagnostic's code is a link to its page.

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { findProgram } from "./program";

const scheme = "tacit-explain";

export function linkToPage(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  if (typeof diagnostic.code === "string") {
    diagnostic.code = { value: diagnostic.code, target: vscode.Uri.from({ scheme, path: `/${diagnostic.code}.md` }) };
  }
  return diagnostic;
}

export function providePages(context: vscode.ExtensionContext): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(scheme, {
    provideTextDocumentContent: async (uri) => {
      const code = uri.path.replace(/^\/|\.md$/g, "");
      return (await promisify(execFile)(await findProgram(context), ["explain", "--", code])).stdout;
    },
  });
}
