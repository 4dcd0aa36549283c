import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { EnumDefinition } from "@wdl-lint/core";
import { isUrl } from "../storage/urls.js";
import type { Program } from "../program/program.js";
import { digestOf } from "../system/digest.js";
import { isInside, writeWhole } from "../system/file-system.js";
import { is, objectOf, pathsIn, type Members } from "../values/value.js";
import { decode, encode, type Encoded } from "./encoding.js";
import { Fingerprints, type Strength } from "./fingerprints.js";
import { keyOf, type Invocation, type Key } from "./key.js";

/** A change to the entries or to the key takes a new folder, and a way to go on reading this one. */
const FORMAT = "calls-v1";

export interface CacheSettings {
  /** With `explicit`, only tasks that say `cacheable: true`. */
  readonly mode: "on" | "explicit";
  readonly strength: Strength;
  readonly folder: string;
}

/** A success of some run, and where it was made. */
export interface Result {
  readonly run: string;
  readonly directory: string;
  readonly exitCode?: number;
  readonly container?: string;
  readonly outputs: Members;
}

interface Entry extends Omit<Result, "outputs"> {
  readonly outputs: Encoded;
  /** One for each path among the outputs. */
  readonly fingerprints: readonly string[];
}

/** The successes of tasks, as one run sees them. Each is a file that is written whole, so runs can share it. */
export class CallCache {
  readonly #fingerprints: Fingerprints;
  readonly #enums: readonly EnumDefinition[];
  readonly #enumTexts: readonly string[];

  constructor(
    readonly settings: CacheSettings,
    private readonly run: {
      readonly program: Program;
      readonly root: string;
      readonly directory: string;
    },
    signal: AbortSignal,
  ) {
    this.#fingerprints = new Fingerprints(signal);
    this.#enums = [...run.program.models.values()].flatMap(({ definitions }) =>
      definitions.filter((definition) => definition.kind === "enum"),
    );
    this.#enumTexts = this.#enums.map(
      ({ path, node }) =>
        run.program.models.get(path)?.source.textOf(node).replace(/\s+/g, " ") ?? "",
    );
  }

  keyOf(invocation: Invocation): Promise<Key> {
    return keyOf(invocation, {
      fingerprints: this.#fingerprints,
      strength: this.settings.strength,
      runDirectory: this.run.directory,
      enums: this.#enumTexts,
      stored: this.#stored,
    });
  }

  /** The result, or why there is none. `call` is what the last success to compare with was kept as. */
  async find(key: Key, call: string): Promise<Result | string> {
    const entry = this.#read<Entry>("results", JSON.stringify(key));
    if (!entry) return differenceOf(key, this.#read<Key>("keys", call));
    try {
      const value = decode(entry.outputs, { absolute: this.#absolute, enums: this.#enums });
      if (!is(value, "Object")) throw new TypeError("these are no outputs");
      for (const [index, { path }] of pathsIn(value).entries()) {
        const now = await this.#fingerprints.of(path, this.settings.strength);
        if (now !== entry.fingerprints[index])
          return `its output ${path} ${now === "absent" ? "is gone" : "has changed"}`;
      }
      const { run, exitCode, container, directory } = entry;
      return {
        run,
        exitCode,
        container,
        directory: this.#absolute(directory),
        outputs: value.members,
      };
    } catch {
      return "its entry or its outputs cannot be read";
    }
  }

  async keep(key: Key, call: string, result: Result): Promise<void> {
    const outputs = objectOf(result.outputs);
    const fingerprints: string[] = [];
    for (const { path } of pathsIn(outputs))
      fingerprints.push(await this.#fingerprints.of(path, this.settings.strength));
    const entry: Entry = {
      ...result,
      directory: this.#stored(result.directory),
      outputs: encode(outputs, this.#stored),
      fingerprints,
    };
    this.#write("results", JSON.stringify(key), entry);
    this.#write("keys", call, key);
  }

  /** A cache in the output folder moves with it. */
  readonly #stored = (path: string): string => {
    const { root } = this.run;
    return isInside(root, this.settings.folder) && isInside(root, path)
      ? relative(root, path)
      : path;
  };

  readonly #absolute = (path: string): string =>
    isUrl(path) ? path : resolve(this.run.root, path);

  #pathOf(kind: string, name: string): string {
    const digest = digestOf(name);
    return join(this.settings.folder, FORMAT, kind, digest.slice(0, 2), `${digest.slice(2)}.json`);
  }

  #read<Data>(kind: string, name: string): Data | undefined {
    try {
      return JSON.parse(readFileSync(this.#pathOf(kind, name), "utf8")) as Data;
    } catch {
      return undefined;
    }
  }

  #write(kind: string, name: string, data: Entry | Key): void {
    const path = this.#pathOf(kind, name);
    mkdirSync(dirname(path), { recursive: true });
    writeWhole(path, JSON.stringify(data));
  }
}

function differenceOf(key: Key, last: Key | undefined): string {
  if (!last) return "no success of it is stored";
  const changed = Object.keys({ ...key, ...last }).filter((part) => key[part] !== last[part]);
  if (changed.length === 0) return "its entry is gone or damaged";
  return `${new Intl.ListFormat("en-GB").format(changed)} ${changed.length === 1 ? "has" : "have"} changed`;
}
