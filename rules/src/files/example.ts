import { inTask } from "../examples.js";

/** A task with the input `File vcf`, these lines as its command, and optionally one output. */
export function withScript(lines: readonly string[], output?: string): string {
  const command = ["command <<<", ...lines.map((line) => `    ${line}`), ">>>"];
  const outputs = output === undefined ? [] : [`output { ${output} }`];
  return inTask("1.1", "input { File vcf }", ...command, ...outputs);
}
