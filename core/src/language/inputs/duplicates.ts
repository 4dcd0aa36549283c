import { isComment, isSameDatum, type Datum, type Entry, type Mapping } from "./datum.js";
import type { InputProblem } from "./problem.js";

/** A problem for each key that an earlier entry of the same object already has. */
export function duplicatesIn({ entries }: Mapping): InputProblem[] {
  const seen = new Map<string, Entry>();
  return entries.flatMap((entry): InputProblem | [] => {
    const { key, value } = entry;
    const earlier = seen.get(key.text);
    seen.set(key.text, entry);
    if (!earlier || isComment(entry)) return [];
    return isSameDatum(earlier.value, value)
      ? {
          code: "RepeatedKey",
          key: key.text,
          message: "duplicate key, with the same value",
          at: key,
        }
      : {
          code: "DuplicateKey",
          key: key.text,
          message: "duplicate key, with a different value",
          at: key,
        };
  });
}

/** The same, for the objects at any depth. */
export function duplicatesBelow(datum: Datum): InputProblem[] {
  if (datum.kind === "scalar") return [];
  if (datum.kind === "sequence") return datum.items.flatMap(duplicatesBelow);
  return [...duplicatesIn(datum), ...datum.entries.flatMap(({ value }) => duplicatesBelow(value))];
}
