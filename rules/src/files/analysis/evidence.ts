import type { RelatedRange } from "@wdl-lint/core";
import type { Absence } from "./absence.js";

const LABELS = {
  never: "",
  later: "it is created here",
  nearMiss: "the similar name is here",
  elsewhere: "it is written here",
  besideInput: "it is written here",
  branch: "the other name is written here",
  conditional: "only this `if` writes it",
  removed: "it is removed here",
};

/** Points to the part of the script that shows why a file or directory is absent. */
export function evidenceFor({ reason, evidence }: Absence): RelatedRange[] {
  return evidence ? [{ start: evidence.start, end: evidence.end, message: LABELS[reason] }] : [];
}
