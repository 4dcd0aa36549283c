import type { Comment } from "./source-file.js";

/**
 * What a comment on a line of its own speaks of: the `next` item, the `previous` line, as
 * miniwdl's `# !Name` does, or the whole `group` below it, as a heading or a licence does.
 */
export type CommentSubject = "next" | "previous" | "group";

const GROUPS =
  "inputs|outputs|parameters|params|options|arguments|args|imports|settings|resources|attributes|required|optional|runtime";
const HEADING = new RegExp(`^#[#\\s=*-]*(?:[\\w-]+ ){0,2}(?:${GROUPS})\\W*$`, "i");
const LICENCE = /^#+\s*(?:SPDX-|Copyright\b|©)/i;

/** Whoever moves code asks this, to know which comments go with it. */
export function subjectOf({ text }: Comment): CommentSubject {
  if (/^#\s*![A-Z][A-Za-z]/.test(text)) return "previous";
  return HEADING.test(text) || LICENCE.test(text) ? "group" : "next";
}
