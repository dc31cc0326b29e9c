// Which files are Tacit's, given that `.ml` and `.pl` have other owners.

import * as vscode from "vscode";
import { readsAsProlog } from "./text/prolog-or-perl";

function claim(extension: "ml" | "pl"): "auto" | "always" | "never" {
  return vscode.workspace.getConfiguration("tacit.files").get(extension, "auto");
}

export function servedLanguages(): string[] {
  const hasOwner = vscode.extensions.getExtension("ocamllabs.ocaml-platform") !== undefined;
  const servesMl = claim("ml") === "always" || (claim("ml") === "auto" && !hasOwner);
  return servesMl ? ["tacit", "prolog", "ocaml"] : ["tacit", "prolog"];
}

/** Switches `.pl` files from Perl to Prolog, when they are opened or saved. */
export function claimPrologFiles(): vscode.Disposable {
  const switched = new Set<string>();
  const consider = (document: vscode.TextDocument) => {
    const uri = document.uri.toString();
    if (document.languageId !== "perl" || !/\.pl$/i.test(document.uri.path) || switched.has(uri)) return;
    if (
      claim("pl") === "always" ||
      (claim("pl") === "auto" && !associatesPerl() && readsAsProlog(document.getText()))
    ) {
      switched.add(uri);
      void vscode.languages.setTextDocumentLanguage(document, "prolog");
    }
  };
  vscode.workspace.textDocuments.forEach(consider);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidSaveTextDocument(consider),
    // A change of language closes and reopens a document at once; a user who goes back to Perl stays there.
    vscode.workspace.onDidCloseTextDocument((document) => {
      if (document.isClosed) switched.delete(document.uri.toString());
    }),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("tacit.files.pl")) vscode.workspace.textDocuments.forEach(consider);
    }),
  );
}

function associatesPerl(): boolean {
  return vscode.workspace.getConfiguration("files").get<Record<string, string>>("associations")?.["*.pl"] === "perl";
}
