import type { PathPattern } from "@wdl-lint/core";
import { differenceOf } from "./paths.js";

const PIECES = /[\ue000-\uf8ff*]|[^\ue000-\uf8ff*._/-]+/g;
const VALUE = /^[\ue000-\uf8ff]$/;

/**
 * How two different names resemble each other. A `typo` differs in case, separators or a letter. A
 * `variant` has more or fewer words, another word, or another placeholder.
 */
export function likenessOf(
  first: PathPattern,
  second: PathPattern,
): "typo" | "variant" | undefined {
  const [one, other] = [piecesOf(first), piecesOf(second)];
  if (one.join("") === other.join("")) return "typo";
  let common = 0;
  for (; one.length > 0 && one[0] === other[0]; common++)
    for (const each of [one, other]) each.shift();
  let commonEnd = 0;
  for (; one.length > 0 && one.at(-1) === other.at(-1); commonEnd++)
    for (const each of [one, other]) each.pop();
  const [left = "", right = ""] = [one[0], other[0]];
  const isOneWord = one.length === 1 && other.length === 1;
  if (isOneWord && isTypo(left, right)) return "typo";
  const shared = common + commonEnd;
  if (one.length === 0 || other.length === 0)
    return shared >= 2 || common > 0 ? "variant" : undefined;
  // Numbered files, such as `reads_1` and `reads_2`, belong together.
  if (!isOneWord || /^\d+$/.test(differenceOf(left, right).join(""))) return undefined;
  const isOtherValue = VALUE.test(left) && VALUE.test(right);
  return shared >= (isOtherValue ? 1 : 2) ? "variant" : undefined;
}

function piecesOf(name: PathPattern): string[] {
  return name.toLowerCase().match(PIECES) ?? [];
}

/** Short words and numbers that differ, such as `bam` and `bai` or `R1` and `R2`, are meant to. */
function isTypo(first: string, second: string): boolean {
  const [left, right] = differenceOf(first, second);
  if (Math.max(first.length, second.length) < 6 || /[^a-z]/.test(left + right)) return false;
  const isSwap = left.length === 2 && left === right.charAt(1) + right.charAt(0);
  return isSwap || (left.length <= 1 && right.length <= 1);
}
