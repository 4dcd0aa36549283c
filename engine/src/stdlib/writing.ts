import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isAtLeast } from "@wdl-lint/core";
import type { Site } from "../evaluation/site.js";
import { RunError } from "../messages/errors.js";
import { digestOf } from "../system/digest.js";
import { toJson } from "../values/json.js";
import { mapOf, membersOf } from "../values/maps.js";
import { printed } from "../values/printing.js";
import { describe, mismatch } from "../values/text.js";
import {
  fileOf,
  is,
  isList,
  isNumber,
  isPath,
  pairOf,
  partsOf,
  type List,
  type Members,
  type Value,
} from "../values/value.js";
import { inDialect } from "./cromwell/differences.js";
import { asList, asPairs, asTexts, type Builtins } from "./arguments.js";

/** The name comes from the content, so that evaluating again gives the same file. */
function write({ tmp }: Site, text: string, extension: string): Value {
  const path = join(tmp, `${digestOf(text).slice(0, 24)}.${extension}`);
  if (!existsSync(path)) {
    mkdirSync(tmp, { recursive: true });
    writeFileSync(path, text);
  }
  return fileOf(path);
}

function writeRows(site: Site, rows: readonly List[], extension = "tsv"): Value {
  const lineOf = (row: List): string =>
    `${row.map((cell) => printed(cell ?? "", site)).join("\t")}\n`;
  return write(site, rows.map(lineOf).join(""), extension);
}

function asMembers(value: Value): Members {
  const members = membersOf(value);
  if (members) return members;
  throw mismatch("a struct or an object", value);
}

/** The names of the first object's members, and then a row for each object. */
function tableOf(objects: List): List[] {
  const all = objects.map(asMembers);
  const names = [...(all[0]?.keys() ?? [])];
  if (
    all.some((members) => members.size !== names.length || names.some((name) => !members.has(name)))
  )
    throw new RunError("these objects do not all have the same members");
  return all.length === 0
    ? []
    : [names, ...all.map((members) => names.map((name) => members.get(name) ?? null))];
}

function checkKeys(value: Value): void {
  const [first] = is(value, "Map") ? value.entries.values() : [];
  if (first && (isNumber(first.left) || typeof first.left === "boolean"))
    throw new RunError(`JSON has only strings as keys, but this map has ${describe(first.left)}`);
  partsOf(value).forEach(checkKeys);
}

/** Only a map that is the whole argument of `write_json` changes, and only from WDL 1.0 on. */
function asCromwellWritesIt(site: Site, value: Value): Value {
  if (!is(value, "Map") || !isAtLeast(site.version, "1.0")) return value;
  const pairs = asPairs(value);
  if (pairs.some(({ right }) => right !== null && typeof right === "object" && !isPath(right)))
    return pairs;
  return mapOf(
    pairs.map(({ left, right }) => pairOf(left, right === null ? null : printed(right, site))),
  );
}

export const WRITING: Builtins = {
  write_lines(site, lines) {
    const rows = asList(lines).map((line) => [line]);
    if (rows.length > 0) return writeRows(site, rows, "txt");
    const how = "writes one blank line for an empty array";
    return write(
      site,
      inDialect(site, site.call, { wdl: () => "", cromwell: () => "\n", how }),
      "txt",
    );
  },
  write_map: (site, map) =>
    writeRows(
      site,
      asPairs(map).map(({ left, right }) => [left, right]),
    ),
  write_object: (site, object) => writeRows(site, tableOf([object])),
  write_objects: (site, objects) => writeRows(site, tableOf(asList(objects))),
  write_tsv(site, table, hasHeader, names) {
    const items = asList(table);
    const hasNames = !items.every(isList);
    const rows = hasNames ? tableOf(items) : [...items];
    const own = hasNames ? rows.shift() : undefined;
    const header = names === null ? own : asTexts(site, names);
    if (hasHeader !== true || !header) return writeRows(site, rows);
    if (rows.some(({ length }) => length !== header.length))
      throw new RunError(
        `the header has ${header.length} names, and a row has another number of cells`,
      );
    return writeRows(site, [header, ...rows]);
  },
  write_json(site, value) {
    if (isAtLeast(site.version, "1.1")) checkKeys(value);
    const written = inDialect(site, site.call, {
      wdl: () => value,
      cromwell: () => asCromwellWritesIt(site, value),
      how: "writes the values of a map as strings, or the map as an array of pairs",
    });
    return write(site, toJson(written, { isCompact: site.dialect === "cromwell" }), "json");
  },
};
