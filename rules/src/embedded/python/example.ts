import { inTask } from "../../examples.js";

/** A task that runs these lines of Python. */
export function inPython(...lines: string[]): string {
  const command = ["python3 <<CODE", ...lines, "CODE"].map((line) => `    ${line}`);
  return inTask("1.1", "input { String sample }", "command <<<", ...command, ">>>");
}
