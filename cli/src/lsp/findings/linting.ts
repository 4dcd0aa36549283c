import { SetupError } from "@wdl-lint/core";
import { MessageType, ShowMessageNotification, type Connection } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { withImports } from "../../with-imports.js";
import { isUrl, realPath } from "../paths.js";
import { FileWatcher } from "../watcher.js";
import type { Linted, Mark, WorkerOptions } from "../worker/messages.js";
import { Interrupted } from "../worker/worker.js";
import { Workers } from "../worker/workers.js";
import type { Workspace } from "../workspace.js";
import { diagnosticOf } from "./diagnostics.js";
import { LiveFindings, type Channel } from "./live-findings.js";

/** The code of the finding that stands for a broken config or plugin. */
export const SETUP_ERROR = "SetupError";

/** Lints the open documents, and again whenever something that they depend on changes. */
export class Linting implements Channel {
  readonly workers: Workers;
  readonly #open = new Map<string, LiveFindings>();
  readonly #watcher = new FileWatcher((paths) => this.#onDiskChange(paths));
  readonly #told = new Set<string>();
  #isBroken = false;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    options: WorkerOptions,
  ) {
    this.workers = new Workers(workspace, options, {
      onSetupFiles: (paths, readAt) => this.#watcher.add(paths, readAt),
      onFault: (message) => this.#tellOnce(MessageType.Error, message),
    });
    const { documents } = workspace;
    documents.onDidChangeContent(({ document }) => this.#onEdit(document));
    documents.onDidClose(({ document }) => this.#onClose(document));
    // What mends a plugin may lie in any of its files, or be its installation.
    documents.onDidSave(() => (this.#isBroken ? this.restart() : this.#watcher.check()));
    connection.onDidChangeWatchedFiles(() => this.#watcher.check());
  }

  async findingsOf({ uri }: TextDocument): Promise<readonly Mark[]> {
    return (await this.#open.get(uri)?.current()) ?? [];
  }

  /** Reads all settings anew. */
  restart(): void {
    this.#isBroken = false;
    this.workers.stop();
    for (const findings of this.#open.values()) findings.reset();
  }

  stop(): void {
    for (const findings of this.#open.values()) findings.cancel();
    this.#open.clear();
    this.workers.stop();
  }

  async lint(method: "quickLint" | "lint", document: TextDocument): Promise<Linted | undefined> {
    const readAt = Date.now();
    try {
      const linted = await this.workers.ask(method, document);
      this.#watcher.add(linted.imports, readAt);
      this.workspace.importMaps.set(document.uri, linted.importMap);
      for (const notice of linted.notices) this.#tellOnce(MessageType.Info, notice);
      return linted;
    } catch (error) {
      if (error instanceof Interrupted) return undefined;
      return this.#withoutRules(document, error instanceof Error ? error.message : String(error));
    }
  }

  publish(document: TextDocument, marks: readonly Mark[]): void {
    const diagnostics = marks.map((mark) => diagnosticOf(document, mark));
    const { uri, version } = document;
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  /** Shows the user a fault of the set-up, which is no fault of the request that met it. */
  async orTell<Result>(work: Promise<Result>): Promise<Result | null> {
    try {
      return await work;
    } catch (error) {
      if (error instanceof SetupError) this.#tell(MessageType.Error, error.message);
      else if (!(error instanceof Interrupted)) throw error;
      return null;
    }
  }

  /** The checker needs no config, so its errors are still there. */
  async #withoutRules(document: TextDocument, fault: string): Promise<Linted> {
    this.#isBroken = true;
    this.#tellOnce(MessageType.Error, fault);
    const model = await this.workspace.modelOf(this.workspace.pathOf(document.uri));
    const marks = [
      { code: SETUP_ERROR, message: fault, start: 0, end: 0 },
      ...model.diagnostics,
    ].map(({ code, ...rest }): Mark => ({ ruleId: code, severity: "error", ...rest }));
    const imports = withImports([model]).map(({ path }) => realPath(path));
    return { marks, imports, notices: [] };
  }

  #onEdit(document: TextDocument): void {
    const path = this.workspace.pathOf(document.uri);
    // The copy of a fetched import is there to be read.
    if (isUrl(path)) return;
    let findings = this.#open.get(document.uri);
    if (findings?.document !== document) {
      findings?.cancel();
      this.#open.set(document.uri, (findings = new LiveFindings(document, this)));
    }
    this.#refreshImporters(realPath(path));
    findings.refresh();
  }

  #onClose({ uri }: TextDocument): void {
    this.#open.get(uri)?.cancel();
    this.#open.delete(uri);
    this.workspace.importMaps.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.#refreshImporters(realPath(this.workspace.pathOf(uri)));
  }

  #onDiskChange(paths: ReadonlySet<string>): void {
    if (this.workers.dependOnAny(paths)) {
      this.#told.clear();
      this.restart();
      return;
    }
    const texts = this.workspace.openTexts();
    for (const path of paths) if (!texts.has(path)) this.#refreshImporters(path);
  }

  #refreshImporters(path: string): void {
    for (const findings of this.#open.values()) findings.noteChange(path);
  }

  #tellOnce(type: MessageType, message: string): void {
    if (!this.#told.has(message)) this.#tell(type, message);
    this.#told.add(message);
  }

  #tell(type: MessageType, text: string): void {
    const message = `wdl-lint: ${text}`;
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }
}
