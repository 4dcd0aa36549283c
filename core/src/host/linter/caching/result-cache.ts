import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  defaultCacheDirectory,
  digest,
  readStored,
  store,
} from "../../../language/loading/cache-files.js";
import { isRemote } from "../../../language/loading/locations.js";
import type { ImportOptions } from "../../../language/loading/options.js";
import { readText } from "../../../language/loading/read-text.js";
import { readRemote } from "../../../language/loading/remote.js";
import type { Model } from "../../../language/model/model.js";
import { withMark } from "../../../text/decode.js";
import type { FileResult } from "../../contract/results.js";
import { isRecord } from "../../plugins/shape.js";
import { countsOf } from "../findings.js";
import { UnparsedFile } from "./unparsed-file.js";

/** A change of the entries' format takes a new folder. */
const FORMAT = "results-v1";

interface Entry extends Pick<FileResult, "messages" | "ruleIds"> {
  readonly fingerprint: string;
  /** The file and all that it imports, each with the digest of its text or with why it has none. */
  readonly inputs: readonly (readonly [string, string])[];
}

const ABSENT = "absent";

/** The results of earlier runs in one working directory. */
export class ResultCache {
  readonly #digests = new Map<string, string>();
  readonly #ofModels = new WeakMap<Model, string>();
  readonly #ofProjects = new Map<string, string | undefined>();
  #hasChanged = false;

  private constructor(
    private readonly path: string,
    private readonly entries: Map<string, unknown>,
    private readonly options: ImportOptions,
  ) {}

  static async open(cwd: string, options: ImportOptions): Promise<ResultCache> {
    const path = join(
      options.cacheDirectory ?? defaultCacheDirectory(),
      FORMAT,
      `${digest(cwd)}.json`,
    );
    const stored = await readStored(path);
    return new ResultCache(path, new Map(isRecord(stored) ? Object.entries(stored) : []), options);
  }

  async find(filePath: string, fingerprint: string): Promise<FileResult | undefined> {
    const entry = this.entries.get(filePath);
    if (!isEntry(entry) || entry.fingerprint !== fingerprint) return undefined;
    const reading = readText(filePath);
    if (reading.text === undefined) return undefined;
    this.#digests.set(filePath, digest(withMark(reading)));
    for (const [path, expected] of entry.inputs) {
      if ((await this.#digestOf(path)) !== expected) return undefined;
    }
    const { messages, ruleIds } = entry;
    return {
      filePath,
      ...countsOf(messages),
      messages,
      source: new UnparsedFile(reading.text),
      ruleIds,
      notices: [],
    };
  }

  keep(model: Model, fingerprint: string, { messages, ruleIds, notices }: FileResult): void {
    const inputs = this.#inputsOf([model]);
    if (!inputs || notices.length > 0) return;
    this.entries.set(model.path, { fingerprint, inputs, messages, ruleIds } satisfies Entry);
    this.#hasChanged = true;
  }

  /** A digest of a project's files and their imports, if none has changed since `keepProject`. */
  async digestOfProject(root: string, files: readonly string[]): Promise<string | undefined> {
    if (this.#ofProjects.has(root)) return this.#ofProjects.get(root);
    const entry = this.entries.get(root);
    let isCurrent = isEntry(entry) && entry.fingerprint === digest(files.join("\0"));
    for (const [path, expected] of isEntry(entry) ? entry.inputs : [])
      isCurrent &&= (await this.#digestOf(path)) === expected;
    this.#ofProjects.set(root, isCurrent ? digest(JSON.stringify(entry)) : undefined);
    return this.#ofProjects.get(root);
  }

  /** A project has an entry like a file's, under the path of its root. */
  keepProject(root: string, models: readonly Model[]): void {
    const inputs = this.#inputsOf(models);
    const fingerprint = digest(models.map(({ path }) => path).join("\0"));
    const entry: Entry | undefined = inputs && { fingerprint, inputs, messages: [], ruleIds: [] };
    this.#ofProjects.set(root, entry && digest(JSON.stringify(entry)));
    if (entry) this.entries.set(root, entry);
  }

  async save(): Promise<void> {
    if (!this.#hasChanged) return;
    await store(
      this.path,
      Object.fromEntries([...this.entries].filter(([path]) => existsSync(path))),
    );
  }

  /** Nothing if an import is broken in a way that its text does not show, such as by a cycle. */
  #inputsOf(roots: readonly Model[]): Entry["inputs"] | undefined {
    const inputs: [string, string][] = [];
    const models = new Set(roots);
    for (const model of models) {
      const own = this.#ofModels.get(model) ?? digest(withMark(model.source));
      this.#ofModels.set(model, own);
      inputs.push([model.path, own]);
      for (const { model: imported, location: path, unread } of model.imports) {
        if (imported) {
          models.add(imported);
          continue;
        }
        if (path === undefined || (isRemote(path) ? unread === undefined : existsSync(path)))
          return undefined;
        inputs.push([path, ABSENT]);
      }
    }
    return inputs;
  }

  async #digestOf(path: string): Promise<string> {
    let known = this.#digests.get(path);
    if (known === undefined) {
      const reading = isRemote(path) ? await readRemote(path, this.options) : readText(path);
      if (reading?.text !== undefined) known = digest(withMark(reading));
      else known = !reading || reading.isMissing ? ABSENT : reading.fault;
      this.#digests.set(path, known);
    }
    return known;
  }
}

function isEntry(value: unknown): value is Entry {
  return isRecord(value) && [value.inputs, value.messages, value.ruleIds].every(Array.isArray);
}
