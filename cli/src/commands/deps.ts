import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { countOf, listOf, printable, type CommandContext, type Model } from "@wdl-lint/core";
import { EXIT } from "../exit.js";
import { shownPath } from "../reporters/paths.js";
import { printNotices } from "../terminal/notices.js";
import { withImports } from "../with-imports.js";

/** `wdl-lint deps`. Standard output has one path on each line, so that other commands can use it. */
export default function listDependencies(context: CommandContext): Promise<number> {
  return context.options.reverse ? listAffected(context) : listImports(context);
}

async function listImports({
  arguments: paths,
  options,
  linter,
  cwd,
  output,
}: CommandContext): Promise<number> {
  const { files, notices } = await linter.findFiles(paths);
  printNotices(notices);
  const roots = await linter.analyzeFiles(files, { offline: Boolean(options.offline) });
  const models = withImports(roots);
  let status: number = notices.some(({ isFailure }) => isFailure) ? EXIT.broken : EXIT.passed;
  for (const model of models) {
    const errors = obstaclesIn(model);
    await output.showErrors(model, errors);
    if (errors.length > 0) status = Math.max(status, EXIT.failed);
    for (const { location, unread } of model.imports)
      if (unread !== undefined)
        printNotices([`the imports of ${location} are not listed: ${unread}`]);
  }
  const entries = roots.map((root) => ({
    filePath: root.path,
    directImports: sorted(locationsIn([root])),
    imports: sorted(locationsIn(withImports([root]))),
  }));
  if (options.json) output.print(`${JSON.stringify(entries, undefined, 2)}\n`);
  else output.print(linesOf(sorted(entries.flatMap(({ imports }) => imports)), cwd));
  return status;
}

/** The errors that make a list of imports incomplete. */
function obstaclesIn({ source, diagnostics, imports }: Model): Model["diagnostics"] {
  const broken = imports.filter(({ model }) => !model).map(({ node }) => node.uri.start);
  return [...source.diagnostics, ...diagnostics.filter(({ start }) => broken.includes(start))];
}

async function listAffected({
  arguments: paths,
  options,
  linter,
  cwd,
  output,
}: CommandContext): Promise<number> {
  // A file that was deleted affects the files that still import it.
  const deleted = paths.filter(
    (path) => /^[^*?]*\.wdl$/i.test(path) && !existsSync(resolve(cwd, path)),
  );
  const named = paths.filter((path) => /\.wdl$/i.test(path) && existsSync(resolve(cwd, path)));
  const { files, notices } = await linter.findFiles(
    paths.filter((path) => ![...deleted, ...named].includes(path)),
  );
  printNotices([...notices, ...deleted.map((path) => `\`${path}\` does not exist`)]);
  const changed = [...files, ...[...named, ...deleted].map((path) => resolve(cwd, path))];

  const roots = new Set([cwd]);
  for (const path of changed) roots.add(await linter.projectOf(path));
  const project = (await linter.findFiles([...roots])).files;
  // A file from the network can import a local one only through the import map.
  const present = changed.filter((path) => existsSync(path));
  const models = withImports(
    await linter.analyzeFiles([...new Set([...project, ...present])], { offline: true }),
  );
  // Any named file was parsed, but one such as a README is WDL only if something imports it.
  const imported = new Set(locationsIn(models));
  const affected = importersOf(
    changed.filter((path) => /\.wdl$/i.test(path) || imported.has(path)),
    models,
  );
  const affectedPaths = affected.map(({ path }) => path);

  const hasInputs = changed.some((path) => /\.(?:json|ya?ml)$/i.test(path));
  const changedInputs = (hasInputs ? await linter.findInputs(project) : []).filter(({ path }) =>
    changed.includes(path),
  );
  const users = models.filter(({ path }) =>
    changedInputs.some(({ workflow }) => workflow === path),
  );
  // A link and its target are one workflow.
  const distinct = new Map([...affected, ...users].map((model) => [realPathOf(model.path), model]));
  const workflows = [...distinct.values()].flatMap(({ path, workflow }) =>
    workflow ? { name: workflow.name, filePath: path } : [],
  );
  const inputPaths = changedInputs.map(({ path }) => path);
  if (options.json) {
    const inputs = sorted([
      ...inputPaths,
      ...(await linter.findInputs(affectedPaths)).map(({ path }) => path),
    ]);
    output.print(`${JSON.stringify({ files: affectedPaths, workflows, inputs }, undefined, 2)}\n`);
  } else {
    output.print(linesOf([...affectedPaths, ...sorted(inputPaths)], cwd));
    const names = workflows.length > 0 ? `: ${listOf(workflows.map(({ name }) => name))}` : "";
    printNotices([`the change affects ${countOf(workflows.length, "workflow")}${names}`]);
  }
  return notices.some(({ isFailure }) => isFailure) ? EXIT.broken : EXIT.passed;
}

/** The models of the changed files, and of all that import them directly or not, sorted by path. */
function importersOf(changed: readonly string[], models: readonly Model[]): Model[] {
  const importers = new Map<string, string[]>();
  for (const model of models) {
    for (const location of locationsIn([model]).map(realPathOf))
      importers.set(location, [...(importers.get(location) ?? []), realPathOf(model.path)]);
  }
  const affected = new Set(changed.map(realPathOf));
  for (const path of affected)
    for (const importer of importers.get(path) ?? []) affected.add(importer);
  return models
    .filter(({ path }) => !isUrl(path) && affected.has(realPathOf(path)))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

function realPathOf(path: string): string {
  if (isUrl(path)) return path;
  return existsSync(path)
    ? realpathSync.native(path)
    : join(realPathOf(dirname(path)), basename(path));
}

function locationsIn(models: readonly Model[]): string[] {
  return models.flatMap(({ imports }) => imports.flatMap(({ location }) => location ?? []));
}

function isUrl(location: string): boolean {
  return /^https?:\/\//.test(location);
}

function sorted(paths: readonly string[]): string[] {
  return [...new Set(paths)].sort();
}

function linesOf(paths: readonly string[], cwd: string): string {
  return paths.map((path) => `${printable(isUrl(path) ? path : shownPath(path, cwd))}\n`).join("");
}
