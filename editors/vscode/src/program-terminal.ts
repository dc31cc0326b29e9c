import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import * as vscode from "vscode";

/** More output than this is dropped, so that a loop that prints for ever cannot freeze the window. */
const outputLimit = 4_000_000;

/** A terminal for one run of a program. Unlike an ordinary one, it keeps the output after the program ends. */
export class ProgramTerminal implements vscode.Pseudoterminal {
  private readonly output = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.output.event;
  private child: ChildProcessWithoutNullStreams | undefined;
  private typed: string[] = [];
  private printed = 0;

  constructor(
    private readonly program: string,
    private readonly parameters: string[],
    private readonly cwd: string,
    private readonly onEnd: () => void,
  ) {}

  open(): void {
    const env = { ...process.env, CLICOLOR_FORCE: "1" };
    const child = (this.child = spawn(this.program, this.parameters, { cwd: this.cwd, env }));
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        this.print(text);
      });
    }
    child.stdin.on("error", () => undefined); // A program need not read what is typed.
    child.on("error", (error) => {
      this.note(error.message);
    });
    child.on("close", (status) => {
      this.child = undefined;
      this.note(status === null ? "Stopped" : status === 0 ? "Done" : `Failed with exit status ${status}`);
      this.onEnd();
    });
  }

  close(): void {
    this.child?.kill();
  }

  /** Edits one line at a time, as a terminal does. */
  handleInput(keys: string): void {
    const child = this.child;
    if (!child || keys.startsWith("\x1b")) return;
    for (const key of keys) {
      if (key === "\x03") {
        child.kill();
      } else if (key === "\x04") {
        child.stdin.end(this.typed.splice(0).join(""));
      } else if (key === "\r") {
        this.write("\n");
        child.stdin.write(`${this.typed.splice(0).join("")}\n`);
      } else if (key === "\x7f") {
        if (this.typed.pop() !== undefined) this.write("\b \b");
      } else if (key >= " ") {
        this.typed.push(key);
        this.write(key);
      }
    }
  }

  private print(text: string): void {
    if (this.printed > outputLimit) return;
    this.printed += text.length;
    this.write(text);
    if (this.printed > outputLimit) this.note("Further output is not shown. Ctrl+C stops the program");
  }

  private note(text: string): void {
    this.write(`\n\x1b[2m[${text}]\x1b[0m\n`);
  }

  private write(text: string): void {
    this.output.fire(text.replace(/\r?\n/g, "\r\n"));
  }
}
