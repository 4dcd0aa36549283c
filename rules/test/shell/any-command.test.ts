import { Linter } from "@wdl-lint/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { inTask } from "../tester.js";
import { script } from "./script.js";

const linter = new Linter({
  builtIns: [plugin],
  skipConfigSearch: true,
  config: { extends: ["all"], rules: { ShellCheck: "off" } },
});

it("every rule reports within the file, whatever a command contains", () => {
  const piece = fc.constantFrom(
    ..."' \" ` $ ( ) { } [ ] [[ ]] < > | && ; # \\ = $( $(( <<EOF EOF if then fi for do done".split(
      " ",
    ),
    ..."grep head cd mkdir set -e -c --in a a.txt $a ~{f} ~{flag} ~{maybe} ~{depth}".split(" "),
    '~{sep=" " fs}',
    "\n",
    "\\\n",
  );
  const pieces = fc.array(fc.tuple(piece, fc.constantFrom("", " ", " ")), { maxLength: 14 });
  return fc.assert(
    fc.asyncProperty(pieces, async (parts) => {
      const text = script(parts.flat().join(""));
      const { messages } = await linter.lintText(text);
      const lines = text.split("\n").length;
      expect(messages.filter(({ line, endLine }) => line > endLine || endLine > lines)).toEqual([]);
    }),
    { seed: 20261224, numRuns: 1000 },
  );
});

it.each([
  ["substitutions", "$(".repeat(20_000)],
  ["conditions", "if true; then ".repeat(5000) + "ls" + "; fi".repeat(5000)],
])("a command with very deeply nested %s is skipped with a notice", async (_, command) => {
  const { notices, errorCount } = await linter.lintText(script(command));
  expect([errorCount, notices.join()]).toEqual([0, expect.stringContaining("was not checked")]);
});

describe.each(["draft-2", "1.0", "1.1", "1.2"])("in WDL %s, the advised placeholder", (version) => {
  it.each(["String", "File?", "Int", "Array[File]", "Array[String]?"])(
    "is valid for %s",
    async (type) => {
      const task = (word: string) =>
        version === "draft-2"
          ? `task t { ${type} value command { tool ${word} } }`
          : inTask(version, `input { ${type} value }`, `command <<< tool ${word} >>>`);
      for (const [word, id] of [
        ["$value", "ShellVariable"],
        ["~value", "MistypedPlaceholder"],
      ]) {
        const { messages } = await linter.lintText(task(word));
        const { message } = messages.find(({ ruleId }) => ruleId === id);
        const followed = await linter.lintText(task(/write `(.*)`$/.exec(message)[1]));
        const problems = followed.messages.filter(
          (each) => each.severity === "error" || each.likelyBug,
        );
        expect(problems).toEqual([]);
      }
    },
  );
});

it("a task with too many paths is skipped with a notice", async () => {
  const lines = Array.from({ length: 700 }, (_, index) => `echo > ${index}.txt`);
  const { notices } = await linter.lintText(script(...lines));
  expect([...new Set(notices)]).toEqual([expect.stringContaining("too many paths")]);
});
