import { readdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  analyze,
  analyzeAll,
  Linter,
  readText,
  type AnalysisOptions,
  type Model,
} from "@wdl-lint/core";
import { TextDocuments, type TextDocumentIdentifier } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isInside, isUrl, realPath } from "./paths.js";
import { scratchFolder } from "./scratch.js";

/** Texts by the real paths of their files. */
export type Texts = ReadonlyMap<string, string>;

/** The editor's folders and open documents, and the models of what they hold. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  /** The `import_map` of each open document. Only the worker reads configs, so it comes from there. */
  readonly importMaps = new Map<string, AnalysisOptions["importMap"]>();
  readonly #folders = new Set<string>();
  /** The file in which the editor is shown each fetched import, by its URL. */
  readonly #copies = new Map<string, string>();

  addFolder(uri: string): void {
    const path = localPath(uri);
    if (path !== undefined) this.#folders.add(path);
  }

  removeFolder(uri: string): void {
    this.#folders.delete(localPath(uri) ?? "");
  }

  /** An editor may also ask about a file that it has not opened. */
  documentAt({ uri }: TextDocumentIdentifier): TextDocument {
    const open = this.documents.get(uri);
    return open ?? TextDocument.create(uri, "wdl", 0, readText(this.pathOf(uri)).text ?? "");
  }

  /** A document that is no file, such as a new one, gets a path that no file has. */
  pathOf(uri: string): string {
    const path = localPath(uri);
    for (const [url, copy] of this.#copies) if (copy === path) return url;
    const [folder = process.cwd()] = this.#folders;
    return path ?? join(folder, `${encodeURIComponent(uri)}.wdl`);
  }

  /** Editors differ in how they spell a URI, so an open document keeps the editor's own. */
  uriOf({ path, source }: Model): string {
    const real = realPath(path);
    const open = this.documents.keys().find((uri) => realPath(this.pathOf(uri)) === real);
    return open ?? pathToFileURL(isUrl(path) ? this.#copyOf(path, source.text) : path).href;
  }

  /** The innermost folder of the workspace that holds `path`. */
  folderOf(path: string): string | undefined {
    const holders = [...this.#folders].filter((folder) => isInside(folder, path));
    return holders.sort((a, b) => b.length - a.length)[0];
  }

  openTexts(): Texts {
    const documents = this.documents.all();
    return new Map(documents.map((open) => [realPath(this.pathOf(open.uri)), open.getText()]));
  }

  /** `changes` lie above the editor's texts, as those lie above the disk's. */
  modelOf(path: string, changes?: Texts): Promise<Model> {
    return analyze(path, this.#options(changes));
  }

  modelsOf(paths: readonly string[], changes?: Texts): Promise<Model[]> {
    return analyzeAll(paths, this.#options(changes));
  }

  /** The files that may import the one at `path`, and that have `word` somewhere in their text. */
  async filesNear(path: string, word: string): Promise<string[]> {
    const files = this.documents.keys().map((uri) => this.pathOf(uri));
    for (const cwd of this.#folders) {
      // With no config searched for, none of the user's code runs in this process.
      files.push(...(await new Linter({ cwd, skipConfigSearch: true }).findFiles(["."])).files);
    }
    if (!isUrl(path) && this.folderOf(path) === undefined) files.push(...filesIn(dirname(path)));
    const texts = this.openTexts();
    return [...new Set(files)].filter((file) =>
      (texts.get(realPath(file)) ?? readText(file).text)?.includes(word),
    );
  }

  /** Imports are fetched for the findings. Everything else takes them from the cache, and never waits. */
  #options(changes: Texts | undefined): AnalysisOptions {
    const texts = new Map([...this.openTexts(), ...(changes ?? [])]);
    // A space in the place of a byte-order mark keeps the offsets the same as the editor's.
    const unsavedText = (path: string): string | undefined =>
      texts.get(realPath(path))?.replace(/^\uFEFF/, " ");
    const importMap = Object.fromEntries(
      [...this.importMaps.values()].flatMap((map) => Object.entries(map ?? {})),
    );
    return { offline: true, unsavedText, importMap };
  }

  #copyOf(url: string, text: string): string {
    let copy = this.#copies.get(url);
    if (copy === undefined) {
      const name = /(\w[\w.-]{0,99})\.wdl$/.exec(new URL(url).pathname)?.[1] ?? "import";
      this.#copies.set(url, (copy = join(scratchFolder(), `${name}.wdl`)));
      writeFileSync(copy, text, { mode: 0o444 });
    }
    return copy;
  }
}

function localPath(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

function filesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => name.endsWith(".wdl"));
    return names.map((name) => join(folder, name));
  } catch {
    return [];
  }
}
