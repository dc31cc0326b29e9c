import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

/** The `tacit` program, tried once so that a wrong path gives one sentence instead of a crashing server. */
export async function findProgram(context: vscode.ExtensionContext): Promise<string> {
  const configured = vscode.workspace.getConfiguration("tacit").get("server.path", "").trim();
  const bundled = context.asAbsolutePath(path.join("bin", process.platform === "win32" ? "tacit.exe" : "tacit"));
  const program = configured ? resolve(configured) : bundled;
  const fault = await findFault(program);
  if (fault === undefined) return program;
  const advice = configured
    ? "Correct the setting tacit.server.path, or clear it to use the built-in server."
    : "Install the extension that was built for this platform, or set tacit.server.path.";
  throw new Error(`Tacit cannot start: "${program}" ${fault}. ${advice}`);
}

function resolve(configured: string): string {
  if (/^~[\\/]/.test(configured)) return path.join(homedir(), configured.slice(2));
  const isBareName = path.basename(configured) === configured;
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  return isBareName || folder === undefined ? configured : path.resolve(folder, configured);
}

async function findFault(program: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(program, ["--version"], { timeout: 30_000 });
    return stdout.startsWith("tacit ") ? undefined : "is not the tacit program";
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? "was not found" : "could not be run";
  }
}
