import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { createScanner } from "jsonc-parser";
import { findMergeConflict, MERGE_CONFLICT } from "../../text/merge-conflict.js";
import type { Range } from "../../text/range.js";
import type { Diagnostic } from "../diagnostic.js";
import { readText } from "../loading/read-text.js";
import { MalformedData, type Datum } from "./datum.js";
import { parseJson } from "./json.js";
import { parseYaml } from "./yaml.js";

/** A way in which a file differs from plain JSON in UTF-8. Later releases may add kinds. */
export interface NonstandardSyntax extends Range {
  readonly kind: "yaml" | "byte-order mark" | "utf-16" | "not utf-8" | "comment" | "trailing comma";
}

/** A JSON or YAML file. It has either `data` or an `error`. */
export interface DataFile {
  readonly path: string;
  readonly text: string;
  readonly data?: Datum;
  readonly error?: Diagnostic;
  /** The first place of each kind. */
  readonly nonstandard: readonly NonstandardSyntax[];
}

/** Reads a file in whichever encoding it was saved. `content` is used instead of the disk. */
export function readDataFile(path: string, content?: string): DataFile {
  const reading = readText(content === undefined ? path : Buffer.from(content));
  if (reading.text === undefined) {
    const error = {
      code: "UnreadableFile",
      message: `this file ${reading.fault}`,
      start: 0,
      end: 0,
    } as const;
    return { path, text: "", error, nonstandard: [] };
  }
  const { text } = reading;
  const isJson = /\.json$/i.test(path) || (!/\.ya?ml$/i.test(path) && /^\s*\{/.test(text));
  try {
    // The replacement keeps every offset as it is.
    const data = isJson ? parseJson(text, "lenient") : parseYaml(text.replace(/\r(?!\n)/g, "\n"));
    const bytes = content === undefined ? readFileSync(path) : Buffer.from(content);
    const syntax =
      isJson || isPlainJson(text)
        ? extensionsIn(text)
        : [{ kind: "yaml", start: 0, end: 0 } as const];
    return { path, text, data, nonstandard: [...encodingOf(bytes, text), ...syntax] };
  } catch (error) {
    return { path, text, error: syntaxError(error, text, isJson), nonstandard: [] };
  }
}

function syntaxError(error: unknown, text: string, isJson: boolean): Diagnostic {
  if (error instanceof RangeError)
    return { code: "LimitExceeded", message: "this file is nested too deeply", start: 0, end: 0 };
  if (!(error instanceof MalformedData)) throw error;
  const conflict = findMergeConflict(text);
  if (conflict) return { code: "SyntaxError", message: MERGE_CONFLICT, ...conflict };
  const start = Math.min(error.start, text.length);
  const reason = text.trim() === "" ? "the file is empty" : error.message;
  const message = `this is not valid ${isJson ? "JSON" : "YAML"}: ${reason}`;
  return { code: "SyntaxError", message, start, end: Math.min(start + 1, text.length) };
}

function isPlainJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function encodingOf(bytes: Buffer, text: string): NonstandardSyntax[] {
  if (bytes.includes(0)) return [{ kind: "utf-16", start: 0, end: 0 }];
  if (bytes.toString("utf8", 0, 3) === "\uFEFF")
    return [{ kind: "byte-order mark", start: 0, end: 0 }];
  const start = isUtf8(bytes) ? -1 : text.search(/[\x80-\uffff]/);
  return start < 0 ? [] : [{ kind: "not utf-8", start, end: start + 1 }];
}

function extensionsIn(text: string): NonstandardSyntax[] {
  if (isPlainJson(text)) return [];
  const found = new Map<NonstandardSyntax["kind"], Range>();
  const scanner = createScanner(text);
  let comma: Range | undefined;
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const range = { start: scanner.getTokenOffset(), end: scanner.getPosition() };
    const first = text.charAt(range.start);
    if (first === "/") found.set("comment", found.get("comment") ?? range);
    else if (comma && "}]".includes(first))
      found.set("trailing comma", found.get("trailing comma") ?? comma);
    if (!/[\s/]/.test(first)) comma = first === "," ? range : undefined;
  }
  return Array.from(found, ([kind, range]) => ({ kind, ...range }));
}
