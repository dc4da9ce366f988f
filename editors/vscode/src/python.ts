import * as vscode from "vscode";

const PATIENCE_MS = 5000;

/** The part of the Python extension's API that is used here. */
interface Environments {
  getActiveEnvironmentPath(resource?: vscode.Uri): { path: string };
  onDidChangeActiveEnvironmentPath: vscode.Event<unknown>;
}

/** The environments that the Python extension has selected, if it is installed. */
export class SelectedPythons {
  private environments?: Environments;
  private connecting?: Promise<void>;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly onChange: () => void,
  ) {}

  /** An untrusted workspace has none: its settings could name any program. */
  async of(folder?: vscode.Uri): Promise<string | undefined> {
    const extension = vscode.extensions.getExtension("ms-python.python");
    if (!extension || !vscode.workspace.isTrusted) return undefined;
    // A save may be waiting. If that extension is slow to start, its choice counts as a change.
    await (this.connecting ??= Promise.race([
      this.connect(extension).catch(() => undefined),
      new Promise<void>((resolve) => setTimeout(resolve, PATIENCE_MS)),
    ]));
    return this.environments?.getActiveEnvironmentPath(folder).path;
  }

  private async connect(
    extension: vscode.Extension<{ environments: Environments }>,
  ): Promise<void> {
    const { environments } = await extension.activate();
    this.context.subscriptions.push(
      environments.onDidChangeActiveEnvironmentPath(this.onChange),
    );
    this.environments = environments;
    this.onChange();
  }
}
