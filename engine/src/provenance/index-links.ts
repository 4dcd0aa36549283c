import { existsSync, lstatSync, mkdirSync, rmdirSync, rmSync, symlinkSync } from "node:fs";
import { basename, dirname, isAbsolute, join, normalize, sep } from "node:path";
import { SetupError } from "@wdl-lint/core";
import { RunError } from "../messages/errors.js";
import { isInside, linkRelatively } from "../system/file-system.js";
import type { OutputFolder } from "./output-folder.js";

interface Link {
  readonly directory: string;
  readonly link: string;
  readonly target: string;
}

/** The folder that `--index-on` names, from the output folder. */
export function indexDirectory(name: string, option = "--index-on"): string {
  const parts = normalize(name)
    .split(sep)
    .filter((part) => part !== "" && part !== ".");
  if (
    isAbsolute(name) ||
    parts.length === 0 ||
    name.split(sep).includes("..") ||
    name.includes("\0")
  )
    throw new SetupError(
      `\`${option}\` takes a name or a relative path without \`..\`, but has \`${name}\``,
    );
  return join("index", ...parts);
}

/** What keeps a folder from being made under `index/`. Through a link, it would lie somewhere else. */
export function obstacleTo({ root }: OutputFolder, directory: string): string | undefined {
  let path = root;
  for (const part of directory.split(sep)) {
    path = join(path, part);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!stats.isDirectory())
      return `${path} is ${stats.isSymbolicLink() ? "a link" : "a file"}, so the index cannot have a folder there`;
  }
  return undefined;
}

/** Links a run's `outputs.json` and output files, in the place of those of the run before. */
export function indexRun(
  folder: OutputFolder,
  run: { id: number; directory: string },
  directory: string,
): void {
  const { database } = folder;
  let undo: (() => void) | undefined;
  const index = (): void => {
    const files = database.all<{ output: string; path: string }>(
      "SELECT output, path FROM output_files WHERE run_id = ? ORDER BY rowid",
      run.id,
    );
    const links = [
      { link: "outputs.json", target: folder.stored(join(run.directory, "outputs.json")) },
      ...namesFor(files),
    ].map((link) => ({ directory, ...link }));
    const before = currentLinks(folder).filter((link) => link.directory === directory);
    undo = () => replaceLinks(folder, links, before);
    replaceLinks(folder, before, links);
    const now = new Date().toISOString();
    for (const link of links)
      database.insert("index_log", { run_id: run.id, ...link, created_at: now });
    database.run("UPDATE runs SET index_directory = ? WHERE id = ?", directory, run.id);
  };
  try {
    database.transaction(index);
  } catch (error) {
    // After a failed write, the links must again match the database. A `RunError` changed no link.
    if (!(error instanceof RunError)) undo?.();
    throw error;
  }
}

/** Makes `index/` what the database says, and gives the links and what kept any from being made. */
export function rebuildIndex(folder: OutputFolder): { count: number; faults: string[] } {
  return folder.database.transaction(() => {
    const links = currentLinks(folder);
    const faults = links.flatMap((link) => {
      const target = folder.absolute(link.target);
      const fault = existsSync(target)
        ? faultOf(folder, link)
        : `${target} is gone, and has no link`;
      if (fault === undefined) makeLink(folder, link);
      return fault ?? [];
    });
    return { count: links.length - faults.length, faults };
  });
}

/** A file is linked under its own name. Those that share one go to `<output>/<number>/`. */
function namesFor(files: readonly { output: string; path: string }[]): Omit<Link, "directory">[] {
  const unique = [
    ...new Map(
      files.filter(({ path }) => !path.includes("://")).map((file) => [file.path, file]),
    ).values(),
  ];
  const counts = new Map(
    ["outputs.json", ...unique.map(({ output }) => output)].map((name) => [name, 1]),
  );
  for (const { path } of unique) counts.set(basename(path), (counts.get(basename(path)) ?? 0) + 1);
  const used = new Map<string, number>();
  return unique.map(({ output, path }) => {
    if (counts.get(basename(path)) === 1) return { link: basename(path), target: path };
    const number = used.get(output) ?? 0;
    used.set(output, number + 1);
    return { link: join(output, String(number), basename(path)), target: path };
  });
}

/** The links of the run that was last indexed in each folder. */
function currentLinks({ database }: OutputFolder): Link[] {
  return database.all<Link>(
    `SELECT directory, link, target FROM index_log
     JOIN (SELECT directory, run_id, max(id) FROM index_log GROUP BY directory) USING (directory, run_id)`,
  );
}

function replaceLinks(folder: OutputFolder, before: readonly Link[], links: readonly Link[]): void {
  for (const link of links) {
    const fault = faultOf(folder, link);
    if (fault !== undefined)
      throw new RunError(`the outputs are in their run's folder, but are not indexed: ${fault}`);
  }
  const kept = new Set(links.map(({ link }) => link));
  for (const old of before.filter(
    (link) => !kept.has(link.link) && faultOf(folder, link) === undefined,
  )) {
    rmSync(join(folder.root, old.directory, old.link), { force: true });
    try {
      for (let parent = dirname(old.link); parent !== "."; parent = dirname(parent))
        rmdirSync(join(folder.root, old.directory, parent));
    } catch {
      // It has other links still.
    }
  }
  for (const link of links) makeLink(folder, link);
}

/** Only links are ever replaced or removed. Anything else under `index/` is the user's. */
function faultOf(folder: OutputFolder, { directory, link }: Link): string | undefined {
  const path = join(folder.root, directory, link);
  const obstacle = obstacleTo(folder, dirname(join(directory, link)));
  const stats = obstacle === undefined ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
  return stats && !stats.isSymbolicLink() ? `${path} is there already, and is no link` : obstacle;
}

function makeLink(folder: OutputFolder, { directory, link, target }: Link): void {
  const [path, absolute] = [join(folder.root, directory, link), folder.absolute(target)];
  mkdirSync(dirname(path), { recursive: true });
  if (isInside(folder.root, absolute)) return linkRelatively(path, absolute);
  rmSync(path, { force: true });
  symlinkSync(absolute, path);
}
