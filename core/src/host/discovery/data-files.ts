import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { readDataFile, type DataFile } from "../../language/inputs/data-file.js";
import { dockstoreEntries, type DockstoreEntry } from "../../language/inputs/dockstore.js";
import { readText } from "../../language/loading/read-text.js";
import { configError, type Layer } from "../config/layer.js";
import type { Notice } from "../contract/results.js";
import { DATA_NAMES, DOCKSTORE_NAME, dockstoresIn } from "./data-names.js";
import { findFiles } from "./find-files.js";
import type { Ignores } from "./ignores.js";
import type { Projects } from "./projects.js";

/** What a run was asked to lint, as absolute paths. */
export interface Selection {
  readonly wdlFiles: readonly string[];
  readonly folders: readonly string[];
  /** The JSON and YAML files that were named. */
  readonly named: readonly string[];
  /** The layers of the configs that apply to all these, and that have `inputs`. */
  readonly layers: readonly Layer[];
}

/** The files other than WDL that belong to a run. */
export interface DataFiles {
  /** For each inputs file, the WDL files that it is for. */
  readonly inputs: ReadonlyMap<string, readonly string[]>;
  readonly dockstores: readonly Dockstore[];
  readonly notices: readonly Notice[];
}

interface Dockstore {
  readonly file: DataFile;
  readonly entries: readonly DockstoreEntry[];
}

/** Finds the inputs files that configs and `.dockstore.yml` files list. */
export class DataFinder {
  constructor(
    private readonly cwd: string,
    private readonly ignores: Ignores | undefined,
    private readonly projects: Projects,
  ) {}

  /** The listed files that are in the selection's folders, that it names, or that the config lists for its WDL files. */
  async find({ wdlFiles, folders, named, layers }: Selection): Promise<DataFiles> {
    const isDockstore = (path: string): boolean => basename(path) === DOCKSTORE_NAME;
    const dockstores = await this.#read([
      ...folders.flatMap(dockstoresIn),
      ...named.filter(isDockstore),
    ]);
    const linted = new Set(wdlFiles);
    const { configured, notices } = await this.#configured(layers);
    const inputs = await this.#listedIn(dockstores);
    for (const [path, workflow] of configured) {
      const isInFolder = folders.some((folder) => path.startsWith(join(folder, sep)));
      if (isInFolder || linted.has(workflow) || named.includes(path) || inputs.has(path))
        inputs.set(path, [workflow]);
    }
    const unlisted = named.filter((path) => !inputs.has(path) && !isDockstore(path));
    const elsewhere = await this.#listedIn(await this.#dockstoresAround(unlisted));
    for (const path of unlisted) {
      const workflows = elsewhere.get(path);
      if (workflows) inputs.set(path, workflows);
      else notices.push(await this.#unlistedNotice(path));
    }
    return { inputs, dockstores, notices };
  }

  /** The inputs files of some WDL files, from the configs and from their projects' `.dockstore.yml`. */
  async inputsOf(
    wdlFiles: readonly string[],
    layers: readonly Layer[],
  ): Promise<{ path: string; workflow: string }[]> {
    const listed = await this.#listedIn(await this.#dockstoresAround(wdlFiles));
    for (const [path, workflow] of (await this.#configured(layers)).configured)
      listed.set(path, [workflow]);
    const wanted = new Set(wdlFiles);
    return [...listed]
      .flatMap(([path, workflows]) => workflows.map((workflow) => ({ path, workflow })))
      .filter(({ workflow }) => wanted.has(workflow))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** The workflow of each file that the `inputs` of a config match. A later entry wins. */
  async #configured(
    layers: readonly Layer[],
  ): Promise<{ configured: Map<string, string>; notices: Notice[] }> {
    const configured = new Map<string, string>();
    const notices: Notice[] = [];
    for (const layer of layers) {
      const base = layer.globBase ?? layer.directory;
      for (const [glob, workflow] of Object.entries(layer.config.inputs ?? {})) {
        const path = resolve(base, workflow);
        if (/\.wdl$/i.test(glob) && !/\.wdl$/i.test(workflow)) {
          const advice = `the inputs files come first: \`${JSON.stringify(workflow)}: ${glob}\``;
          throw configError(layer, ["inputs", glob], "key", advice);
        }
        if (!isFile(path))
          throw configError(layer, ["inputs", glob], "value", `there is no file \`${workflow}\``);
        const found = await findFiles([glob], base, this.ignores, DATA_NAMES);
        for (const file of found.files) configured.set(file, path);
        if (!found.notices.some(({ isFailure }) => isFailure)) continue;
        const { message } = configError(
          layer,
          ["inputs", glob],
          "key",
          `no inputs file matches \`${glob}\``,
        );
        notices.push({ message, isFailure: false });
      }
    }
    return { configured, notices };
  }

  async #dockstoresAround(files: readonly string[]): Promise<Dockstore[]> {
    const roots = new Set<string>();
    for (const folder of new Set(files.map((file) => dirname(file))))
      roots.add(await this.projects.rootOf(join(folder, "file")));
    return this.#read([...roots].flatMap(dockstoresIn));
  }

  async #read(paths: readonly string[]): Promise<Dockstore[]> {
    const dockstores: Dockstore[] = [];
    for (const path of new Set(paths)) {
      if (await this.#isIgnored(path)) continue;
      const file = readDataFile(path);
      dockstores.push({ file, entries: dockstoreEntries(file, isFile) });
    }
    return dockstores;
  }

  async #listedIn(dockstores: readonly Dockstore[]): Promise<Map<string, string[]>> {
    const inputs = new Map<string, string[]>();
    for (const { descriptor, testParameterFiles } of dockstores.flatMap(({ entries }) => entries)) {
      if (!descriptor?.exists || (await this.#isIgnored(descriptor.path))) continue;
      for (const { path, exists } of testParameterFiles) {
        if (!exists || !DATA_NAMES.test(path) || (await this.#isIgnored(path))) continue;
        // People list an empty file when they have no test data.
        if (/^\s*(?:\{\s*\})?\s*$/.test(readText(path).text ?? "?")) continue;
        inputs.set(path, [...new Set([...(inputs.get(path) ?? []), descriptor.path])]);
      }
    }
    return inputs;
  }

  async #unlistedNotice(path: string): Promise<Notice> {
    const name = relative(this.cwd, path);
    if (await this.#isIgnored(path))
      return { message: `\`${name}\` is ignored; \`--no-ignore\` includes it`, isFailure: false };
    const message = `no workflow is known for \`${name}\`; use \`WORKFLOW.wdl --inputs ${name}\`, or list it under \`inputs\` in the config`;
    return { message, isFailure: true };
  }

  async #isIgnored(path: string): Promise<boolean> {
    return (await this.ignores?.sourceOf(path, false)) !== undefined;
  }
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
