import {
  defineRule,
  firstEndingAfter,
  type Edit,
  type Shell,
  type SourceFile,
} from "@wdl-lint/core";
import { outerStatementOf, previousOf } from "../../command/structure.js";
import { visitingCommands } from "../../command/visiting.js";
import { excerptOf } from "../../command/words.js";
import { insert, remove } from "../../source/edits.js";
import { endOfLine, startsLine } from "../../source/spaces.js";
import { inCommand } from "../example.js";
import { backslashProblemsOf } from "./backslashes.js";
import { strayArgumentKindOf } from "./stray-arguments.js";

const INPUTS = "File bam";

export const LineContinuation = defineRule({
  meta: {
    description: "Each line of a multi-line program call ends with a space and a backslash.",
    explanation:
      "Without the backslash, the program runs with only some of its arguments, often for hours, and then Bash tries to run the next argument as a program. A space or a comment after the backslash has the same effect, and so does a comment line between the arguments. To comment on an argument, put the comment above the whole call.",
    examples: {
      bad: inCommand(INPUTS, "samtools sort \\", "    -o sorted.bam", '    --threads 4 "~{bam}"'),
      good: inCommand(
        INPUTS,
        "samtools sort \\",
        "    -o sorted.bam \\",
        '    --threads 4 "~{bam}"',
      ),
    },
    tags: ["Correctness"],
    likelyBug: true,
    fixable: "unsafe",
    messages: {
      missing:
        "{{subject}} runs as a separate command; is a `\\` missing at the end of the line above?",
      comment:
        "{{subject}} runs as a separate command, because the comment above it ends the command",
      blankLine:
        "{{subject}} runs as a separate command, because the blank line above it ends the command",
      afterOperator: "{{subject}} runs as a command, because it comes after `{{operator}}`",
      backticks: "{{subject}} runs as a command, because backticks cannot be nested; use `$(…)`",
      alone: "{{subject}} runs as a command; the name of the program is missing",
      spaceAfter: "this `\\` does not continue the line, because there is a space after it",
      commentAfter: "this `\\` does not continue the line, because there is a comment after it",
      joinsWords: "this `\\` joins two arguments into one; put a space before it",
      joinsCommands:
        "`{{name}}` becomes an argument of the previous command; remove the `\\` at the end of the line above",
    },
  },
  create: ({ model, source, report }) =>
    visitingCommands(model, (command) => {
      let brokenAt = -1;
      for (const statement of command.commands) {
        const kind = strayArgumentKindOf(command, statement, source);
        const previous = kind && previousOf(outerStatementOf(statement));
        // After a broken backslash, the stray argument is the same mistake.
        if (kind && !(previous && previous.start <= brokenAt && brokenAt < previous.end)) {
          const at = statement.words[0] ?? statement;
          const subject = `the ${kind} \`${excerptOf(source, at)}\``;
          const { messageId, operator = "", fix } = causeOf(statement, previous, source);
          report({ at, messageId, data: { subject, operator }, fix });
        }
        for (const problem of backslashProblemsOf(command, statement, source)) {
          const { at, messageId } = problem;
          if (messageId === "spaceAfter" || messageId === "commentAfter") brokenAt = at.start;
          const rest = { start: at.end, end: endOfLine(source.text, at.end) };
          const fix =
            messageId === "spaceAfter"
              ? remove(rest)
              : messageId === "joinsWords"
                ? insert(at.start, " ")
                : undefined;
          report({ ...problem, fix });
        }
      }
    }),
});

interface Cause {
  readonly messageId: "missing" | "comment" | "blankLine" | "afterOperator" | "backticks" | "alone";
  readonly operator?: string;
  readonly fix?: Edit;
}

function causeOf(
  statement: Shell.Command,
  previous: Shell.Statement | undefined,
  { text }: SourceFile,
): Cause {
  const { parent, start } = statement;
  if (parent.kind !== "Block" && parent.statements[0] !== statement) {
    const index = firstEndingAfter(parent.statements, start);
    const operator = parent.kind === "AndOr" ? parent.operators[index - 1] : "|";
    return { messageId: "afterOperator", operator };
  }
  if (/`\s*$/.test(text.slice(Math.max(0, start - 10), start))) return { messageId: "backticks" };
  if (!previous) return { messageId: "alone" };
  if (!startsLine(text, start))
    return { messageId: "afterOperator", operator: previous.isBackground ? "&" : ";" };
  const gap = text.slice(previous.end, start);
  if (gap.includes("#") && gap.includes("\\")) return { messageId: "comment" };
  if (gap.includes("\\")) return { messageId: "blankLine" };
  if (!/^[ \t]*(?:#.*)?\r?\n[ \t]*$/.test(gap)) return { messageId: "alone" };
  const end = { start: previous.end, end: endOfLine(text, previous.end) };
  const canContinue =
    !gap.includes("#") && (previous.kind === "Command" || "statements" in previous);
  return { messageId: "missing", fix: canContinue ? { ...end, text: " \\" } : undefined };
}
