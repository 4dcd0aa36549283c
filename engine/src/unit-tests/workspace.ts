import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { SetupError } from "@wdl-lint/core";
import { kindAt } from "../evaluation/paths.js";

export interface Workspace {
  /** The folder from which the paths of inputs count. */
  readonly fixtures: string;
  /** The folder in which the tests run. */
  readonly runs: string;
}

/** `root` counts from the working directory, and the other two from that. */
export function workspaceOf(
  cwd: string,
  paths: readonly string[],
  given: Partial<Workspace> & { readonly root?: string },
): Workspace {
  const { fixtures = "test/fixtures", runs = "test/runs" } = given;
  if (given.root !== undefined && kindAt(resolve(cwd, given.root)) !== "Directory")
    throw new SetupError(`the workspace \`${given.root}\` is not a folder`);
  const root = resolve(cwd, given.root ?? likelyRoot(cwd, paths, fixtures));
  return { fixtures: resolve(root, fixtures), runs: resolve(root, runs) };
}

/** Sprocket takes the folder that is named, or else `cwd`. If that has no fixtures, another may. */
function likelyRoot(cwd: string, paths: readonly string[], fixtures: string): string {
  const first = resolve(cwd, paths[0] ?? ".");
  const usual = paths.length === 1 && kindAt(first) === "Directory" ? first : cwd;
  const hasFixtures = (folder: string): boolean =>
    kindAt(resolve(folder, fixtures)) === "Directory";
  return [usual, cwd, ...upwardFrom(first)].find(hasFixtures) ?? usual;
}

/** It ends at the top of a repository. */
function upwardFrom(path: string): string[] {
  const isTop = dirname(path) === path || existsSync(join(path, ".git"));
  return isTop ? [path] : [path, ...upwardFrom(dirname(path))];
}
