import * as vscode from "vscode";
import { Status } from "./client";
import { FORMATTED } from "./providers";
import { Servers } from "./servers";

const LONGEST_TEXT = 44;

interface Appearance {
  icon: string;
  text?: string;
  tooltip: string;
  command?: string;
}

/** The status item, which tells how the active file is formatted, or why it is not. */
export function showStatus(servers: Servers): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem(
    "softline",
    vscode.StatusBarAlignment.Right,
  );
  item.name = "Softline";
  let latest = 0;

  async function refresh(): Promise<void> {
    const turn = ++latest;
    const document = vscode.window.activeTextEditor?.document;
    if (document?.uri.scheme === "output") return; // It may be our own log.
    if (!document) return item.hide();
    const found = await appearance(servers, document);
    if (turn !== latest || !found) return;
    const { icon, text = "", tooltip, command } = found;
    const short =
      text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
    item.text = `$(${icon}) Softline${short && ": "}${short}`;
    item.tooltip = tooltip;
    item.command = command ?? "softline.showOutput";
    item.show();
  }

  return [
    item,
    servers.onDidChange(refresh),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.window.onDidChangeWindowState(({ focused }) => focused && refresh()),
    // A change of language opens the document again.
    vscode.workspace.onDidOpenTextDocument(
      (it) => it === vscode.window.activeTextEditor?.document && refresh(),
    ),
    vscode.workspace.onDidSaveTextDocument(refresh),
  ];
}

/** Nothing, if the document changes meanwhile. */
async function appearance(
  servers: Servers,
  document: vscode.TextDocument,
): Promise<Appearance | undefined> {
  if (!vscode.languages.match(FORMATTED, document)) {
    const tooltip = `Softline does not format ${document.languageId} here.`;
    return { icon: "circle-slash", text: "unknown language", tooltip };
  }
  const client = await servers.clientFor(document.uri);
  const command = "softline.restart";
  if (!servers.choiceFor(document.uri)?.program)
    return {
      icon: "warning",
      text: "not found",
      tooltip: "The softline program was not found.",
      command,
    };
  if (!client)
    return {
      icon: "error",
      text: "stopped",
      tooltip: "Click to restart the server.",
      command,
    };

  const program = `${client.program} ${client.initializeResult?.serverInfo?.version ?? ""}`;
  // A folder may have pinned a version that cannot say.
  if (!client.initializeResult?.capabilities.experimental?.softlineStatus)
    return { icon: "check", tooltip: program };
  const status = await client
    .sendRequest<Status | null>("softline/status", {
      textDocument: client.identifier(document),
    })
    .catch(() => null);
  if (!status) return undefined;
  if (status.reason) {
    const tooltip = `Not formatted: ${status.reason}\n${program}`;
    return {
      icon: status.isError ? "warning" : "circle-slash",
      text: status.reason,
      tooltip,
    };
  }
  const sources = status.sources.join(", ") || "defaults";
  return {
    icon: "check",
    text: `${status.language} · ${status.style} · ${sources}`,
    tooltip: `Language: ${status.language}\nStyle: ${status.style}\nSettings: ${sources}\n${program}`,
  };
}
