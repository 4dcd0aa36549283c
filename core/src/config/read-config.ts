import { SetupError } from "../errors.js";
import { readText } from "../loading/read-text.js";

/** The text of a config file, in whichever encoding it was saved. */
export function readConfigText(path: string, origin: string): string {
  const reading = readText(path);
  if (reading.text === undefined) throw new SetupError(`the config ${origin} ${reading.fault}`);
  return reading.text;
}
