import { parse } from "@wdl-lint/core";
import {
  CodeActionKind,
  createConnection,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";
import manifest from "../../package.json" with { type: "json" };
import { printProblem } from "../terminal/output.js";
import { complete, TRIGGERS } from "./completion/complete.js";
import { codeActions, FIX_ALL } from "./findings/actions.js";
import { Linting } from "./findings/linting.js";
import { hoverAt } from "./navigation/hover.js";
import { outlineOf } from "./navigation/outline.js";
import { definitionsAt, highlightsAt, referencesAt, type Cursor } from "./navigation/references.js";
import { prepareRename, rename } from "./navigation/rename.js";
import { editsToward } from "./text.js";
import type { WorkerOptions } from "./worker/messages.js";
import { Workspace } from "./workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
  documentFormattingProvider: true,
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  completionProvider: { triggerCharacters: TRIGGERS },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves an editor on standard input and output, until that ends the process. */
export function serve(options: WorkerOptions): void {
  if (process.stdin.isTTY) printProblem("note", "`lsp` is for an editor to start; Ctrl-C ends it");
  const connection = createConnection(process.stdin, process.stdout);
  const workspace = new Workspace();
  connection.onInitialize((params) => {
    for (const uri of foldersOf(params)) workspace.addFolder(uri);
    const linting = new Linting(connection, workspace, { ...options, trusted: isTrusted(params) });
    serveLinting(connection, workspace, linting);
    serveNavigation(connection, workspace, linting, params.capabilities);
    if (params.capabilities.workspace?.workspaceFolders)
      followFolders(connection, workspace, linting);
    return {
      capabilities: CAPABILITIES,
      serverInfo: { name: "wdl-lint", version: manifest.version },
    };
  });
  // Left to itself, a signal would end the process before it has cleared up.
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.once(signal, () => process.exit(1));
  workspace.documents.listen(connection);
  connection.listen();
}

function foldersOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
}

/** A value that is mistyped, such as `"false"`, must not count as trust. */
function isTrusted({ initializationOptions }: InitializeParams): boolean {
  const { trusted = true } = (initializationOptions ?? {}) as { trusted?: unknown };
  return trusted === true;
}

function followFolders(connection: Connection, workspace: Workspace, linting: Linting): void {
  connection.onInitialized(() => {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) workspace.removeFolder(uri);
      for (const { uri } of added) workspace.addFolder(uri);
      linting.restart();
    });
  });
}

function serveLinting(connection: Connection, workspace: Workspace, linting: Linting): void {
  connection.onCodeAction((params) =>
    linting.orTell(
      codeActions(workspace, linting, workspace.documentAt(params.textDocument), params),
    ),
  );
  connection.onDocumentFormatting(async ({ textDocument }) => {
    const document = workspace.documentAt(textDocument);
    const { version } = document;
    // The findings show a syntax error, so there is no need to speak of it at each save.
    if (parse(document.getText()).diagnostics.length > 0) return null;
    const text = await linting.orTell(linting.workers.ask("format", document));
    return text !== null && version === document.version ? editsToward(document, text) : null;
  });
  connection.onShutdown(() => linting.stop());
  process.prependOnceListener("exit", () => linting.stop());
}

function serveNavigation(
  connection: Connection,
  workspace: Workspace,
  linting: Linting,
  { textDocument: client }: ClientCapabilities,
): void {
  const at = async ({ textDocument, position }: TextDocumentPositionParams): Promise<Cursor> => {
    const document = workspace.documentAt(textDocument);
    const offset = document.offsetAt(position);
    // The first findings bring the import map.
    if (!workspace.importMaps.has(document.uri) && /import\s+["']http/.test(document.getText()))
      await linting.findingsOf(document);
    return { offset, model: await workspace.modelOf(workspace.pathOf(document.uri)) };
  };
  connection.onHover(async (params) => hoverAt(await at(params), client?.hover?.contentFormat));
  connection.onDefinition(async (params) => definitionsAt(workspace, await at(params)));
  connection.onDocumentHighlight(async (params) => highlightsAt(await at(params)));
  connection.onReferences(async (params) =>
    referencesAt(workspace, await at(params), params.context.includeDeclaration),
  );
  connection.onPrepareRename(async (params) => prepareRename(await at(params)));
  connection.onRenameRequest(async (params) => rename(workspace, await at(params), params.newName));
  connection.onDocumentSymbol(async ({ textDocument }) =>
    outlineOf((await workspace.modelOf(workspace.pathOf(textDocument.uri))).source),
  );
  connection.onCompletion((params) => {
    const formats = client?.completion?.completionItem?.documentationFormat;
    return complete(workspace, workspace.documentAt(params.textDocument), params, formats);
  });
}
