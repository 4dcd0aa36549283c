/** A document written in an indented template. Backslashes are WDL's own, but for that in `\${`. */
export function wdl({ raw }: TemplateStringsArray): string {
  const text = raw.join("").replace(/^\n/, "").replaceAll("\\${", "${");
  const [indentation = ""] = /^ */.exec(text) ?? [];
  return `${text.replaceAll(`\n${indentation}`, "\n").trim()}\n`;
}

/** A document with one workflow that holds these lines. */
export function inWorkflow(version: string, ...lines: string[]): string {
  return `version ${version}\n\nworkflow example {\n${indented(lines)}}\n`;
}

/** A document with one task that holds these lines, and a command if they have none. */
export function inTask(version: string, ...lines: string[]): string {
  const command = lines.some((line) => line.startsWith("command")) ? [] : ["command <<< >>>"];
  return `version ${version}\n\ntask example {\n${indented([...lines, ...command])}}\n`;
}

/** A workflow that holds these lines, and the task `align` for it to call. */
export function calling(version: string, ...lines: string[]): string {
  const task = ["input {", "    File bam", "    Int threads = 1", "}", "", "command <<< >>>"];
  return `${inWorkflow(version, ...lines)}\ntask align {\n${indented(task)}}\n`;
}

/** A document that has these lines for imports, which may name `align.wdl` and `qc.wdl`. */
export function withImports(...lines: string[]): { code: string; files: Record<string, string> } {
  const files = ["align", "qc"].map(
    (name) => [`${name}.wdl`, `version 1.1\n\nworkflow ${name} {}\n`] as const,
  );
  return {
    code: `version 1.1\n\n${lines.join("\n")}\n\nworkflow example {}\n`,
    files: Object.fromEntries(files),
  };
}

function indented(lines: readonly string[]): string {
  return lines.map((line) => (line === "" ? "\n" : `    ${line}\n`)).join("");
}
