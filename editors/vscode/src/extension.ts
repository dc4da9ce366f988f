import * as vscode from "vscode";
import {
  LanguageClient,
  RevealOutputChannelOn,
  State,
} from "vscode-languageclient/node";
import { LANGUAGES } from "./languages";
import { locateServer } from "./locate";

const DOCUMENTS = [
  ...LANGUAGES.flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  ),
  // VS Code has no TOML language unless another extension adds it.
  { scheme: "file", pattern: "**/*.toml" },
];

let client: LanguageClient | undefined;

export async function activate(
  context: vscode.ExtensionContext,
): Promise<void> {
  const output = vscode.window.createOutputChannel("Softline", { log: true });
  const status = vscode.window.createStatusBarItem(
    "softline",
    vscode.StatusBarAlignment.Right,
  );
  status.name = "Softline";
  status.command = "softline.showOutput";

  // One after another, so that two restarts never leave two servers.
  let restarting = Promise.resolve();
  const restart = () =>
    (restarting = restarting
      .then(deactivate)
      .then(() => start(output, status)));

  context.subscriptions.push(
    output,
    status,
    vscode.commands.registerCommand("softline.restart", restart),
    vscode.commands.registerCommand("softline.showOutput", () => output.show()),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("softline")) void restart();
    }),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  await stopping?.dispose().catch(() => undefined);
}

async function start(
  output: vscode.LogOutputChannel,
  status: vscode.StatusBarItem,
): Promise<void> {
  const show = (icon: string, tooltip: string) => {
    status.text = `$(${icon}) Softline`;
    status.tooltip = tooltip;
    status.show();
  };
  const settings = vscode.workspace.getConfiguration("softline");
  const configuredPath = settings.get("path", "");
  const command = locateServer({
    folders: (vscode.workspace.workspaceFolders ?? []).map(
      (folder) => folder.uri.fsPath,
    ),
    isTrusted: vscode.workspace.isTrusted,
    configuredPath,
  });
  if (!command) {
    show("warning", "The softline program was not found");
    void explainMissingServer(output, configuredPath);
    return;
  }

  output.info(`Starting ${command}`);
  client = new LanguageClient(
    "softline",
    "Softline",
    { command, args: ["server"] },
    {
      documentSelector: DOCUMENTS,
      outputChannel: output,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: {
        useEditorTabSize: settings.get("useEditorTabSize"),
      },
      middleware: {
        // From the palette, a command comes with no document.
        executeCommand: (name, given, next) =>
          next(
            name,
            given.length
              ? given
              : [vscode.window.activeTextEditor?.document.uri.toString()],
          ),
      },
    },
  );
  client.onDidChangeState(({ newState }) => {
    if (newState === State.Running) show("check", command);
    else if (newState === State.Starting)
      show("sync~spin", `Starting ${command}`);
    else show("error", "The server has stopped");
  });
  await client
    .start()
    .catch((error) => output.error(`${command} did not start: ${error}`));
}

async function explainMissingServer(
  output: vscode.LogOutputChannel,
  configuredPath: string,
): Promise<void> {
  const cause = configuredPath
    ? `Softline cannot run "${configuredPath}", which the setting softline.path names.`
    : "The softline program was not found. Install it with pipx or uv, or into this workspace's .venv, or set softline.path.";
  const trust = vscode.workspace.isTrusted
    ? ""
    : " A program in this workspace runs only once you trust it.";
  output.error(cause + trust);
  const chosen = await vscode.window.showWarningMessage(
    cause + trust,
    "Try Again",
    "Open Settings",
  );
  if (chosen === "Try Again")
    await vscode.commands.executeCommand("softline.restart");
  else if (chosen)
    await vscode.commands.executeCommand(
      "workbench.action.openSettings",
      "softline.path",
    );
}
