import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Workspace } from "../workspace.js";
import type { Method, Results, WorkerOptions } from "./messages.js";
import { Worker, type WorkerEvents } from "./worker.js";

/** One worker for each folder of the workspace, which works as the command would if run there. */
export class Workers {
  readonly #byFolder = new Map<string, Worker>();

  constructor(
    private readonly workspace: Workspace,
    private readonly options: WorkerOptions,
    private readonly events: WorkerEvents,
  ) {}

  /** `text` is for a version of the document that the editor does not have. */
  ask<Name extends Method>(
    method: Name,
    document: TextDocument,
    text = document.getText(),
  ): Promise<Results[Name]> {
    const path = this.workspace.pathOf(document.uri);
    const folder = this.workspace.folderOf(path) ?? process.cwd();
    let worker = this.#byFolder.get(folder);
    if (!worker)
      this.#byFolder.set(folder, (worker = new Worker(folder, this.options, this.events)));
    return worker.ask(method, { path, text }, this.workspace.openTexts());
  }

  dependOnAny(paths: ReadonlySet<string>): boolean {
    return [...this.#byFolder.values()].some(({ setupFiles }) =>
      [...paths].some((path) => setupFiles.has(path)),
    );
  }

  /** Each starts again when it is next asked. */
  stop(): void {
    for (const worker of this.#byFolder.values()) worker.stop();
  }
}
