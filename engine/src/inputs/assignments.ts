import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readText } from "@wdl-lint/core";
import {
  duplicatesIn,
  isComment,
  MalformedData,
  parseJson,
  parseYaml,
  type Datum,
  type Entry,
} from "@wdl-lint/core/inputs";
import { reasonOf } from "../messages/errors.js";
import { bare } from "./argument.js";
import { placesIn } from "./places.js";

/** An inputs file, or the command line. */
export interface Origin {
  /** The folder from which its relative paths count. */
  readonly base: string;
  /** `inputs.json:3:5`. The command line has no places. */
  readonly placeOf?: (offset: number) => string;
}

/** One key with its value, as the user gave them. */
export interface Assignment extends Entry {
  readonly origin: Origin;
  /** The texts of all the arguments that each gave one element of this array. */
  readonly elements?: readonly string[];
}

/** The text after the `=`, if the assignment comes from the command line. */
export function argumentOf({ value, origin }: Assignment): string | undefined {
  const isArgument = origin.placeOf === undefined && value.kind === "scalar" && value.isBare;
  return isArgument ? value.text : undefined;
}

/** What is wrong with the inputs. All such faults are reported together. */
export interface InputFault {
  readonly place?: string;
  readonly key?: string;
  readonly message: string;
  /** The input is well formed, but names a file that is not there. */
  readonly isFileMissing?: boolean;
}

export function textOfFault({ place, key, message }: InputFault): string {
  return [place, key === undefined ? undefined : `\`${key}\``, message]
    .filter((part) => part !== undefined)
    .join(": ");
}

export interface Assignments {
  /** In the order in which they were given. */
  readonly assignments: readonly Assignment[];
  readonly faults: readonly InputFault[];
}

/** Reads arguments that are each `key=value`, or the name of a file with or without an `@`. */
export function readAssignments(words: readonly string[], cwd: string): Assignments {
  const all: Assignments[] = [];
  for (const word of words) {
    const [, key, text = ""] = /^([A-Za-z][\w.-]*)=([^]*)$/.exec(word) ?? [];
    if (key === undefined || (/\.(?:json|ya?ml)$/.test(word) && existsSync(resolve(cwd, word))))
      all.push(readFile(nameIn(word, cwd), cwd));
    else
      all.push({
        assignments: [{ key: bare(key), value: bare(text), origin: { base: cwd } }],
        faults: [],
      });
  }
  return {
    assignments: all.flatMap((part) => part.assignments),
    faults: all.flatMap((part) => part.faults),
  };
}

/** The `@` may also be the first letter of the name. */
function nameIn(word: string, cwd: string): string {
  const name = word.replace(/^@/, "");
  return existsSync(resolve(cwd, name)) || !existsSync(resolve(cwd, word)) ? name : word;
}

function readFile(name: string, cwd: string): Assignments {
  const refused = (message: string, place?: string): Assignments => ({
    assignments: [],
    faults: [{ place, message }],
  });
  const path = resolve(cwd, name);
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    return refused(`the inputs file ${name} cannot be read: ${reasonOf(error)}`);
  }
  const reading = readText(bytes);
  if (reading.text === undefined) return refused(`the inputs file ${name} ${reading.fault}`);
  const text = reading.text.replace(/\r\n?/g, "\n");
  const placeOf = placesIn(name, text);
  const isJson = /\.json$/i.test(name) || (!/\.ya?ml$/i.test(name) && /^\s*\{/.test(text));
  try {
    const datum = isJson ? parseJson(text, "lenient") : parseYaml(text);
    // A pipe, such as `<(jq …)`, lies in no folder.
    return assignmentsIn(datum, { base: statSync(path).isFile() ? dirname(path) : cwd, placeOf });
  } catch (error) {
    if (error instanceof RangeError) return refused(`the inputs file ${name} is nested too deeply`);
    if (!(error instanceof MalformedData)) throw error;
    return refused(
      `this is not valid ${isJson ? "JSON" : "YAML"}: ${error.message}`,
      placeOf(error.start),
    );
  }
}

export function assignmentsIn(datum: Datum, origin: Origin): Assignments {
  if (datum.kind !== "mapping") {
    const isEmpty = datum.kind === "scalar" && datum.isBare && datum.text === "";
    const fault = {
      place: origin.placeOf?.(datum.start),
      message: "inputs are an object with a key for each",
    };
    return { assignments: [], faults: isEmpty ? [] : [fault] };
  }
  const entries = datum.entries.filter((entry) => !isComment(entry));
  const faults = duplicatesIn(datum)
    .filter(({ code }) => code === "DuplicateKey")
    .map(({ at = datum, key, message }) => ({ place: origin.placeOf?.(at.start), key, message }));
  return { assignments: entries.map((entry) => ({ ...entry, origin })), faults };
}
