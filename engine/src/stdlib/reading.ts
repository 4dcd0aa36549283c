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
import { DIALECT_ADVICE } from "../inputs/advice.js";
import { positionsIn } from "../inputs/places.js";
import { RunError } from "../messages/errors.js";
import { quoted } from "../messages/quoted.js";
import { mapOf } from "../values/maps.js";
import { noteRow, wrongSeparatorIn } from "../values/table-rows.js";
import { keyOf } from "../values/text.js";
import { objectOf, pairOf, type Value } from "../values/value.js";
import { asTexts, type Builtin, type Builtins, type CallSite } from "./arguments.js";
import { inDialect, type Alternatives } from "./cromwell/differences.js";
import { trimmed, tsvRows, uniformRows, withoutEmptyEnd } from "./cromwell/file-contents.js";
import { textAt } from "./file-text.js";

/** A file that a `read_*` function has read. */
interface Source {
  readonly path: string;
  readonly text: string;
  readonly site: CallSite;
}

/** A larger file is not parsed a second time only to find out whether Cromwell would differ. */
const MOST_COMPARED = 2 ** 20;

function readInDialect<Result>({ site, text }: Source, ways: Alternatives<Result>): Result {
  if (site.dialect === "wdl" && text.length > MOST_COMPARED) return ways.wdl();
  return inDialect(site, site.call, ways);
}

/** `parse` says what is wrong with the text in words that follow the file's path. */
function reading(parse: (source: Source, second: Value, third: Value) => Value): Builtin {
  return (site, file, second, third) => {
    const path = localPath(site, keyOf(file));
    try {
      return parse({ path, text: textAt(path), site }, second, third);
    } catch (error) {
      throw error instanceof RunError ? new RunError(`${path} ${error.message}`) : error;
    }
  };
}

function scalar(type: string, parse: (text: string) => Value | undefined): Builtin {
  return reading(({ text }) => {
    const value = parse(text);
    if (value !== undefined) return value;
    throw new RunError(
      `should hold one \`${type}\`, but ${text === "" ? "is empty" : `holds ${quoted(text)}`}`,
    );
  });
}

function jsonOf({ text }: Source): Value {
  try {
    return valueOfDatum(parseJson(text, "strict"));
  } catch (error) {
    if (!(error instanceof MalformedData)) throw error;
    const { line, column } = positionsIn(text)(error.start);
    throw new RunError(`is not JSON, in line ${line} at column ${column}: ${error.message}`);
  }
}

/** A lone CR ends a line only in a text without LF. Elsewhere it is likely a progress bar's. */
function linesOf({ text }: Source): string[] {
  const lines = text.split(text.includes("\n") ? "\n" : "\r");
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line) => line.replace(/(?<!\r)\r+$/, ""));
}

function rowsOf(source: Source): string[][] {
  return linesOf(source).map((line) => line.split("\t"));
}

/** The rows of a map or of objects. What Cromwell would reject is read as in the default dialect. */
function recordsOf(source: Source, width?: number): string[][] {
  const rows = rowsOf(source);
  return readInDialect(source, {
    wdl: () => rows,
    cromwell: () => uniformRows(source.text, width) ?? rows,
    how: "ignores white space at both ends of the file, and tabs at the end of a line",
  });
}

function checkWidth(rows: readonly string[][], width: number, firstLine: number): void {
  const odd = rows.findIndex(({ length }) => length !== width);
  const row = rows[odd];
  if (!row) return;
  const line = `line ${odd + firstLine}`;
  if (row.join("").trim() === "")
    throw new RunError(`is blank in ${line}, and should have ${countOf(width, "column")} there`);
  const separator = wrongSeparatorIn(row);
  const advice = separator
    ? `; the line is separated by ${separator}, but it must use tabs`
    : row.length > width && row.at(-1) === ""
      ? "; the line ends with a tab"
      : "";
  throw new RunError(
    `has ${countOf(row.length, "column")} in ${line}, and should have ${width}${advice}`,
  );
}

/** Finds the mistakes in a header that would otherwise be blamed on the first row. */
function checkHeader(header: readonly string[], row: readonly string[]): void {
  const separator = wrongSeparatorIn(header);
  if (separator && row.length > 1)
    throw new RunError(`has a header that is separated by ${separator}, but it must use tabs`);
  const hasEmptyEnd = header.length > 1 && header.at(-1) === "";
  if (hasEmptyEnd && (row.length < header.length || header.at(-2) === ""))
    throw new RunError("has a header that ends with a tab; remove the tab");
}

function objectsOf(
  source: Source,
  [...rows]: readonly string[][],
  hasHeader = true,
  givenNames?: readonly string[],
): Value[] {
  const header = hasHeader ? rows.shift() : undefined;
  const names = givenNames ?? header ?? [];
  if (header && !givenNames) checkHeader(header, rows[0] ?? header);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined) throw new RunError(`has two columns named ${quoted(twice)}`);
  checkWidth(rows, names.length, hasHeader ? 2 : 1);
  const table = header && !givenNames ? { path: source.path, header } : undefined;
  return rows.map((row) => {
    const object = objectOf(names.map((name, index) => [name, row[index] ?? ""]));
    if (table) noteRow(object.members, table);
    return object;
  });
}

export const READING: Builtins = {
  read_string: reading((source) =>
    readInDialect(source, {
      wdl: () => source.text.replace(/(?<![\r\n])[\r\n]+$/, ""),
      cromwell: () => trimmed(source.text),
      how: "removes white space from both ends of the text, and the CR of each CRLF",
    }),
  ),
  read_int: scalar("Int", parseInteger),
  read_float: scalar("Float", parseDecimal),
  read_boolean: scalar("Boolean", parseBoolean),
  read_lines: reading((source) => {
    const lines = linesOf(source);
    return readInDialect(source, {
      wdl: () => lines,
      cromwell: () => withoutEmptyEnd(lines),
      how: "drops blank lines at the end of the file",
    });
  }),
  read_json: reading(jsonOf),
  read_objects: reading((source) => objectsOf(source, recordsOf(source))),
  read_object: reading((source) => {
    const [object, other] = objectsOf(source, recordsOf(source));
    if (!object || other) throw new RunError("should have two lines: the names, and the values");
    return object;
  }),
  read_tsv: reading((source, hasHeader, names) => {
    if (hasHeader === null)
      return readInDialect(source, {
        wdl: () => rowsOf(source),
        cromwell: () => tsvRows(source.text),
        how: "drops blank lines, and empty cells at the end of a row",
      });
    if (names === null && hasHeader === false)
      throw new RunError("has no header, so `read_tsv` needs the names of its columns");
    return objectsOf(
      source,
      rowsOf(source),
      hasHeader === true,
      names === null ? undefined : asTexts(source.site, names),
    );
  }),
  read_map: reading((source) => {
    const rows = recordsOf(source, 2);
    checkWidth(rows, 2, 1);
    const map = mapOf(rows.map(([key = "", value = ""]) => pairOf(key, value)));
    if (map.entries.size === rows.length || source.site.dialect === "cromwell") return map;
    const seen = new Set<string>();
    const [twice = ""] = rows.find(([key = ""]) => seen.size === seen.add(key).size) ?? [];
    throw new RunError(
      `has the key ${quoted(twice)} twice (Cromwell keeps the last value; ${DIALECT_ADVICE})`,
    );
  }),
};
