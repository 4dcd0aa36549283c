import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { readText } from "@wdl-lint/core";
import { RunError } from "../messages/errors.js";
import { specialFileProblem } from "../system/special-files.js";
import { sizeText } from "../values/units.js";

/** A BAM that is read by mistake should be an error, and not the end of the engine's memory. */
const MOST_BYTES = 256 * 2 ** 20;

/** A mark, or a first line whose every other byte is zero. A list from `find -print0` has neither. */
const UTF_16 = new Map([
  ["utf-16le", /^(?:\xff\xfe|(?:[^\0]\0)+[\r\n]\0)/],
  ["utf-16be", /^(?:\xfe\xff|(?:\0[^\0])+\0[\r\n])/],
]);
const HEAD_BYTES = 4096;

/** What has the shape of a character in UTF-8, or else one byte beyond ASCII. */
const WIDE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** The text that `read_*` finds in a file. What is wrong is said in words that follow the path. */
export function textAt(path: string): string {
  const problem = specialFileProblem(path);
  if (problem !== undefined) throw new RunError(problem);
  if (statSync(path).size > MOST_BYTES)
    throw new RunError(`is too large to read: the limit is ${sizeText(MOST_BYTES)}`);
  const bytes = readFileSync(path);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    throw new RunError("is compressed with gzip; a command has to unpack it first");
  return decode(bytes).replace(/^\uFEFF/, "");
}

/** Unlike a source file, a command's output may hold any bytes, and must not fail its task for that. */
function decode(bytes: Buffer): string {
  const head = bytes.toString("latin1", 0, HEAD_BYTES);
  for (const [encoding, start] of UTF_16)
    if (start.test(head)) return new TextDecoder(encoding).decode(bytes);
  if (isUtf8(bytes) || bytes.includes(0)) return bytes.toString();
  // Each character is judged alone, since a table may be joined from files of both encodings.
  return bytes
    .toString("latin1")
    .replace(WIDE, (wide) => readText(Buffer.from(wide, "latin1")).text ?? wide);
}
