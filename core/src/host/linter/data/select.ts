import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { Layer } from "../../config/layer.js";
import type { FilesOptions } from "../../contract/linter.js";
import type { FoundFiles } from "../../contract/results.js";
import { SetupError } from "../../contract/setup-error.js";
import type { DataFiles, DataFinder } from "../../discovery/data-files.js";
import { DATA_NAMES, dockstoresIn } from "../../discovery/data-names.js";
import { findFiles } from "../../discovery/find-files.js";
import type { Runner } from "../runner.js";

/** The WDL files that some patterns select, and the other files that belong to them, if any do. */
export async function selectFiles(
  runner: Runner,
  patterns: readonly string[],
  { inputs: given = [], target }: FilesOptions,
): Promise<FoundFiles & { data?: DataFiles }> {
  const { cwd, ignores } = runner;
  const pathOf = (pattern: string): string => resolve(cwd, pattern);
  const existing = patterns.map(pathOf).filter((path) => existsSync(path));
  const folders = existing.filter((path) => statSync(path).isDirectory());
  const named = existing.filter((path) => DATA_NAMES.test(path) && !folders.includes(path));
  const ofWdl = patterns.filter((pattern) => !named.includes(pathOf(pattern)));
  const found = await findFiles(ofWdl, cwd, ignores);
  if (given.length > 0) return { ...found, data: givenInputs(found, await expanded(given, cwd)) };
  if (target !== undefined) throw new SetupError("a target needs inputs files to check");

  const layers = await layersWithInputs(runner, [
    ...found.files,
    ...named,
    ...folders.map((folder) => join(folder, "file")),
  ]);
  if (layers.length + named.length + folders.flatMap(dockstoresIn).length === 0) return found;
  const data = await (
    await finderOf(runner)
  ).find({ wdlFiles: found.files, folders, named, layers });
  // A folder that has only inputs files is not a mistake.
  const isOfInputs = (pattern: string): boolean => {
    const isInside = (path: string): boolean => path.startsWith(join(pathOf(pattern), sep));
    return [...data.inputs.keys()].some(isInside) && !found.files.some(isInside);
  };
  const rest = ofWdl.filter((pattern) => !isOfInputs(pattern));
  const { notices } = rest.length < ofWdl.length ? await findFiles(rest, cwd, ignores) : found;
  return { files: found.files, notices: [...notices, ...data.notices], data };
}

export async function inputsOf(
  runner: Runner,
  wdlFiles: readonly string[],
): Promise<{ path: string; workflow: string }[]> {
  return (await finderOf(runner)).inputsOf(wdlFiles, await layersWithInputs(runner, wdlFiles));
}

/** The paths of the inputs files that were given by name or by glob. */
async function expanded(names: readonly string[], cwd: string): Promise<string[]> {
  const paths: string[] = [];
  for (const name of names) {
    const path = resolve(cwd, name);
    if (name === "-" || (existsSync(path) && statSync(path).isFIFO()))
      throw new SetupError("inputs cannot be read from a pipe; write them to a file first");
    const matches = existsSync(path)
      ? [path]
      : (await findFiles([name], cwd, undefined, DATA_NAMES)).files;
    if (matches.length === 0) throw new SetupError(`the inputs file \`${name}\` does not exist`);
    paths.push(...matches);
  }
  return paths;
}

function givenInputs({ files, notices }: FoundFiles, paths: readonly string[]): DataFiles {
  if (files.length === 1)
    return { inputs: new Map(paths.map((path) => [path, files])), dockstores: [], notices: [] };
  const reason =
    files.length === 0 && notices[0] ? notices[0].message : `the paths select ${files.length}`;
  throw new SetupError(`inputs files are checked against one WDL file, but ${reason}`);
}

async function layersWithInputs(
  { cwd, configs }: Runner,
  files: readonly string[],
): Promise<Layer[]> {
  const layers = new Map<Layer["config"], Layer>();
  for (const folder of new Set([cwd, ...files.map((file) => dirname(file))])) {
    for (const layer of (await configs.stackOf(folder)).layers)
      if (layer.config.inputs) layers.set(layer.config, layer);
  }
  return [...layers.values()];
}

/** Most runs have no such files, and so need not load the parsers of JSON and YAML. */
async function finderOf(runner: Runner): Promise<DataFinder> {
  const { DataFinder } = await import("../../discovery/data-files.js");
  return new DataFinder(runner.cwd, runner.ignores, runner.newProjects());
}
