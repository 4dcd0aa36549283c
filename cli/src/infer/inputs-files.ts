import { existsSync, readdirSync, type Dirent } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { readText, type Linter, type Model } from "@wdl-lint/core";
import { isComment, parametersOf, parseJson, parseYaml, type Datum } from "@wdl-lint/core/inputs";
import type { Survey } from "./survey.js";

const NEVER_SEARCHED = new Set([".git", "node_modules", "cromwell-executions", "_LAST"]);

/** The value of the config's `inputs`, the number of files that it matches, and those that fit no workflow. */
export async function inferInputs(
  linter: Linter,
  { files }: Survey,
): Promise<{ globs: Map<string, string>; count: number; strays: string[] }> {
  const workflows = files.map(({ context }) => context.model).filter(({ workflow }) => workflow);
  const all = workflows.length === 0 ? [] : await dataFilesIn(linter, process.cwd());
  const keys = new Map(all.map((path) => [path, keysIn(path)]));
  const matched = new Map(
    Array.from(keys, ([path, own]) => [path, workflowOf(path, own, workflows)]),
  );
  const globs = new Map<string, string>();
  let count = 0;
  for (const [path, workflow] of matched) {
    if (workflow === undefined) continue;
    globs.set(globOf(path, matched), fromHere(workflow));
    count++;
  }
  const strays = all.filter(
    (path) =>
      matched.get(path) === undefined && looksLikeInputs(path, keys.get(path) ?? [], workflows),
  );
  return { globs, count, strays: strays.map(fromHere) };
}

/** Most keys have one prefix, and they are neither a run's outputs nor a tool's settings. */
function looksLikeInputs(
  path: string,
  keys: readonly string[],
  workflows: readonly Model[],
): boolean {
  const prefix = /^\w+\./.exec(keys[0] ?? "")?.[0];
  if (prefix === undefined || !keys.every((key) => key.startsWith(prefix))) return false;
  const names = keys.map((key) => key.slice(prefix.length));
  const count = (has: (name: string) => boolean | undefined): number =>
    names.filter(has).length * 2;
  if (workflows.some(({ workflow }) => count((name) => workflow?.outputs.has(name)) > names.length))
    return false;
  return (
    /input/i.test(fromHere(path)) ||
    workflows.some(
      ({ workflow }) =>
        `${workflow?.name}.` === prefix ||
        count((name) => workflow?.inputs.has(name)) > names.length,
    )
  );
}

async function dataFilesIn(linter: Linter, folder: string): Promise<string[]> {
  const paths: string[] = [];
  for (const entry of entriesOf(folder)) {
    const path = join(folder, entry.name);
    if (entry.isFile() && /\.(?:json|ya?ml)$/.test(entry.name) && !(await linter.isIgnored(path)))
      paths.push(path);
    // The outputs of our engine and of Sprocket have a copy of each run's inputs.
    if (
      !entry.isDirectory() ||
      NEVER_SEARCHED.has(entry.name) ||
      existsSync(join(path, "sprocket.db"))
    )
      continue;
    if (!(await linter.isIgnored(join(path, "file.json"))))
      paths.push(...(await dataFilesIn(linter, path)));
  }
  return paths;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** The workflow whose inputs most of a file's keys name. Of several with one name, the nearest is chosen. */
function workflowOf(
  path: string,
  keys: readonly string[],
  workflows: readonly Model[],
): string | undefined {
  const candidates = workflows.flatMap((model) => {
    const { workflow } = model;
    const own = keys.filter((key) => key.startsWith(`${workflow?.name}.`));
    if (!workflow || own.length === 0) return [];
    const { inputs } = parametersOf(model, workflow);
    const known = own.filter((key) => inputs.has(key.slice(workflow.name.length + 1))).length;
    // A file of a run's outputs has the same prefix.
    return known * 2 >= keys.length
      ? { path: model.path, known, distance: distanceOf(path, model.path) }
      : [];
  });
  return candidates.sort((a, b) => a.distance - b.distance || b.known - a.known)[0]?.path;
}

function keysIn(path: string): string[] {
  const { text = "" } = readText(path);
  let data: Datum;
  try {
    data = path.endsWith(".json") ? parseJson(text, "lenient") : parseYaml(text);
  } catch {
    // An inputs file with a syntax error is the kind that most needs checking.
    return Array.from(text.matchAll(/^\s*"(\w+\.[\w.]+)"\s*:/gm), ([, key = ""]) => key);
  }
  return data.kind === "mapping"
    ? data.entries.filter((entry) => !isComment(entry)).map(({ key }) => key.text)
    : [];
}

/** How many folders one has to go up from an inputs file to reach one that has the WDL file. */
function distanceOf(inputs: string, wdl: string): number {
  return relative(dirname(inputs), wdl)
    .split(sep)
    .filter((part) => part === "..").length;
}

/** A glob for a folder of inputs, so that new files are checked too. Elsewhere each file is listed. */
function globOf(path: string, matched: ReadonlyMap<string, string | undefined>): string {
  const extension = path.slice(path.lastIndexOf("."));
  const alike = [...matched.keys()].filter((other) => other.endsWith(extension));
  const workflow = matched.get(path) ?? "";
  const isForIt = (other: string): boolean => matched.get(other) === workflow;
  let best = fromHere(path);
  // The folder of the WDL file may get other kinds of JSON file later.
  for (
    let folder = dirname(path);
    !workflow.startsWith(join(folder, sep));
    folder = dirname(folder)
  ) {
    const below = alike.filter((other) => other.startsWith(join(folder, sep)));
    const name = fromHere(folder);
    if (/[*?[\]{}()!]/.test(name) || !below.every(isForIt)) break;
    if (below.every((other) => dirname(other) === folder)) best = `${name}/*${extension}`;
    else if (new Set(below.map((other) => dirname(other))).size > 1)
      best = `${name}/**/*${extension}`;
  }
  return best;
}

function fromHere(path: string): string {
  return relative("", path).split(sep).join("/");
}
