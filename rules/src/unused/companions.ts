import type { Type } from "@wdl-lint/core";
import { wordsOf } from "../naming/cases.js";

/** How the names of indexes and other companion files end. */
const COMPANION =
  /(?:index|indexes|indices|idx|idxs|dict|dictionary|fai|[bc]r?ais?|tbis?|csis?)$|^(?:amb|ann|bwt|pac|sa|alt|gzi|pbi|sbi|md5|bim|fam|pvar|psam|bgi)$/;
/** The files of a bwa-mem2 or Bowtie 2 index: `.0123`, `.bwt.2bit.64` and `.1.bt2`. */
const ALIGNER_INDEX = /0123|bwt_?2_?bit|bt2l?(?:_|$)/;

/** The names of inputs that exist only so that one call waits for another. */
const ORDERING =
  /^(?:(?:is_|all_)?(?:ready|done|go|finished|completed?)|(?:wait|waits|waiting)(?:_.*)?|depends?_on(?:_.*)?|dependenc(?:y|ies)|(?:run_)?after|prereq(?:uisite)?s?|(?:.*_)?(?:dummy|sentinel|barrier|trigger|keyfile|key_file|blocker|nop|noop)(?:_.*)?|.*_(?:done|ready|finished))$/;

/** Whether an input is named like a file that only has to be next to another one. */
export function isCompanion(name: string, type: Type): boolean {
  if (type.kind === "Array") return isCompanion(name, type.element);
  if (type.kind !== "File") return false;
  const words = wordsOf(name);
  const last = words.findLast((word) => !/^(?:files?|\d+)$/.test(word)) ?? "";
  return COMPANION.test(last) || words.includes("index") || ALIGNER_INDEX.test(words.join("_"));
}

/** Whether an input is named like one that only puts calls in order. */
export function isForOrdering(name: string, { kind }: Type): boolean {
  const words = wordsOf(name);
  // A number such as `wait_seconds` is a setting.
  const isNumber = kind === "Int" || kind === "Float";
  if (isNumber && words.length > 1 && !/^(?:for|on|done|ready)$/.test(words.at(-1) ?? ""))
    return false;
  return ORDERING.test(words.join("_"));
}
