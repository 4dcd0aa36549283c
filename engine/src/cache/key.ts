import { readFileSync, realpathSync } from "node:fs";
import { basename } from "node:path";
import type { Dialect } from "../config/dialect.js";
import { kindAt } from "../evaluation/paths.js";
import type { Requirements } from "../execution/requirements.js";
import { isInput, type Declared } from "../program/declarations.js";
import { digestOf } from "../system/digest.js";
import { isInside } from "../system/file-system.js";
import { toJson } from "../values/json.js";
import { pathsIn, type Value } from "../values/value.js";
import type { Fingerprints, Strength } from "./fingerprints.js";
import type { TaskShape } from "./task-shape.js";

/** All that decides what a call gives. */
export interface Invocation {
  readonly id: string;
  readonly shape: TaskShape;
  readonly version: string;
  readonly dialect: Dialect;
  readonly image: string;
  readonly command: string;
  readonly environment: Readonly<Record<string, string>>;
  readonly requirements: Requirements;
  readonly values: ReadonlyMap<Declared, Value>;
  /** The call's own `tmp/`, and what each link in it stands for. */
  readonly tmp: string;
  readonly originalOf: (path: string) => string;
}

/** A digest for each part, under the words by which a change of it is reported. */
export type Key = Readonly<Record<string, string>>;

export interface KeySettings {
  readonly fingerprints: Fingerprints;
  readonly strength: Strength;
  readonly runDirectory: string;
  /** The enums of the program, as they are written. */
  readonly enums: readonly string[];
  readonly stored: (path: string) => string;
}

export async function keyOf(invocation: Invocation, settings: KeySettings): Promise<Key> {
  const { id, shape, version, image, command, environment, requirements, values, tmp } = invocation;
  const portable = (text: string): string => withoutTmp(text, tmp);
  const digest = (...parts: unknown[]): string => digestOf(JSON.stringify(parts));
  const jsonOf = (value: Value): string =>
    portable(toJson(value, { path: (path) => settings.stored(portable(path)) }));
  const key: Record<string, string> = { "the image": digest(image) };
  for (const [declared, value] of values) {
    const files: string[] = [];
    for (const { path } of pathsIn(value))
      files.push(await fingerprint(path, invocation, settings));
    // One that reaches the command as well counts by way of that.
    const counts = isInput(declared) && !shape.usedForResources.has(declared);
    if (counts || files.length > 0) key[`\`${declared.name}\``] = digest(jsonOf(value), files);
  }
  return {
    ...key,
    "the command": digest(
      portable(command),
      Object.entries(environment).map(([name, text]) => [name, portable(text)]),
    ),
    "the output section": digest(
      [version, shape.outputs, settings.enums, shape.outputsUseTask && id],
      shape.usedByOutputs.map((declared) => jsonOf(values.get(declared) ?? null)),
    ),
    "what counts as success": digest(requirements.returnCodes, requirements.failsOnStderr),
    // The default dialect adds nothing, so that entries from before this setting stay valid.
    ...(invocation.dialect !== "wdl" && { "the dialect": digest(invocation.dialect) }),
  };
}

/** Each run has downloads and files of `write_*` of its own, so only their content can count. */
async function fingerprint(
  given: string,
  { tmp, originalOf }: Invocation,
  { fingerprints, strength, runDirectory, stored }: KeySettings,
): Promise<string> {
  const path = originalOf(given);
  if (!kindAt(path)) return "absent";
  // The name of a file that the task itself writes stands for its content already.
  if (isInside(tmp, path) && WRITTEN.test(basename(path))) return "written";
  const isOwn = isInside(runDirectory, path) && /\/tmp\/downloads\//.test(path);
  if (strength === "strong" || isOwn || WRITTEN.test(basename(path)))
    return fingerprints.of(path, "strong");
  return `${stored(realpathSync(path))} ${await fingerprints.of(path, "weak")}`;
}

const WRITTEN = /^[\da-f]{24}\.(?:txt|tsv|json)$/;

/** Takes the call's folder out of a text, and out of the files of `write_*` that it names. */
function withoutTmp(text: string, tmp: string): string {
  const [first = "", ...rest] = text.split(`${tmp}/`);
  const pieces = rest.map((piece) => {
    const [name] = /^[\da-f]{24}\.[a-z]+/.exec(piece) ?? [];
    if (name === undefined || !kindAt(`${tmp}/${name}`)) return piece;
    return (
      digestOf(withoutTmp(readFileSync(`${tmp}/${name}`, "utf8"), tmp)) + piece.slice(name.length)
    );
  });
  return [first, ...pieces].join("\0");
}
