import * as vscode from "vscode";
import {
  DynamicFeature,
  LanguageClient,
  RevealOutputChannelOn,
  StaticFeature,
} from "vscode-languageclient/node";
import { LANGUAGES } from "./languages";

export const DOCUMENTS = [
  ...LANGUAGES.flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  ),
  // VS Code has no TOML language unless another extension adds it.
  { scheme: "file", pattern: "**/*.toml" },
];

// VS Code would ask just one of several servers, so providers.ts offers these once for all.
const ROUTED =
  /^textDocument\/(\w*[fF]ormatting|codeAction)$|^workspace\/executeCommand$/;

/** What the server says of a file. */
export interface Status {
  uri: string;
  language: string | null;
  style: string | null;
  sources: string[];
  reason: string | null;
  isError: boolean;
  endOfLine: "lf" | "crlf" | "cr" | null;
}

/** One running program, which is told only of the documents that it `owns`. */
export class Client extends LanguageClient {
  constructor(
    readonly program: string,
    owns: (uri: vscode.Uri) => boolean,
    output: vscode.LogOutputChannel,
  ) {
    const ifOwned = async (
      document: vscode.TextDocument,
      next: (it: vscode.TextDocument) => Promise<void>,
    ) => {
      if (owns(document.uri)) await next(document);
    };
    super(
      "softline",
      "Softline",
      { command: program, args: ["server"] },
      {
        documentSelector: DOCUMENTS,
        outputChannel: output,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions: {
          useEditorTabSize: vscode.workspace
            .getConfiguration("softline")
            .get("useEditorTabSize"),
        },
        notebookDocumentOptions: {
          filterCells: (notebook, cells) => (owns(notebook.uri) ? cells : []),
        },
        middleware: {
          didOpen: ifOwned,
          didSave: ifOwned,
          didClose: ifOwned,
          didChange: (event, next) =>
            ifOwned(event.document, () => next(event)),
        },
      },
    );
    this.registerFeature({
      fillClientCapabilities: (declared) => {
        declared.experimental = { softlineDidFormat: true };
      },
      initialize: () => undefined,
      getState: () => ({ kind: "static" }),
      clear: () => undefined,
    });
  }

  override registerFeature(
    feature: StaticFeature | DynamicFeature<unknown>,
  ): void {
    if (!(
      "registrationType" in feature &&
      ROUTED.test(feature.registrationType.method)
    ))
      super.registerFeature(feature);
  }

  identifier(document: vscode.TextDocument): { uri: string } {
    return this.code2ProtocolConverter.asTextDocumentIdentifier(document);
  }
}
