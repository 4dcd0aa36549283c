import { readFileSync, statSync } from "node:fs";
import { decode } from "../../text/decode.js";
import { LIMITS, TOO_LARGE } from "../limits.js";

/** A file's text, or why there is none, in words that follow its name. */
export type Reading =
  | { readonly text: string; readonly hasByteOrderMark?: true }
  | { readonly text?: undefined; readonly fault: string; readonly isMissing?: boolean };

const FAULTS = new Map([
  ["ENOENT", "does not exist"],
  ["ENOTDIR", "does not exist"],
  ["EACCES", "cannot be read: permission is denied"],
  ["EPERM", "cannot be read: permission is denied"],
  ["ELOOP", "is a symbolic link that leads back to itself"],
  ["ENAMETOOLONG", "has too long a name"],
  ["ERR_INVALID_ARG_VALUE", "is not a valid path"],
]);

/** The byte-order marks of UTF-8 and UTF-16. */
const MARKS = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;

/** The text of a file, by its path or its bytes, in whichever encoding it was saved. */
export function readText(path: string | Uint8Array): Reading {
  if (typeof path !== "string") return textOf(Buffer.from(path));
  try {
    const stats = statSync(path);
    // Reading a pipe or a device might never end.
    if (!stats.isFile())
      return { fault: stats.isDirectory() ? "is a folder" : "is not a regular file" };
    return stats.size > LIMITS.fileBytes
      ? { fault: `is ${TOO_LARGE}` }
      : textOf(readFileSync(path));
  } catch (error) {
    const fault = describeFailure(error);
    return { fault, isMissing: fault === FAULTS.get("ENOENT") };
  }
}

function textOf(bytes: Buffer): Reading {
  if (bytes.length > LIMITS.fileBytes) return { fault: `is ${TOO_LARGE}` };
  const text = decode(bytes);
  if (text === undefined) return { fault: "holds binary data, not text" };
  return MARKS.test(bytes.toString("latin1", 0, 3)) ? { text, hasByteOrderMark: true } : { text };
}

/** Why a call to the file system failed, in words that follow the path. */
export function describeFailure(error: unknown): string {
  const code = error instanceof Error && "code" in error ? String(error.code) : String(error);
  return FAULTS.get(code) ?? `cannot be read (${code})`;
}
