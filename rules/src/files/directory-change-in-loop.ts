import { defineRule, type CommandModel, type Shell } from "@wdl-lint/core";
import { ancestorsOf, outerStatementOf } from "../command/structure.js";
import { programOf } from "../command/words.js";
import { contains } from "./analysis/order.js";
import { visitingFiles } from "./analysis/task-files.js";
import { withScript } from "./example.js";

export const DirectoryChangeInLoop = defineRule({
  meta: {
    description: "A loop that enters a subdirectory returns from it.",
    explanation:
      "`cd` stays in effect for the next pass of a loop. With a relative path, the second pass looks for its directory inside the directory of the first pass. Run the steps in a subshell, `( cd … )`, or return with `cd ..` or `popd`.",
    examples: {
      bad: withScript(["for name in a b; do", 'mkdir "$name"', 'cd "$name"', "done"]),
      good: withScript(["for name in a b; do", 'mkdir "$name"', '(cd "$name" && run)', "done"]),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      noReturn:
        "the loop never returns from this directory, so its next pass starts there; use a subshell, `( cd … )`, or change back",
    },
  },
  create: ({ model, report, skip }) =>
    visitingFiles({ model, skip }, ({ command, files }) => {
      const entries = files.accesses.filter(({ kind }) => kind === "enter");
      for (const { statement, word } of entries) {
        const loop = loopOf(statement);
        if (!loop || !word || !isRelative(command, word, loop)) continue;
        const isOnly = entries.filter((each) => contains(loop, each.statement)).length === 1;
        const isLeft = command.commands.some(
          (each) => contains(loop, each) && programOf(each) === "break",
        );
        if (isOnly && !isLeft) report({ at: statement, messageId: "noReturn" });
      }
    }),
});

/** The loop in each of whose passes a statement runs, outside any subshell. */
function loopOf(statement: Shell.Statement): Shell.Loop | undefined {
  const outer = outerStatementOf(statement);
  if (statement.parent.kind === "Pipeline" || outer.isBackground) return undefined;
  const [block, loop] = ancestorsOf(outer);
  return loop?.kind === "Loop" && block === loop.body ? loop : undefined;
}

/** A computed path may be absolute, unless the loop has just created it or takes it from a glob. */
function isRelative({ files }: CommandModel, word: Shell.Word, loop: Shell.Loop): boolean {
  const texts = files.textsOf(word);
  const isPlain = (text: string): boolean => /^(?:\.\/)?[\w*]/.test(text);
  if (texts.every(isPlain)) return true;
  const [part] = word.parts;
  if (part?.kind === "Variable" && part.name === loop.variable?.text)
    return loop.words.length > 0 && loop.words.every((each) => files.textsOf(each).every(isPlain));
  const sourceOf = (each: Shell.Word): string =>
    files
      .textsOf(each)
      .join()
      .replace(/./gs, (character) => files.valueFor(character)?.text ?? character);
  const isComputed = texts.every((text) =>
    /^(?:computed|name)$/.test(files.valueFor(text)?.kind ?? ""),
  );
  return (
    isComputed &&
    files.accesses.some(
      (access) =>
        access.kind === "mkdir" &&
        contains(loop, access.statement) &&
        access.word &&
        sourceOf(access.word) === sourceOf(word),
    )
  );
}
