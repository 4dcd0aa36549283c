import { statSync } from "node:fs";
import { defineRule, type CommandModel, type Range, type Task } from "@wdl-lint/core";
import { declarationsOf, textsOf } from "../../command/placeholders.js";
import type { FilledText } from "../../command/stand-ins.js";
import { inTask } from "../../examples.js";
import { syntaxProblemsOf } from "../syntax/problems.js";
import { isAboutSyntax, messageIdOf } from "./codes.js";
import { findShellCheck } from "./program.js";
import type { ShellComment } from "./run.js";
import { isGenuine, rangeOf, scriptForShellCheck } from "./stand-ins.js";

const LEVELS = ["style", "info", "warning", "error"] as const;

const MESSAGE = "{{message}} (SC{{code}})";

export const ShellCheck = defineRule({
  meta: {
    description: "Commands pass ShellCheck.",
    explanation:
      "The rule runs the `shellcheck` program from PATH. If there is none, it says so once and is skipped. ShellCheck's errors and warnings are reported as warnings, and its other comments as notes. The codes that nearly always mean a bug are likely bugs, and the alias `ShellCheckBug` selects only those.\n\nComments that are caused only by a placeholder are not reported, and neither are syntax errors that `ShellSyntax` finds. ShellCheck's own `# shellcheck disable=SC2086` works inside a command, and its wiki explains each code.",
    examples: {
      bad: inTask("1.1", "command <<< cd results; ls >>>"),
      good: inTask("1.1", "command <<< cd results && ls >>>"),
    },
    tags: ["Correctness"],
    severity: "note",
    severities: { bug: "warning", problem: "warning" },
    likelyBug: ["bug"],
    aliases: { ShellCheckBug: ["bug"] },
    yieldsTo: [
      "CommandMisuse",
      "EmptyOperand",
      "LineContinuation",
      "MistypedPlaceholder",
      "ShellQuoting",
      "ShellSyntax",
      "ShellTest",
      "ShellVariable",
      "UnsetShellVariable",
    ],
    options: {
      exclude_codes: {
        type: "array",
        items: { type: "integer" },
        default: [],
        description: "The codes to leave out, such as 2086.",
      },
      min_level: {
        enum: LEVELS,
        default: "style",
        description: "The lowest of ShellCheck's levels to report.",
      },
    },
    messages: { bug: MESSAGE, problem: MESSAGE, comment: MESSAGE },
  },
  cacheKey() {
    const program = findShellCheck();
    return program === undefined ? "" : `${program} ${statSync(program).ctimeMs}`;
  },
  async finish(contexts) {
    const jobs = contexts.flatMap((context) =>
      context.source.tree.items.flatMap((task) => {
        if (task.kind !== "Task") return [];
        const command = context.model.commandOf(task);
        const isBash = command && command.status !== "foreign" && command.status !== "too-complex";
        return isBash && command.text.trim() !== ""
          ? { context, task, command, script: scriptForShellCheck(command, context.source) }
          : [];
      }),
    );
    if (jobs.length === 0) return;
    const program = findShellCheck();
    if (program === undefined) {
      for (const { context } of jobs)
        context.skip("`shellcheck` is not on PATH, so the rule ShellCheck is skipped");
      return;
    }
    const { runShellCheck } = await import("./run.js");
    const results = await runShellCheck(program, new Set(jobs.map(({ script }) => script.text)));
    for (const { context, task, command, script } of jobs) {
      const comments = results.get(script.text) ?? [];
      if (typeof comments === "string") {
        context.skip(`\`shellcheck\` failed, so some commands go unchecked: ${comments}`);
        continue;
      }
      const { exclude_codes, min_level } = context.options;
      // Through this place, comments about syntax yield to the finding of `ShellSyntax`.
      const related = syntaxProblemsOf(command)
        .slice(0, 1)
        .map(({ at: { start, end } }) => ({
          start,
          end,
          message: "the first syntax error is here",
        }));
      for (const { comment, at } of relevant(task, command, script, comments)) {
        const { code, level, message } = comment;
        if (exclude_codes.includes(code) || LEVELS.indexOf(level) < LEVELS.indexOf(min_level))
          continue;
        context.report({
          at: script.rangeInFile(at),
          messageId: messageIdOf(comment),
          data: { code, message },
          related: isAboutSyntax(comment) ? related : undefined,
        });
      }
    }
  },
});

function relevant(
  task: Task,
  command: CommandModel,
  script: FilledText,
  comments: readonly ShellComment[],
): { comment: ShellComment; at: Range }[] {
  if (comments.length === 0) return [];
  const lineStarts = [0, ...Array.from(script.text.matchAll(/\n/g), ({ index }) => index + 1)];
  const located = comments.map((comment) => ({
    comment,
    at: rangeOf(script.text, lineStarts, comment),
  }));
  const kept = located.filter(
    ({ comment, at }) =>
      !(command.status === "dynamic" && isAboutSyntax(comment)) &&
      isGenuine(script, comment, at) &&
      !isWdlsVariable(task, command, comment),
  );
  // "Couldn't parse" adds nothing to a comment that says why.
  return kept.filter(({ comment }) => comment.code !== 1073 || kept.length === 1);
}

/** A placeholder's text may set or use a variable, and `ShellVariable` reports the names of declarations. */
function isWdlsVariable(
  task: Task,
  { placeholders }: CommandModel,
  { code, message }: ShellComment,
): boolean {
  if (code !== 2034 && code !== 2153 && code !== 2154) return false;
  const name = /^(?:Possible misspelling: )?(\w+)/.exec(message)?.[1] ?? "";
  const isDeclared = code !== 2034 && declarationsOf(task).has(name);
  if (isDeclared) return true;
  const mention = new RegExp(`\\$\\{?${name}\\b|\\b${name}=`);
  return [...placeholders.values()].flatMap(textsOf).some((text) => mention.test(text));
}
