import * as vscode from "vscode";
import { setLevelAttribute } from "./text/level-attribute";

const lessons = [
  { label: "tour", file: "tour.tacit", level: "coerce", description: "What Tacit shows you" },
  { label: "plain", file: "plain.ml", level: "plain", description: "Inference as in OCaml" },
  { label: "coerce", file: "coerce.tacit", level: "coerce", description: "Inferred coercions" },
  { label: "partial", file: "partial.tacit", level: "partial", description: "The type any, and dynamic checks" },
  { label: "prolog", file: "prolog.pl", level: "prolog", description: "Types for Prolog" },
];

/** Opens an untitled copy, which the student can change freely. */
export async function openLesson(context: vscode.ExtensionContext, name: unknown): Promise<void> {
  const lesson =
    lessons.find(({ label }) => label === name) ??
    (await vscode.window.showQuickPick(lessons, { placeHolder: "Select a lesson" }));
  if (!lesson) return;
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, "lessons", lesson.file));
  let content = new TextDecoder().decode(bytes);
  const language = lesson.level === "prolog" ? "prolog" : "tacit";
  if (language === "tacit") {
    // A lesson keeps its level whatever the default is, and whoever serves `.ml` files.
    const { start, end, text } = setLevelAttribute(content, lesson.level);
    content = content.slice(0, start) + text + content.slice(end);
  }
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language, content }));
}
