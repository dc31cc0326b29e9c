import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { eventually } from "./browser";

const entry = path.join(__dirname, "../code-server/node_modules/code-server/out/node/entry.js");

const baseSettings = {
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.colorTheme": "Default Light Modern",
  "json.schemaDownload.enable": false,
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "editor.minimap.enabled": false,
  "editor.wordBasedSuggestions": "off",
  "terminal.integrated.gpuAcceleration": "off",
  // The settings themselves are typed.
  "[jsonc]": {
    "editor.autoClosingBrackets": "never",
    "editor.autoClosingQuotes": "never",
    "editor.autoSurround": "never",
  },
};

/** VS Code's server half, in an empty home folder outside the checkout, with an empty PATH. */
export class CodeServer {
  readonly home = mkdtempSync(path.join(tmpdir(), "tacit-workbench-"));
  readonly folder = path.join(this.home, "TP 1 été");
  private readonly data = path.join(this.home, "data");
  /** The user's settings for this machine, the only ones that may name a program. */
  readonly settings = path.join(this.data, "Machine/settings.json");
  private readonly env = { HOME: this.home, PATH: "", EXTENSIONS_GALLERY: "{}", LANG: "C.UTF-8" };
  private readonly command = [entry, "--user-data-dir", this.data];
  private end: (() => Promise<unknown>) | undefined;

  constructor() {
    assert.ok(existsSync(entry), "code-server is not installed: see .ci/install-tools");
    mkdirSync(this.folder);
    mkdirSync(path.join(this.data, "User"), { recursive: true });
    writeFileSync(path.join(this.data, "User/settings.json"), JSON.stringify(baseSettings));
  }

  install(...packages: string[]): void {
    const options = packages.flatMap((file) => ["--install-extension", file]);
    execFileSync(process.execPath, [...this.command, ...options], { env: this.env, cwd: this.home });
  }

  /** Gives the host and port. */
  async start(): Promise<string> {
    const disabled = ["telemetry", "update-check", "workspace-trust", "getting-started-override", "proxy"];
    const options = ["--bind-addr", "127.0.0.1:0", "--auth", "none", ...disabled.map((name) => `--disable-${name}`)];
    const child = spawn(process.execPath, [...this.command, ...options], {
      env: this.env,
      cwd: this.home,
      detached: true,
    });
    const exited = once(child, "exit");
    this.end = () => {
      if (child.pid !== undefined && child.exitCode === null) process.kill(-child.pid, "SIGKILL");
      return exited;
    };
    let log = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text: Buffer) => (log += text.toString()));
    return eventually(() => /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log)?.[1] ?? assert.fail(log));
  }

  async stop(): Promise<void> {
    await this.end?.();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }
}
