import { existsSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { ConfigResolver } from "../config/resolver.js";
import { findFiles } from "./find-files.js";
import type { Ignores } from "./ignores.js";

/** Finds the project of a file. It depends only on that file, and not on what else is linted. */
export class Projects {
  readonly #roots = new Map<string, string | undefined>();
  readonly #files = new Map<string, Promise<readonly string[]>>();

  constructor(
    private readonly cwd: string,
    private readonly configs: ConfigResolver,
    private readonly ignores: Ignores | undefined,
  ) {}

  /** The file's git repository, or else the folder of its config, or else the working directory. */
  async rootOf(path: string): Promise<string> {
    const folder = dirname(path);
    return (
      this.#repositoryOf(folder) ??
      (await this.configs.homeOf(folder)) ??
      (path.startsWith(join(this.cwd, sep)) ? this.cwd : folder)
    );
  }

  /** The WDL files below a root that are not ignored, sorted. */
  filesIn(root: string): Promise<readonly string[]> {
    let files = this.#files.get(root);
    files ??= findFiles([root], this.cwd, this.ignores).then((found) => found.files);
    this.#files.set(root, files);
    return files;
  }

  #repositoryOf(folder: string): string | undefined {
    if (!this.#roots.has(folder)) {
      const above = (): string | undefined =>
        dirname(folder) === folder ? undefined : this.#repositoryOf(dirname(folder));
      this.#roots.set(folder, existsSync(join(folder, ".git")) ? folder : above());
    }
    return this.#roots.get(folder);
  }
}
