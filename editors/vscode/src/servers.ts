import * as vscode from "vscode";
import { BundledServer } from "./bundled";
import { Client, Status } from "./client";
import { Place, Trust, locateServer } from "./locate";
import { SelectedPythons } from "./python";

/** A program that hangs must not hold up saves, or the other folders, for ever. */
const PATIENCE_MS = 20_000;

export interface Choice extends Place {
  program?: string;
}

/** A program for each workspace folder, and one server for each different program. */
export class Servers {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  /** By the folder's URI. What lies in no folder goes with the first. */
  choices = new Map<string, Choice>();
  /** The outcome of each open document's latest format, until it changes; by its URI. */
  readonly formats = new Map<string, Status>();
  private readonly clients = new Map<string, Client>();
  private readonly pythons: SelectedPythons;
  // One after another, so that two restarts never leave two servers.
  private settled = Promise.resolve();

  constructor(
    context: vscode.ExtensionContext,
    private readonly bundled: BundledServer,
    private readonly output: vscode.LogOutputChannel,
  ) {
    this.pythons = new SelectedPythons(context, () => void this.update());
    const forget = ({ uri }: vscode.TextDocument) =>
      this.formats.delete(uri.toString());
    context.subscriptions.push(
      vscode.workspace.onDidCloseTextDocument(forget),
      vscode.workspace.onDidChangeTextDocument(
        (event) => event.contentChanges.length && forget(event.document),
      ),
    );
  }

  /** Restarts the servers if a folder's program is now another, or if `always`. */
  update(always = false): Promise<void> {
    return (this.settled = this.settled
      .then(async () => {
        const [earlier, choices] = [this.choices, await this.choose()];
        const programs = (of: Map<string, Choice>) =>
          JSON.stringify(
            [...of].map(([folder, { program }]) => [folder, program]),
          );
        const restarts = always || programs(choices) !== programs(earlier);
        if (restarts) await this.stop();
        this.choices = choices;
        if (restarts) await this.start();
        this.changed.fire();
      })
      .catch((error) => this.output.error(`${error}`)));
  }

  async stop(): Promise<void> {
    const stopping = [...this.clients.values()];
    this.clients.clear();
    this.formats.clear();
    await Promise.allSettled(stopping.map((client) => client.dispose()));
  }

  choiceFor(uri?: vscode.Uri): Choice | undefined {
    const isHolder = (notebook: vscode.NotebookDocument) =>
      notebook.uri.path === uri?.path;
    const isCell = uri?.scheme === "vscode-notebook-cell";
    const file = isCell
      ? vscode.workspace.notebookDocuments.find(isHolder)?.uri
      : uri;
    const folder = file && vscode.workspace.getWorkspaceFolder(file);
    return (
      this.choices.get(folder?.uri.toString() ?? "") ??
      [...this.choices.values()][0]
    );
  }

  /** Waits for a server that is starting, so that the first save is formatted too. */
  async clientFor(uri: vscode.Uri): Promise<Client | undefined> {
    await this.settled;
    const client = this.clients.get(this.choiceFor(uri)?.program ?? "");
    return client?.isRunning() ? client : undefined;
  }

  private async choose(): Promise<Map<string, Choice>> {
    const uris = vscode.workspace.workspaceFolders?.map(({ uri }) => uri) ?? [];
    const choices = new Map<string, Choice>();
    for (const uri of uris.length ? uris : [undefined]) {
      const place = {
        folder: uri?.fsPath,
        configuredPath: vscode.workspace
          .getConfiguration("softline", uri)
          .get("path", ""),
        python: await this.pythons.of(uri),
      };
      const fallback = place.configuredPath ? undefined : this.bundled.program;
      choices.set(uri?.toString() ?? "", {
        ...place,
        program: locateServer(place, trust()) ?? fallback,
      });
    }
    return choices;
  }

  private async start(): Promise<void> {
    for (const { program } of this.choices.values()) {
      if (!program || this.clients.has(program)) continue;
      this.output.info(`Starting ${program}`);
      const owns = (uri: vscode.Uri) =>
        this.choiceFor(uri)?.program === program;
      const client = new Client(program, owns, this.output);
      this.clients.set(program, client);
      client.onDidChangeState(() => this.changed.fire());
      client.onNotification("softline/didFormat", (status: Status) => {
        this.formats.set(status.uri, status);
        this.changed.fire();
      });
    }
    const start = (client: Client) =>
      client
        .start()
        .catch((error) =>
          this.output.error(`${client.program} did not start: ${error}`),
        );
    await Promise.race([
      Promise.all([...this.clients.values()].map(start)),
      new Promise((resolve) => setTimeout(resolve, PATIENCE_MS)),
    ]);
  }
}

export function trust(): Trust {
  return {
    folders:
      vscode.workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [],
    isTrusted: vscode.workspace.isTrusted,
  };
}
