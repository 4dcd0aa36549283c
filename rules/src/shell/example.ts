import { inTask } from "../examples.js";

/** A task with these inputs, if there are any, whose command has these lines. */
export function inCommand(inputs: string, ...lines: string[]): string {
  const input = inputs === "" ? [] : [`input { ${inputs} }`];
  return inTask("1.1", ...input, "command <<<", ...lines.map((line) => `    ${line}`), ">>>");
}
