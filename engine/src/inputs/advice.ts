import { sep } from "node:path";

/** The end of a message about something that works in Cromwell's dialect. */
export const DIALECT_ADVICE = "to do the same, set `run.dialect: cromwell` in the config";

/** The end of a message that says that a path does not exist, if its spelling tells why. */
export function adviceForPath(text: string): string {
  if (text !== text.trim()) return `; it ${/^\s/.test(text) ? "begins" : "ends"} with white space`;
  if (/^(?:~\w*\/|\$\{?\w)/.test(text)) return "; `~` and variables are not expanded";
  return text.includes("\\") && sep === "/" ? "; here `/` parts the folders, and not `\\`" : "";
}
