import { basename, dirname, relative, resolve } from "node:path";
import { chainOf } from "../../text/wording.js";
import { checkFile } from "../checker/check.js";
import type { CheckedFile } from "../checker/checked-file.js";
import { componentsOf, cycleThrough } from "../checker/graph.js";
import type { ImportOutcome } from "../checker/imports.js";
import { LIMITS } from "../limits.js";
import type { Model } from "../model/model.js";
import { ParsedFile } from "../syntax/parsed-file.js";
import { developmentVersion, NEWEST_VERSION } from "../syntax/versions.js";
import { importedBy, loadGraph, type FileVertex, type ImportEdge } from "./import-graph.js";
import { isRemote, mapped } from "./locations.js";
import type { FileContent, ImportOptions } from "./options.js";
import { readText, type Reading } from "./read-text.js";

/** Where the text of files comes from. */
export interface AnalysisOptions extends ImportOptions {
  /** Is asked for each local file that is needed. Text that it gives stands in for the disk's. */
  readonly unsavedText?: (path: string) => string | undefined;
  /** The engines that run the files. They decide what `version development` means. */
  readonly runsOn?: readonly string[];
}

interface Analysis {
  readonly model: CheckedFile;
  /** The longest chain of imports that begins at the file. */
  readonly depth: number;
  /** The first error, followed down the imports to the file that holds it. */
  readonly cause:
    { readonly path: string; readonly line: number; readonly message: string } | undefined;
}

/**
 * Parses and checks a file, by its path or URL, with all that it imports. A fault of the file,
 * even that it cannot be read, is one of the model's `diagnostics` and no exception.
 */
export async function analyze(
  file: string | FileContent,
  options: AnalysisOptions = {},
): Promise<Model> {
  const [model] = await analyzeAll([file], options);
  // There is one model for each file.
  return model as Model;
}

/** The models of several files, in their order. A file that many import is checked once. */
export async function analyzeAll(
  files: readonly (string | FileContent)[],
  options: AnalysisOptions = {},
): Promise<Model[]> {
  const given = new Map<string, Reading>();
  const paths = files.map((file) => {
    if (typeof file === "string")
      return isRemote(file) ? mapped(file, options.importMap) : resolve(file);
    const { text } = file;
    given.set(resolve(file.path), typeof text === "string" ? { text } : readText(text));
    return resolve(file.path);
  });
  const read = (path: string): Reading => {
    const text = options.unsavedText?.(path);
    return given.get(path) ?? (text === undefined ? readText(path) : { text });
  };
  const roots = await loadGraph(paths, read, options, developmentVersion(options.runsOn));
  const analyses = new Map<FileVertex, Analysis>();
  const components = componentsOf(roots, importedBy);
  const total = components.flat().filter(({ source }) => source).length;
  for (const component of components) {
    options.onProgress?.({ stage: "checking", done: analyses.size, total });
    const members = new Set(component);
    for (const vertex of component) {
      if (vertex.source)
        analyses.set(vertex, analyzeVertex(vertex, vertex.source, members, analyses));
    }
  }
  return roots.map((root) => analyses.get(root)?.model ?? unreadable(root));
}

function analyzeVertex(
  vertex: FileVertex,
  source: ParsedFile,
  component: ReadonlySet<FileVertex>,
  analyses: ReadonlyMap<FileVertex, Analysis>,
): Analysis {
  const outcomes = new Map(
    vertex.imports.map((edge) => [
      edge.node,
      {
        ...outcomeOf(vertex, edge, component, analyses),
        location: typeof edge.target === "string" ? undefined : edge.target.path,
      },
    ]),
  );
  const model = checkFile(vertex.path, source, outcomes);
  const imported = importedBy(vertex).filter((target) => !component.has(target));
  const depth = imported.reduce(
    (most, target) => Math.max(most, (analyses.get(target)?.depth ?? -1) + 1),
    0,
  );
  const [first] = model.diagnostics;
  if (!first) return { model, depth, cause: undefined };

  const { target } = vertex.imports.find(({ node }) => node.uri.start === first.start) ?? {};
  const inherited =
    typeof target === "object" && !component.has(target) ? analyses.get(target)?.cause : undefined;
  const { line } = source.positionAt(first.start);
  return { model, depth, cause: inherited ?? { path: vertex.path, line, message: first.message } };
}

function outcomeOf(
  importer: FileVertex,
  { uri, target }: ImportEdge,
  component: ReadonlySet<FileVertex>,
  analyses: ReadonlyMap<FileVertex, Analysis>,
): ImportOutcome {
  if (typeof target === "string") return { fault: target };
  if (component.has(target)) return { fault: describeCycle(importer, target, component) };
  const analysis = analyses.get(target);
  if (!analysis) {
    if (target.fault !== undefined)
      return {
        fault: `\`${uri}\`${isRemote(uri) && !isRemote(target.path) ? ` is mapped to ${target.path}, which` : ""} ${target.fault}`,
        misspelling: target.misspelling,
      };
    return { unread: "it is not in the cache, and nothing is fetched offline" };
  }
  const { model, depth, cause } = analysis;
  if (cause) {
    const path = isRemote(cause.path) ? cause.path : relative(dirname(importer.path), cause.path);
    return { model, fault: `this import has an error at ${path}:${cause.line}: ${cause.message}` };
  }
  if (depth < LIMITS.importDepth) return { model };
  return {
    fault: `these imports are nested more than ${LIMITS.importDepth} deep, which is the limit`,
  };
}

function describeCycle(
  importer: FileVertex,
  target: FileVertex,
  component: ReadonlySet<FileVertex>,
): string {
  if (target === importer) return "a file cannot import itself";
  const next = (vertex: FileVertex): FileVertex[] =>
    vertex === importer ? [target] : importedBy(vertex).filter((other) => component.has(other));
  const names = [...(cycleThrough(importer, next) ?? []), importer].map(({ path }) =>
    basename(path),
  );
  return `these files import each other: ${chainOf(names)}`;
}

function unreadable({
  path,
  fault = "is not in the cache, and nothing is fetched offline",
}: FileVertex): Model {
  const diagnostic = {
    code: "UnreadableFile",
    message: `this file ${fault}`,
    start: 0,
    end: 0,
  } as const;
  return checkFile(path, ParsedFile.refused("", NEWEST_VERSION, [diagnostic]), new Map());
}
