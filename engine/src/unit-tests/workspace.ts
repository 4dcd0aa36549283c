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

const FIXTURES = join("test", "fixtures");

/** What is given counts from the working directory. */
export function workspaceOf(
  cwd: string,
  paths: readonly string[],
  given: Partial<Workspace> & { readonly root?: string },
): Workspace {
  if (given.root !== undefined && kindAt(resolve(cwd, given.root)) !== "Directory")
    throw new SetupError(`the workspace \`${given.root}\` is not a folder`);
  const root = given.root ?? likelyRoot(cwd, paths);
  return {
    fixtures: resolve(cwd, given.fixtures ?? join(root, FIXTURES)),
    runs: resolve(cwd, given.runs ?? join(root, "test", "runs")),
  };
}

/** Sprocket takes the folder that is named, or else `cwd`. If that has no fixtures, another may. */
function likelyRoot(cwd: string, paths: readonly string[]): string {
  const first = resolve(cwd, paths[0] ?? ".");
  const usual = paths.length === 1 && kindAt(first) === "Directory" ? first : cwd;
  const hasFixtures = (folder: string): boolean => kindAt(join(folder, FIXTURES)) === "Directory";
  return [usual, cwd, ...upwardFrom(first)].find(hasFixtures) ?? usual;
}

/** It ends at the top of a repository. */
function upwardFrom(path: string): string[] {
  const isTop = dirname(path) === path || existsSync(join(path, ".git"));
  return isTop ? [path] : [path, ...upwardFrom(dirname(path))];
}
