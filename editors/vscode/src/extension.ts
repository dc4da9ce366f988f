import * as vscode from "vscode";
import { BundledServer } from "./bundled";
import { registerProviders } from "./providers";
import { Choice, Servers, trust } from "./servers";
import { showStatus } from "./status";

let running: Servers | undefined;

export async function activate(
  context: vscode.ExtensionContext,
): Promise<void> {
  const output = vscode.window.createOutputChannel("Softline", { log: true });
  const bundled = new BundledServer(
    context.asAbsolutePath("wheel"),
    context.globalStorageUri.fsPath,
  );
  const servers = (running = new Servers(context, bundled, output));

  const update = async (always: boolean) => {
    await servers.update(always);
    const missing = [...servers.choices.values()].find(
      ({ program }) => !program,
    );
    if (missing) void explainMissingServer(missing, output);
  };
  let installing: Promise<void> | undefined;
  const installOnce = () =>
    (installing ??= install(bundled, servers, output).finally(
      () => (installing = undefined),
    ));

  context.subscriptions.push(
    output,
    ...registerProviders(servers),
    ...showStatus(servers),
    vscode.commands.registerCommand("softline.restart", () => update(true)),
    vscode.commands.registerCommand("softline.showOutput", () => output.show()),
    vscode.commands.registerCommand("softline.install", installOnce),
    vscode.extensions.onDidChange(() => servers.update()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => update(false)),
    vscode.workspace.onDidChangeWorkspaceFolders(() => update(false)),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("softline")) void update(true);
    }),
  );
  await update(true);
  const usesBundled = [...servers.choices.values()].some(
    ({ program }) => program === bundled.program,
  );
  if (usesBundled && bundled.isOutdated) void installOnce();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

async function install(
  bundled: BundledServer,
  servers: Servers,
  output: vscode.LogOutputChannel,
): Promise<void> {
  const cancelling = new AbortController();
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: "Installing Softline",
    cancellable: true,
  };
  try {
    await vscode.window.withProgress(options, async (progress, token) => {
      token.onCancellationRequested(() => cancelling.abort());
      if (bundled.program) await servers.stop(); // Windows cannot replace a running program.
      await bundled.install({
        trust: trust(),
        preferred: [...servers.choices.values()].flatMap(
          ({ python }) => python ?? [],
        ),
        report: (message) => progress.report({ message }),
        log: (text) => output.info(text),
        signal: cancelling.signal,
      });
    });
  } catch (error) {
    if (!cancelling.signal.aborted) void explainFailure(error as Error, output);
  }
  await servers.update(true);
}

async function explainFailure(
  { message }: Error,
  output: vscode.LogOutputChannel,
): Promise<void> {
  const told = `Softline could not be installed: ${message}`;
  output.error(told);
  const chosen = await vscode.window.showErrorMessage(
    told,
    "Try Again",
    "Show Output",
  );
  if (chosen === "Try Again")
    await vscode.commands.executeCommand("softline.install");
  else if (chosen) output.show();
}

async function explainMissingServer(
  { configuredPath }: Choice,
  output: vscode.LogOutputChannel,
): Promise<void> {
  const cause = configuredPath
    ? `Softline cannot run "${configuredPath}", which the setting softline.path names.`
    : "The softline program was not found. Install the version that this extension carries? To match your CI, install it in the project's environment instead.";
  const caveat = vscode.workspace.isTrusted
    ? ""
    : " A program in this workspace runs only once you trust it.";
  output.error(cause + caveat);
  const chosen = await vscode.window.showWarningMessage(
    cause + caveat,
    ...(configuredPath ? [] : ["Install"]),
    "Try Again",
    "Open Settings",
  );
  const { executeCommand } = vscode.commands;
  if (chosen === "Install") await executeCommand("softline.install");
  else if (chosen === "Try Again") await executeCommand("softline.restart");
  else if (chosen)
    await executeCommand("workbench.action.openSettings", "softline.path");
}
