import { existsSync, mkdirSync, mkdtempSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SetupError } from "@wdl-lint/core";
import type { JournalMode } from "../config/sections.js";
import { reasonOf } from "../messages/errors.js";
import { OutputFolder } from "../provenance/output-folder.js";
import { Session } from "../provenance/sessions.js";
import { isInside } from "../system/file-system.js";

interface RunFolderOptions {
  /** Which executions keep their folders. */
  readonly keeps: "all" | "failed" | "none";
  readonly journal?: JournalMode;
  readonly say: (line: string) => void;
}

/** The output folder of one call of `test`. It is new, so all that is removed from it is ours. */
export class RunFolder {
  readonly folder: OutputFolder;
  readonly session: Session;
  /** How many executions have left their folders in it. */
  kept = 0;
  /** The outermost folder that had to be made for it. */
  readonly #made: string | undefined;

  constructor(
    private readonly parent: string,
    private readonly options: RunFolderOptions,
  ) {
    const time = new Date().toISOString().slice(0, 19).replace("T", "_").replaceAll(":", "");
    let root: string;
    try {
      this.#made = mkdirSync(parent, { recursive: true });
      root = mkdtempSync(join(parent, `${time}-`));
      // What the tests write is neither to be committed nor to be taken for more tests.
      writeFileSync(join(root, ".gitignore"), "*\n");
    } catch (error) {
      throw new SetupError(
        `the tests cannot run in ${parent}: ${reasonOf(error)}; \`test.run_dir\` names another folder`,
      );
    }
    this.folder = new OutputFolder(root, { create: true, journal: options.journal });
    this.session = new Session(this.folder.database, "test");
  }

  /** Keeps or removes the folder of an execution that has ended, and says whether it is kept. */
  settle(directory: string, hasFailed: boolean): boolean {
    const { keeps } = this.options;
    const isKept = keeps === "all" || (keeps === "failed" && hasFailed);
    if (isKept) this.kept++;
    else this.#remove(directory);
    const latest = join(dirname(directory), "_latest");
    if (!existsSync(latest)) this.#remove(latest);
    return isKept;
  }

  close(): void {
    this.session.close();
    this.folder.close();
    if (this.kept > 0) return;
    this.#remove(this.folder.root);
    const made = this.#made;
    if (made === undefined) return;
    try {
      for (let path = this.parent; path === made || isInside(made, path); path = dirname(path))
        rmdirSync(path);
    } catch {
      // Something else has come to lie in it.
    }
  }

  #remove(path: string): void {
    try {
      rmSync(path, { recursive: true, force: true });
    } catch (error) {
      this.options.say(`warning: ${path} cannot be removed: ${reasonOf(error)}`);
    }
  }
}
