import { defineRule, type CommandModel, type Range, type SourceFile } from "@wdl-lint/core";
import { declarationsOf } from "../../command/placeholders.js";
import { visitingCommands } from "../../command/visiting.js";
import { inTask } from "../../examples.js";
import { replace } from "../../source/edits.js";
import { placeholderFor } from "./advice.js";
import { namesSetInText, settingsOf } from "./settings.js";

export const ShellVariable = defineRule({
  meta: {
    description: "A declaration is used in a command as `~{name}`, not as the shell's `${name}`.",
    explanation:
      "Between `<<<` and `>>>`, WDL leaves `${name}` to the shell. The shell has no such variable, so it inserts nothing. The same is true of `$name` in any command. This mistake is common when a command is converted from braces or from draft-2. A name that the script sets itself is not reported.",
    examples: {
      bad: inTask("1.1", "input { String sample }", 'command <<< touch "${sample}.done" >>>'),
      good: inTask("1.1", "input { String sample }", 'command <<< touch "~{sample}.done" >>>'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    fixable: "unsafe",
    messages: {
      unset: "`{{name}}` is a WDL declaration, not a shell variable; write `{{placeholder}}`",
      modified:
        '`{{name}}` is a WDL declaration, not a shell variable; set the variable first, with `{{name}}="{{placeholder}}"`',
      compound:
        "`{{name}}` is a WDL declaration, not a shell variable; insert one of its parts with a placeholder",
    },
  },
  create: ({ model, source, report }) =>
    visitingCommands(model, (command, task) => {
      if (!command.text.includes("$")) return;
      const declarations = declarationsOf(task);
      let setInText: Set<string> | undefined;
      for (const { name, start, end } of readsIn(command, source)) {
        const declaration = declarations.get(name);
        if (!declaration || declaration.env || settingsOf(command).has(name)) continue;
        if ((setInText ??= namesSetInText(command)).has(name)) continue;
        const at = { start, end };
        const placeholder = placeholderFor(model, declaration);
        const isPlain = /^(?:\$?\w+|\$\{\w+\})$/.test(source.textOf(at));
        const isArray = declaration.type.name.name === "Array";
        report({
          at,
          messageId: !placeholder ? "compound" : isPlain || isArray ? "unset" : "modified",
          data: { name, placeholder: placeholder ?? "" },
          related: [
            { start: declaration.name.start, end: declaration.name.end, message: "declared here" },
          ],
          fix: placeholder && isPlain && !isArray ? replace(at, placeholder) : undefined,
        });
      }
    }),
});

/** In single quotes, `$name` may belong to awk or R, but `${name}` is nearly always meant for WDL. */
function readsIn(command: CommandModel, source: SourceFile): (Range & { name: string })[] {
  // In a here-document for R, `table$name` is a column.
  const reads: (Range & { name: string })[] = command.variables.filter(
    ({ access, start, word }) =>
      access === "read" &&
      !(word?.role === "document" && /^[\w\])]\$\w/.test(source.text.slice(start - 1, start + 2))),
  );
  for (const { parts } of command.words) {
    for (const part of parts) {
      const isUnexpanded = part.quoting === "single" || part.quoting === "literal-document";
      if (part.kind !== "Literal" || !isUnexpanded || !part.value.includes("${")) continue;
      for (const { index, 0: text, 1: name = "" } of source.textOf(part).matchAll(/\$\{(\w+)\}/g))
        reads.push({ name, start: part.start + index, end: part.start + index + text.length });
    }
  }
  return reads;
}
