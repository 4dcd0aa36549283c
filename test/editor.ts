import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BIN } from "./command.js";
import { folderWith } from "./folder.js";

const CAPABILITIES = {
  textDocument: { hover: { contentFormat: ["markdown"] } },
  workspace: { workspaceFolders: true },
};

/** Waits for what the server does in its own time. */
export function eventually(get: () => unknown) {
  return expect.poll(get, { timeout: 30_000, interval: 20 });
}

/** Starts the built server on a folder with these files, as an editor does. */
export async function editorWith(files = {}, { args = [], env = {}, ...params } = {}) {
  const editor = new Editor(folderWith(files), args, env);
  await editor.connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: editor.uri(""),
    capabilities: CAPABILITIES,
    ...params,
  });
  await editor.connection.sendNotification("initialized", {});
  return editor;
}

/** A client that keeps its own buffers. Files are named by their paths from `folder`. */
export class Editor {
  readonly server;
  readonly connection;
  /** What the server has shown to the user, logged, and published, in order. */
  readonly messages: string[] = [];
  log = "";
  readonly published = [];
  readonly #buffers = new Map<string, TextDocument>();

  constructor(
    readonly folder: string,
    args: string[],
    env: object,
  ) {
    // Editors start a server wherever they happen to be, and not in the workspace.
    const options = { cwd: folderWith(), env: { ...process.env, ...env } };
    this.server = spawn(process.execPath, [BIN, "lsp", ...args], options);
    this.server.stderr.on("data", (text) => (this.log += text));
    this.connection = createProtocolConnection(this.server.stdout, this.server.stdin);
    const errors = [];
    this.connection.onError(([error]) => errors.push(error));
    this.connection.onNotification("window/showMessage", ({ message }) =>
      this.messages.push(message),
    );
    this.connection.onNotification("textDocument/publishDiagnostics", (params) =>
      this.published.push(params),
    );
    this.connection.onRequest("client/registerCapability", () => null);
    this.connection.listen();
    const ended = once(this.server, "close");
    onTestFinished(async () => {
      this.connection.dispose();
      this.server.kill();
      await ended;
      expect(errors).toEqual([]);
    });
  }

  uri(name: string) {
    return /^\w+:/.test(name) ? name : pathToFileURL(join(this.folder, name)).href;
  }

  nameOf(uri: string) {
    return relative(this.folder, fileURLToPath(uri));
  }

  text(name: string) {
    return this.#buffer(name).getText();
  }

  async open(name: string, text = this.text(name)) {
    const textDocument = { uri: this.uri(name), languageId: "wdl", version: 1, text };
    this.#buffers.set(textDocument.uri, TextDocument.create(textDocument.uri, "wdl", 1, text));
    await this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  async close(name: string) {
    this.#buffers.delete(this.uri(name));
    await this.notify("didClose", name);
  }

  notify(method: string, name: string) {
    const textDocument = { uri: this.uri(name) };
    return this.connection.sendNotification(`textDocument/${method}`, { textDocument });
  }

  /** Types `text` over the first `old`. */
  replace(name: string, old: string, text: string) {
    const range = { start: this.position(name, `|${old}`), end: this.position(name, `${old}|`) };
    return this.edit(name, [{ range, newText: text }]);
  }

  async edit(name: string, edits) {
    if (!this.#buffers.has(this.uri(name))) await this.open(name);
    const buffer = this.#buffer(name);
    const contentChanges = edits.map(({ range, newText }) => ({ range, text: newText })).reverse();
    TextDocument.update(buffer, contentChanges, buffer.version + 1);
    const textDocument = { uri: buffer.uri, version: buffer.version };
    await this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges,
    });
  }

  async apply({ changes }) {
    for (const [uri, edits] of Object.entries(changes)) await this.edit(uri, edits);
  }

  /** The place of the `|` in the first text like `marked`. */
  position(name: string, marked: string) {
    const start = this.text(name).indexOf(marked.replace("|", ""));
    if (start < 0) throw new Error(`${name} lacks ${marked}`);
    return this.#buffer(name).positionAt(start + marked.indexOf("|"));
  }

  ask(method: string, name: string, marked?: string, params = {}) {
    const position = marked && this.position(name, marked);
    const textDocument = { uri: this.uri(name) };
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument,
      position,
      ...params,
    });
  }

  actions(name: string, marked: string, only?: string[]) {
    const position = this.position(name, marked);
    const params = {
      range: { start: position, end: position },
      context: { diagnostics: [], only },
    };
    return this.ask("codeAction", name, undefined, params);
  }

  /** The latest diagnostics, if they are for the buffer as it is now. */
  diagnostics(name: string) {
    const latest = this.published.findLast(({ uri }) => uri === this.uri(name));
    const { version } = this.#buffers.get(this.uri(name)) ?? {};
    return latest?.version === version ? latest?.diagnostics : undefined;
  }

  /** Each finding as its rule and the text that it marks. */
  findings(name: string) {
    const buffer = this.#buffer(name);
    return this.diagnostics(name)?.map(({ code, range }) =>
      `${code} ${buffer.getText(range)}`.trim(),
    );
  }

  /** A location as `file:line text`. */
  show({ uri, range }) {
    return `${this.nameOf(uri)}:${range.start.line + 1} ${this.#buffer(uri).getText(range)}`.trim();
  }

  #buffer(name: string) {
    const uri = this.uri(name);
    const read = () => TextDocument.create(uri, "wdl", 0, readFileSync(fileURLToPath(uri), "utf8"));
    return this.#buffers.get(uri) ?? read();
  }
}
