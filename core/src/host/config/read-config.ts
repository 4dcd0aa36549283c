import { readText } from "../../language/loading/read-text.js";
import { findMergeConflict, MERGE_CONFLICT } from "../../text/merge-conflict.js";
import { SetupError } from "../contract/setup-error.js";
import { placeOf } from "./layer.js";

/** The text of a config file, in whichever encoding it was saved. */
export function readConfigText(path: string, origin: string): string {
  const reading = readText(path);
  if (reading.text === undefined) throw new SetupError(`the config ${origin} ${reading.fault}`);
  const conflict = findMergeConflict(reading.text);
  if (!conflict) return reading.text;
  throw new SetupError(`${origin}:${placeOf(reading.text, conflict.start)}: ${MERGE_CONFLICT}`);
}
