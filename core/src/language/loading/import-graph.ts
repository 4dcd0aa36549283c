import { withMark } from "../../text/decode.js";
import type { ImportOutcome } from "../checker/imports.js";
import { LIMITS } from "../limits.js";
import { parseFile } from "../syntax/parse.js";
import type { ParsedFile } from "../syntax/parsed-file.js";
import { stringValue } from "../syntax/strings.js";
import type { Import } from "../syntax/tree.js";
import type { Version } from "../syntax/versions.js";
import { isRemote, locate } from "./locations.js";
import { nearFile } from "./near-file.js";
import type { ImportOptions } from "./options.js";
import type { Reading } from "./read-text.js";

/** A file as far as it could be had. With neither `source` nor `fault`, it was not fetched. */
export interface FileVertex {
  readonly path: string;
  source?: ParsedFile;
  fault?: string;
  misspelling?: ImportOutcome["misspelling"];
  readonly imports: ImportEdge[];
}

/** An import with the file that it leads to, or with the reason why it leads nowhere. */
export interface ImportEdge {
  readonly node: Import;
  readonly uri: string;
  readonly target: FileVertex | string;
}

const CONCURRENT_FETCHES = 8;

/** Reads and parses files and all that they import, each once. */
export async function loadGraph(
  paths: readonly string[],
  readLocal: (path: string) => Reading,
  options: ImportOptions,
  development: Version,
): Promise<FileVertex[]> {
  const vertices = new Map<string, FileVertex>();
  const local: FileVertex[] = [];
  const remote: FileVertex[] = [];

  const vertexAt = (path: string): FileVertex => {
    let vertex = vertices.get(path);
    if (!vertex) {
      vertices.set(path, (vertex = { path, imports: [] }));
      if (options.isAllowed?.(path) === false) vertex.fault = "is not in an allowed place";
      else (isRemote(path) ? remote : local).push(vertex);
    }
    return vertex;
  };

  const fill = (vertex: FileVertex, reading: Reading | undefined): void => {
    if (reading?.text === undefined) {
      vertex.fault = reading?.fault;
      // Where places are restricted, the names of other files are not to be told.
      if (reading?.isMissing && !isRemote(vertex.path) && !options.isAllowed) {
        const { advice, misspelling } = nearFile(vertex.path);
        vertex.fault += advice;
        vertex.misspelling = misspelling;
      }
      return;
    }
    vertex.source = parseFile(withMark(reading), development);
    for (const node of vertex.source.tree.items) {
      const uri = node.kind === "Import" ? stringValue(node.uri) : undefined;
      if (node.kind !== "Import" || uri === undefined) continue;
      const location = locate(uri, vertex.path, options.importMap);
      const target = location.path === undefined ? location.fault : vertexAt(location.path);
      vertex.imports.push({ node, uri, target });
    }
  };

  const roots = paths.map(vertexAt);
  // Both lists grow as they are read. A remote file can import a local one through the import map.
  let parsed = 0;
  const readLocalFiles = (): void => {
    for (let vertex = local[parsed]; vertex; vertex = local[++parsed]) {
      options.onProgress?.({ stage: "parsing", done: parsed, total: local.length });
      fill(vertex, readLocal(vertex.path));
    }
  };
  readLocalFiles();
  for (let done = 0; done < remote.length;) {
    options.onProgress?.({ stage: "fetching", done, total: remote.length });
    const { readRemote } = await import("./remote.js");
    const batch = remote.slice(done, done + CONCURRENT_FETCHES);
    const fault = `is not fetched: one run imports at most ${LIMITS.remoteImports} URLs`;
    const read = async ({ path }: FileVertex): Promise<Reading | undefined> =>
      done < LIMITS.remoteImports ? readRemote(path, options) : { fault };
    const readings = await Promise.all(batch.map(read));
    batch.forEach((vertex, index) => fill(vertex, readings[index]));
    done += batch.length;
    readLocalFiles();
  }
  return roots;
}

export function importedBy({ imports }: FileVertex): FileVertex[] {
  return imports.flatMap(({ target }) => (typeof target === "string" ? [] : target));
}
