import * as vscode from "vscode";
import { TextEdit } from "vscode-languageclient";
import { Client, DOCUMENTS } from "./client";
import { TRIGGERS } from "./languages";
import { Servers } from "./servers";

export const FORMATTED = [
  ...DOCUMENTS,
  { notebookType: "*", language: "python" },
];

const COMMANDS = {
  formatDocument: "Softline: format document",
  formatChangedLines: "Softline: format changed lines",
};
const ENDINGS = { lf: vscode.EndOfLine.LF, crlf: vscode.EndOfLine.CRLF };
const OUTDATED = [-32800, -32801];

/** Each way to format, passed to the server of the document's folder. */
export function registerProviders(servers: Servers): vscode.Disposable[] {
  async function edits(
    method: string,
    document: vscode.TextDocument,
    options: vscode.FormattingOptions,
    token: vscode.CancellationToken,
    more: (convert: Client["code2ProtocolConverter"]) => object = () => ({}),
  ): Promise<vscode.TextEdit[]> {
    const client = await servers.clientFor(document.uri);
    if (!client) return [];
    const params = {
      textDocument: client.identifier(document),
      options,
      ...more(client.code2ProtocolConverter),
    };
    try {
      const found = await client.sendRequest<TextEdit[]>(
        `textDocument/${method}`,
        params,
        token,
      );
      return (await client.protocol2CodeConverter.asTextEdits(found)) ?? [];
    } catch (error) {
      if (OUTDATED.includes((error as { code: number }).code)) return [];
      throw error;
    }
  }

  /** VS Code gives the text of each edit the document's line ending, so that needs its own edit. */
  function endingEdits(document: vscode.TextDocument): vscode.TextEdit[] {
    const name = servers.formats.get(document.uri.toString())?.endOfLine;
    const wanted = name && name !== "cr" && ENDINGS[name];
    return wanted && wanted !== document.eol
      ? [vscode.TextEdit.setEndOfLine(wanted)]
      : [];
  }

  async function whole(
    document: vscode.TextDocument,
    options: vscode.FormattingOptions,
    token: vscode.CancellationToken,
  ) {
    return [
      ...(await edits("formatting", document, options, token)),
      ...endingEdits(document),
    ];
  }

  async function run(name: string, given?: string | vscode.Uri): Promise<void> {
    const uri = given && vscode.Uri.parse(given.toString());
    const document = uri
      ? vscode.workspace.textDocuments.find(
          (it) => it.uri.toString() === uri.toString(),
        )
      : vscode.window.activeTextEditor?.document;
    const client = document && (await servers.clientFor(document.uri));
    if (!client) return;
    const ending: vscode.TextEdit[] = [];
    const listening = servers.onDidChange(() =>
      ending.push(...endingEdits(document)),
    );
    await client
      .sendRequest("workspace/executeCommand", {
        command: `softline.${name}`,
        arguments: [client.identifier(document).uri],
      })
      .finally(() => listening.dispose());
    if (!ending.length) return;
    const edit = new vscode.WorkspaceEdit();
    edit.set(document.uri, ending.slice(-1));
    await vscode.workspace.applyEdit(edit);
  }

  const actions = Object.entries(COMMANDS).map(([name, title]) => ({
    name,
    title,
    kind: vscode.CodeActionKind.Source.append(`${name}.softline`),
  }));
  const { languages } = vscode;
  return [
    languages.registerDocumentFormattingEditProvider(FORMATTED, {
      provideDocumentFormattingEdits: whole,
    }),
    languages.registerDocumentRangeFormattingEditProvider(FORMATTED, {
      provideDocumentRangeFormattingEdits: (document, range, options, token) =>
        edits("rangeFormatting", document, options, token, (convert) => ({
          range: convert.asRange(range),
        })),
      provideDocumentRangesFormattingEdits: (
        document,
        ranges,
        options,
        token,
      ) =>
        edits("rangesFormatting", document, options, token, (convert) => ({
          ranges: convert.asRanges(ranges),
        })),
    }),
    ...Object.entries(TRIGGERS).map(([language, [first, ...more]]) =>
      languages.registerOnTypeFormattingEditProvider(
        DOCUMENTS.filter((it) => "language" in it && it.language === language),
        {
          provideOnTypeFormattingEdits: (
            document,
            position,
            ch,
            options,
            token,
          ) =>
            edits("onTypeFormatting", document, options, token, (convert) => ({
              position: convert.asPosition(position),
              ch,
            })),
        },
        first,
        ...more,
      ),
    ),
    languages.registerCodeActionsProvider(
      DOCUMENTS,
      {
        provideCodeActions: (document, _, { only }) =>
          actions
            .filter(({ kind }) => only?.contains(kind))
            .map(({ name, title, kind }) => ({
              title,
              kind,
              command: {
                title,
                command: `softline.${name}`,
                arguments: [document.uri],
              },
            })),
      },
      { providedCodeActionKinds: actions.map(({ kind }) => kind) },
    ),
    ...actions.map(({ name }) =>
      vscode.commands.registerCommand(`softline.${name}`, (uri) =>
        run(name, uri),
      ),
    ),
  ];
}
