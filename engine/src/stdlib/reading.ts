import { countOf } from "@wdl-lint/core";
import {
  MalformedData,
  parseBoolean,
  parseDecimal,
  parseInteger,
  parseJson,
  valueOfDatum,
} from "@wdl-lint/core/inputs";
import { localPath } from "../evaluation/paths.js";
import type { Site } from "../evaluation/site.js";
import { positionsIn } from "../inputs/places.js";
import { RunError } from "../messages/errors.js";
import { quoted } from "../messages/quoted.js";
import { mapOf } from "../values/maps.js";
import { keyOf } from "../values/text.js";
import { objectOf, pairOf, type Value } from "../values/value.js";
import { asTexts, type Builtin, type Builtins } from "./arguments.js";
import { textAt } from "./file-text.js";

/** `parse` says what is wrong with the text in words that follow the file's path. */
function reading(parse: (text: string, site: Site, second: Value, third: Value) => Value): Builtin {
  return (site, file, second, third) => {
    const path = localPath(site, keyOf(file));
    try {
      return parse(textAt(path), site, second, third);
    } catch (error) {
      throw error instanceof RunError ? new RunError(`${path} ${error.message}`) : error;
    }
  };
}

function scalar(type: string, parse: (text: string) => Value | undefined): Builtin {
  return reading((text) => {
    const value = parse(text);
    if (value !== undefined) return value;
    throw new RunError(
      `should hold one \`${type}\`, but ${text === "" ? "is empty" : `holds ${quoted(text)}`}`,
    );
  });
}

function jsonOf(text: string): Value {
  try {
    return valueOfDatum(parseJson(text, "strict"));
  } catch (error) {
    if (!(error instanceof MalformedData)) throw error;
    const { line, column } = positionsIn(text)(error.start);
    throw new RunError(`is not JSON, in line ${line} at column ${column}: ${error.message}`);
  }
}

/** A lone CR ends a line only in a text without LF. Elsewhere it is likely a progress bar's. */
function linesOf(text: string): string[] {
  const lines = text.split(text.includes("\n") ? "\n" : "\r");
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line) => line.replace(/(?<!\r)\r+$/, ""));
}

function rowsOf(text: string): string[][] {
  return linesOf(text).map((line) => line.split("\t"));
}

function checkWidth(rows: readonly string[][], width: number, firstLine: number): void {
  const odd = rows.findIndex(({ length }) => length !== width);
  const row = rows[odd];
  if (!row) return;
  const line = `line ${odd + firstLine}`;
  if (row.join("").trim() === "")
    throw new RunError(`is blank in ${line}, and should have ${countOf(width, "column")} there`);
  const advice = row.length === 1 && /[,; ]/.test(row.join()) ? "; only a tab parts columns" : "";
  throw new RunError(
    `has ${countOf(row.length, "column")} in ${line}, and should have ${width}${advice}`,
  );
}

function objectsOf(text: string, hasHeader = true, givenNames?: readonly string[]): Value[] {
  const rows = rowsOf(text);
  const header = hasHeader ? rows.shift() : undefined;
  const names = givenNames ?? header ?? [];
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined) throw new RunError(`has two columns named ${quoted(twice)}`);
  checkWidth(rows, names.length, hasHeader ? 2 : 1);
  return rows.map((row) => objectOf(names.map((name, index) => [name, row[index] ?? ""])));
}

export const READING: Builtins = {
  read_string: reading((text) => text.replace(/(?<![\r\n])[\r\n]+$/, "")),
  read_int: scalar("Int", parseInteger),
  read_float: scalar("Float", parseDecimal),
  read_boolean: scalar("Boolean", parseBoolean),
  read_lines: reading(linesOf),
  read_json: reading(jsonOf),
  read_objects: reading((text) => objectsOf(text)),
  read_object: reading((text) => {
    const [object, other] = objectsOf(text);
    if (!object || other) throw new RunError("should have two lines: the names, and the values");
    return object;
  }),
  read_tsv: reading((text, site, hasHeader, names) => {
    if (hasHeader === null) return rowsOf(text);
    if (names === null && hasHeader === false)
      throw new RunError("has no header, so `read_tsv` needs the names of its columns");
    return objectsOf(text, hasHeader === true, names === null ? undefined : asTexts(site, names));
  }),
  read_map: reading((text) => {
    const rows = rowsOf(text);
    checkWidth(rows, 2, 1);
    const map = mapOf(rows.map(([key = "", value = ""]) => pairOf(key, value)));
    if (map.entries.size === rows.length) return map;
    const seen = new Set<string>();
    const [twice = ""] = rows.find(([key = ""]) => seen.size === seen.add(key).size) ?? [];
    throw new RunError(`has the key ${quoted(twice)} twice`);
  }),
};
