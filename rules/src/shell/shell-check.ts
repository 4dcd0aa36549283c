import { statSync } from "node:fs";
import {
  childrenOf,
  defineRule,
  sectionOf,
  type Node,
  type Range,
  type Task,
} from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { scriptOf, type Script } from "./script.js";
import { declarationsOf } from "./shell-variable.js";
import { findShellCheck } from "./shellcheck/program.js";
import type { ShellComment } from "./shellcheck/run.js";
import { isGenuine, rangeOf, withStandIns } from "./shellcheck/stand-ins.js";

const LEVELS = ["style", "info", "warning", "error"] as const;

export const ShellCheck = defineRule({
  meta: {
    description: "Commands pass ShellCheck.",
    explanation:
      "It runs the `shellcheck` program from PATH, and says so once if there is none. Nothing is reported that a placeholder's stand-in causes. ShellCheck's own `# shellcheck disable=SC2086` works inside a command, and its wiki explains each code.",
    examples: {
      bad: inTask("1.1", "command <<< cd results; ls >>>"),
      good: inTask("1.1", "command <<< cd results && ls >>>"),
    },
    tags: ["Correctness"],
    severity: "note",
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
    messages: { comment: "{{message}} (SC{{code}})" },
  },
  cacheKey() {
    const program = findShellCheck();
    return program === undefined ? "" : `${program} ${statSync(program).ctimeMs}`;
  },
  async finish(contexts) {
    const jobs = contexts.flatMap((context) =>
      context.source.tree.items.flatMap((task) => {
        const command = task.kind === "Task" ? sectionOf(task, "CommandSection") : undefined;
        const script = command && scriptOf(command);
        return task.kind === "Task" && script?.text.trim()
          ? { context, task, script, text: withStandIns(script, context.source) }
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
    const { runShellCheck } = await import("./shellcheck/run.js");
    const results = await runShellCheck(program, new Set(jobs.map(({ text }) => text)));
    for (const { context, task, script, text } of jobs) {
      const comments = results.get(text) ?? [];
      if (typeof comments === "string") {
        context.skip(`\`shellcheck\` failed, so some commands go unchecked: ${comments}`);
        continue;
      }
      const { exclude_codes, min_level } = context.options;
      for (const { comment, at } of relevant(task, script, comments)) {
        const { code, level, message } = comment;
        if (exclude_codes.includes(code) || LEVELS.indexOf(level) < LEVELS.indexOf(min_level))
          continue;
        context.report({ at: script.inFile(at), messageId: "comment", data: { code, message } });
      }
    }
  },
});

function relevant(
  task: Task,
  script: Script,
  comments: readonly ShellComment[],
): { comment: ShellComment; at: Range }[] {
  if (comments.length === 0) return [];
  const lineStarts = [0, ...Array.from(script.text.matchAll(/\n/g), ({ index }) => index + 1)];
  const located = comments.map((comment) => ({
    comment,
    at: rangeOf(script.text, lineStarts, comment),
  }));
  const kept = located.filter(
    ({ comment, at }) => isGenuine(script, comment, at) && !isWdlsVariable(task, script, comment),
  );
  // "Couldn't parse" adds nothing to a comment that says why.
  return kept.filter(({ comment }) => comment.code !== 1073 || kept.length === 1);
}

/** A placeholder's text may set or use a variable, and `ShellVariable` speaks of WDL's own names. */
function isWdlsVariable(
  task: Task,
  { placeholders }: Script,
  { code, message }: ShellComment,
): boolean {
  if (code !== 2034 && code !== 2153 && code !== 2154) return false;
  const name = /^(?:Possible misspelling: )?(\w+)/.exec(message)?.[1] ?? "";
  const isDeclared = code !== 2034 && declarationsOf(task).has(name);
  if (isDeclared) return true;
  const mention = new RegExp(`\\$\\{?${name}\\b|\\b${name}=`);
  return placeholders.some(({ node }) => textsIn(node).some((text) => mention.test(text)));
}

function textsIn(node: Node): string[] {
  return node.kind === "Text" ? [node.raw] : childrenOf(node).flatMap(textsIn);
}
