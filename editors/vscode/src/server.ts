import * as vscode from "vscode";
import { LanguageClient, type Position, RevealOutputChannelOn, State } from "vscode-languageclient/node";
import { linkToPage } from "./explain";
import { servedLanguages } from "./languages";
import { findProgram } from "./program";
import { asNotification } from "./text/notification";

export type Level = "plain" | "coerce" | "partial" | "prolog";

export interface Trace {
  name: string;
  html: string;
}

/** The language server. It starts with the first document that it serves, so Perl and OCaml users never pay for it. */
export class Server {
  readonly log = vscode.window.createOutputChannel("Tacit", { log: true });
  private readonly levels = new Map<string, Level>();
  private readonly levelChanged = new vscode.EventEmitter<void>();
  readonly onDidChangeLevel = this.levelChanged.event;
  private languages = servedLanguages();
  /** Unset until the server is first needed; holds nothing after a failed start. */
  private client: Promise<LanguageClient | undefined> | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {
    const startFor = (document: vscode.TextDocument) => {
      if (this.serves(document)) this.client ??= this.start();
    };
    const reconfigure = (programChanged: boolean) => {
      const before = this.languages.join();
      this.languages = servedLanguages();
      if (this.client && (programChanged || before !== this.languages.join())) void this.restart();
      vscode.workspace.textDocuments.forEach(startFor);
    };
    context.subscriptions.push(
      this.log,
      this.levelChanged,
      vscode.workspace.onDidOpenTextDocument(startFor),
      vscode.workspace.onDidCloseTextDocument((document) => this.levels.delete(document.uri.toString())),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (!event.affectsConfiguration("tacit")) return;
        reconfigure(event.affectsConfiguration("tacit.server.path"));
        void this.sendSettings();
      }),
      vscode.extensions.onDidChange(() => {
        reconfigure(false);
      }),
    );
    vscode.workspace.textDocuments.forEach(startFor);
  }

  /** Nothing until the server has checked the document. */
  levelOf(document: vscode.TextDocument | undefined): Level | undefined {
    return document && this.levels.get(document.uri.toString());
  }

  program(): Promise<string> {
    return findProgram(this.context);
  }

  async trace(uri: vscode.Uri, position: Position): Promise<Trace> {
    return this.request("tacit/trace", { textDocument: { uri: uri.toString() }, position });
  }

  async librarySource(uri: vscode.Uri): Promise<string> {
    return this.request("tacit/librarySource", { uri: uri.toString() });
  }

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    await this.client;
  }

  async stop(): Promise<void> {
    const client = await this.client;
    await client?.dispose().catch((error: unknown) => {
      this.log.warn(`The server did not stop cleanly: ${String(error)}`);
    });
    this.levels.clear();
    this.levelChanged.fire();
  }

  private serves(document: vscode.TextDocument): boolean {
    return this.languages.includes(document.languageId) && !readOnlySchemes.includes(document.uri.scheme);
  }

  private async sendSettings(): Promise<void> {
    const client = await this.client;
    if (client?.state !== State.Running) return;
    await client.sendNotification("workspace/didChangeConfiguration", { settings: { tacit: settings() } });
  }

  private async request<T>(method: string, parameters: object): Promise<T> {
    const client = await (this.client ??= this.start());
    if (client?.state !== State.Running)
      throw new Error('The Tacit server is not running. Try "Tacit: Restart Server".');
    return client.sendRequest(method, parameters);
  }

  private async start(): Promise<LanguageClient | undefined> {
    try {
      const program = await this.program();
      this.log.info(`Starting ${program}`);
      const client = this.createClient(program);
      await client.start();
      return client;
    } catch (error) {
      this.log.error(String(error));
      void vscode.window.showErrorMessage(asNotification(error), "Open Settings").then((choice) => {
        if (choice) void vscode.commands.executeCommand("workbench.action.openSettings", "tacit.server.path");
      });
      return undefined;
    }
  }

  private createClient(command: string): LanguageClient {
    const client = new LanguageClient(
      "tacit",
      "Tacit",
      { command, args: ["lsp", "--stdio"] },
      {
        documentSelector: this.languages.map((language) => ({ language })),
        initializationOptions: settings,
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          handleDiagnostics: (uri, diagnostics, next) => {
            next(uri, readOnlySchemes.includes(uri.scheme) ? [] : diagnostics.map(linkToPage));
          },
        },
      },
    );
    client.registerFeature({
      fillClientCapabilities: (capabilities) => {
        capabilities.experimental = { tacit: true };
      },
      initialize: () => undefined,
      clear: () => undefined,
      getState: () => ({ kind: "static" }),
    });
    client.onNotification("tacit/status", (status: { uri: string; level: Level }) => {
      const uri = vscode.Uri.parse(status.uri);
      if (readOnlySchemes.includes(uri.scheme) || this.levels.get(uri.toString()) === status.level) return;
      this.levels.set(uri.toString(), status.level);
      this.levelChanged.fire();
    });
    return client;
  }
}

function settings(): unknown {
  return vscode.workspace.getConfiguration().get("tacit");
}

/** Old revisions and the library's own source get hovers, but their problems are not the user's to mend. */
const readOnlySchemes = ["git", "tacit-library"];
