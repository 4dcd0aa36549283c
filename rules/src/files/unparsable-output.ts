import { defineRule, type FileAccess, type Shell } from "@wdl-lint/core";
import { argumentsOf, onlyPartOf, programOf } from "../command/words.js";
import { alwaysPrecedes } from "./analysis/order.js";
import { isCreation, visitingFiles, type TaskFiles } from "./analysis/task-files.js";
import { withScript } from "./example.js";

/** What each function accepts. Engines differ in details, so these are generous. */
const FORMATS = new Map([
  ["read_int", /^[-+]?\d+$/],
  ["read_float", /^[-+]?(?:[\d.]+(?:e[-+]?\d+)?|nan|inf|infinity)$/i],
  ["read_boolean", /^(?:true|false)$/i],
]);

export const UnparsableOutput = defineRule({
  meta: {
    description: "A file for `read_int`, `read_float` or `read_boolean` holds only that value.",
    explanation:
      "These functions fail the task if the file holds anything else. `wc -l file` and `du file` print the name of the file after the number. A fallback such as `echo NA` fails in exactly the case that it was written for.",
    examples: {
      bad: withScript(['wc -l "~{vcf}" > count.txt'], 'Int lines = read_int("count.txt")'),
      good: withScript(['wc -l < "~{vcf}" > count.txt'], 'Int lines = read_int("count.txt")'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      wc: "`wc` prints the file name after the count, so `{{reader}}` fails; give it the file with `<`",
      du: "`du` prints the path after the size, so `{{reader}}` fails; add `| cut -f 1`",
      constant: "`{{reader}}` cannot parse `{{text}}`, so the task fails when this is written",
      empty: "`{{reader}}` cannot parse an empty file, so the task fails when this is written",
    },
  },
  create: ({ model, report, skip }) =>
    visitingFiles({ model, skip }, (task) => {
      for (const { reader = "", paths, isRequired, expression } of task.outputs) {
        const format = FORMATS.get(reader);
        if (!format) continue;
        const isStdout = /^stdout\(\s*\)$/.test(model.source.textOf(expression));
        const related = [
          { start: expression.start, end: expression.end, message: "it is read here" },
        ];
        for (const at of isStdout ? lastPrinterOf(task) : lastWritersOf(task, paths.join())) {
          const printer = printerOf(task, at);
          const program = programOf(printer);
          const text = constantOf(printer)?.trim();
          const data = { reader, text: text?.slice(0, 40) ?? "" };
          if ((program === "wc" && hasOperand(printer)) || program === "du")
            report({ at: printer, messageId: program, data, related });
          else if (isRequired && text !== undefined && !format.test(text))
            report({ at, messageId: text === "" ? "empty" : "constant", data, related });
        }
      }
    }),
});

/** The statements whose output may be all that the file holds when the script ends. */
function lastWritersOf(task: TaskFiles, key: string): Shell.Statement[] {
  const changes = task.files.accesses.filter(
    (access) => isCreation(access) && access.paths.join() === key,
  );
  const isSuspect = (source: Shell.Statement): boolean =>
    /^(?:wc|du|echo)$/.test(programOf(source));
  if (!changes.flatMap(sourceOf).some(isSuspect)) return [];
  const mentions = task.mentionsOf(changes[0]?.paths[0] ?? "").map(({ word }) => word.parent);
  const writers = [...changes.map(({ statement }) => statement), ...mentions];
  return changes.flatMap((access) => {
    const { statement } = access;
    // A value written at the top level is a default that a later branch is meant to replace.
    const isReplaced = writers.some(
      (later) =>
        later.start > statement.start &&
        (alwaysPrecedes(statement, later) || alwaysPrecedes(later, undefined)),
    );
    return isReplaced ? [] : sourceOf(access);
  });
}

/** The statement whose standard output a redirection or `tee` saves. */
function sourceOf({ statement, word }: FileAccess): Shell.Statement[] {
  const { parent, redirects } = statement;
  if (redirects.some(({ target, descriptor = 1 }) => target === word && descriptor === 1))
    return [statement];
  if (programOf(statement) !== "tee" || parent.kind !== "Pipeline") return [];
  const index = parent.statements.indexOf(statement);
  return parent.statements.slice(Math.max(0, index - 1), index);
}

function lastPrinterOf({ command }: TaskFiles): Shell.Statement[] {
  const last = command.tree.statements.at(-1);
  const stage = last?.kind === "Pipeline" ? last.statements.at(-1) : last;
  return stage && !stage.redirects.some(({ operator }) => operator.includes(">")) ? [stage] : [];
}

/** Follows `echo $(program)` and `echo $name` to the program whose output is printed. */
function printerOf({ command }: TaskFiles, statement: Shell.Statement): Shell.Statement {
  if (statement.kind !== "Command" || programOf(statement) !== "echo") return statement;
  let part = statement.words.length === 2 ? onlyPartOf(statement.words[1]) : undefined;
  if (part?.kind === "Variable" && part.operator === undefined && part.operands.length === 0) {
    const { name } = part;
    const [use, other] = command.variables.filter(
      (each) => each.name === name && each.access === "set",
    );
    const assignments =
      use?.statement.kind === "Command" && !other ? use.statement.assignments : [];
    const value = assignments.find((each) => each.name === name)?.values[0];
    part = value?.role === "value" ? onlyPartOf(value) : undefined;
  }
  const [only, other] = part?.kind === "Substitution" ? part.body.statements : [];
  return only?.kind === "Command" && !other && programOf(only) !== "echo" ? only : statement;
}

function hasOperand(statement: Shell.Statement): boolean {
  return argumentsOf(statement).some((text) => !text.startsWith("-"));
}

/** What `echo` prints, if that is plain text. */
function constantOf(statement: Shell.Statement): string | undefined {
  if (programOf(statement) !== "echo") return undefined;
  const text = argumentsOf(statement)
    .join(" ")
    .replace(/^-[ne]+(?: |$)/, "");
  return /[\\\n\ufffc]/.test(text) ? undefined : text;
}
