import { defineRule, sectionOf, type Declaration, type Range, type Task } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { replace } from "../source/edits.js";
import { scriptOf, type Script } from "./script.js";

export const ShellVariable = defineRule({
  meta: {
    description: "A declaration is used in a command as `~{name}`, not as the shell's `${name}`.",
    explanation:
      "Between `<<<` and `>>>`, `${name}` is left to the shell, which has no such variable and puts in nothing. The same goes for `$name` in any command. It is the usual slip when a command is moved from braces or from draft-2. A name that the script sets itself is not reported.",
    examples: {
      bad: inTask("1.1", "input { String sample }", 'command <<< touch "${sample}.done" >>>'),
      good: inTask("1.1", "input { String sample }", 'command <<< touch "~{sample}.done" >>>'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    fixable: "unsafe",
    messages: {
      unset:
        "the script never sets `{{name}}`, so the shell puts in nothing; write `{{placeholder}}`",
    },
  },
  create: ({ source, report }) => ({
    Task(task) {
      const command = sectionOf(task, "CommandSection");
      const script = command && scriptOf(command);
      if (!script?.text.includes("$")) return;
      const uses = usesIn(script);
      if (uses.length === 0) return;
      const declarations = declarationsOf(task);
      for (const use of uses) {
        const { name } = use;
        const declaration = declarations.get(name);
        if (!declaration || declaration.env || isSetBy(source.textOf(script.command), name))
          continue;
        const at = script.inFile(use);
        const placeholder = `${source.version === "draft-2" ? "$" : "~"}{${name}}`;
        const isPlain =
          /^\$(?:\w+|\{\w+\})$/.test(source.textOf(at)) &&
          !/^(?:Array|Map|Pair)$/.test(declaration.type.name.name);
        const related = [
          { start: declaration.name.start, end: declaration.name.end, message: "this is WDL's" },
        ];
        report({
          at,
          messageId: "unset",
          data: { name, placeholder },
          related,
          fix: isPlain ? replace(at, placeholder) : undefined,
        });
      }
    },
  }),
});

/** A task's inputs and private declarations. */
export function declarationsOf(task: Task): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  for (const item of task.items) {
    if (item.kind === "Declaration") declarations.set(item.name.name, item);
    else if (item.kind === "InputSection")
      for (const input of item.items) declarations.set(input.name.name, input);
  }
  return declarations;
}

/** In single quotes `$name` may be awk's or R's, but `${name}` is hardly anyone's. */
function usesIn({ text, scanned }: Script): (Range & { name: string })[] {
  const unexpanded = Array.from(text.matchAll(/\$\{(\w+)\}/g))
    .filter(({ index }) => scanned.quoting.get(index) === "literal")
    .map(({ index: start, 0: { length }, 1: name = "" }) => ({ name, start, end: start + length }));
  // In a heredoc for R, `table$name` is a column, if a slip of another kind.
  const expanded = scanned.expansions.filter(
    ({ start }) => text[start + 1] === "{" || !/[\w\])]/.test(text.charAt(start - 1)),
  );
  return [...expanded, ...unexpanded];
}

/** Errs on the side of yes: a name may be set by a string that `eval` runs, or in Perl. */
function isSetBy(script: string, name: string): boolean {
  // The usual case is settled without the cost of a new pattern.
  if (script.includes(` ${name}=`)) return true;
  const assigned = String.raw`(?<![\w-])${name}(?:\[[^\]\n]*\])?(?:\+?=|:=)|\$${name}\s*=[^=]`;
  const read = String.raw`\b(?:for|foreach|select|read|readarray|mapfile|getopts|declare|local|export|my|printf -v)\b[^\n;|]*(?<![\w{$-])${name}\b`;
  return new RegExp(`${assigned}|${read}|\\bmy \\$${name}\\b`).test(script);
}
