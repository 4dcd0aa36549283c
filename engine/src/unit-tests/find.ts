import { existsSync, lstatSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import { SetupError, type Linter } from "@wdl-lint/core";
import { kindAt } from "../evaluation/paths.js";

/** A test file and the WDL file that it tests, by their absolute paths. */
export interface Found {
  readonly path: string;
  readonly source: string;
}

/** The test files that are named, and those of the WDL files that a lint run would find. Each comes once. */
export async function findTestFiles(
  linter: Linter,
  cwd: string,
  paths: readonly string[],
  say: (line: string) => void,
): Promise<Found[]> {
  const isTestFile = (path: string): boolean => /\.ya?ml$/.test(path);
  const { files, notices } = await linter.findFiles(paths.filter((path) => !isTestFile(path)));
  for (const { message, isFailure } of notices) {
    if (isFailure) throw new SetupError(message);
    say(message);
  }
  const found = [
    ...files.flatMap((source) => testFilesOf(source).map((path) => ({ path, source }))),
    ...paths.filter(isTestFile).map((name) => withSource(resolve(cwd, name), name)),
  ];
  return [...new Map(found.map((file) => [file.path, file])).values()];
}

/** A link that leads nowhere counts, so that it is reported and its tests are not lost in silence. */
function testFilesOf(source: string): string[] {
  const { dir, name } = parse(source);
  return [dir, join(dir, "test")]
    .filter((folder) => kindAt(folder) === "Directory")
    .flatMap((folder) => [join(folder, `${name}.yaml`), join(folder, `${name}.yml`)])
    .filter((path) => lstatSync(path, { throwIfNoEntry: false }))
    .filter((path) => sourceOf(path, source) === source);
}

/** `test/x.yaml` is for `test/x.wdl` if there is one, and else for the `x.wdl` above. */
function sourceOf(path: string, otherwise: string): string {
  const sibling = path.replace(/\.ya?ml$/, ".wdl");
  return existsSync(sibling) ? sibling : otherwise;
}

function withSource(path: string, given: string): Found {
  if (!existsSync(path)) throw new SetupError(`\`${given}\` does not exist`);
  const { dir, name } = parse(path);
  const source = sourceOf(path, join(basename(dir) === "test" ? dirname(dir) : dir, `${name}.wdl`));
  if (!existsSync(source))
    throw new SetupError(`\`${given}\` would test ${source}, which does not exist`);
  return { path, source };
}
