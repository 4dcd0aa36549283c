import type { PathPattern } from "../../model/command/file-model.js";
import { HOLE } from "../../model/command/parts.js";

/** The patterns that a value can have. There is always at least one. */
export type Alternatives = readonly PathPattern[];

export const UNKNOWN: Alternatives = [HOLE];

/** Beyond these limits, a value is treated as unknown. */
export const MOST = { alternatives: 32, characters: 1000 };

/** Removes duplicates, and gives up on a list that is too large. */
export function limited(texts: Alternatives): Alternatives {
  if (texts.length === 1) return (texts[0] ?? "").length <= MOST.characters ? texts : UNKNOWN;
  const distinct = [...new Set(texts)];
  const isSmall =
    distinct.length <= MOST.alternatives &&
    distinct.every(({ length }) => length <= MOST.characters);
  return isSmall && distinct.length > 0 ? distinct : UNKNOWN;
}

/** Combines each left alternative with each right one. By default they are concatenated. */
export function combined(
  lefts: Alternatives,
  rights: Alternatives,
  combine = (left: PathPattern, right: PathPattern): PathPattern => left + right,
): Alternatives {
  if (lefts.length * rights.length > 4 * MOST.alternatives) return [combine(HOLE, HOLE)];
  const texts: PathPattern[] = [];
  for (const left of lefts) for (const right of rights) texts.push(combine(left, right));
  return limited(texts);
}
