import { Linter } from "@wdl-lint/core";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { inTask, inWorkflow } from "./tester.js";

/** The rules that report in a document, except those about style and documentation. */
async function rulesReporting(text: string) {
  const rules = Object.fromEntries(
    Object.entries(plugin.rules).map(([id, { meta }]) => {
      const isWanted = meta.tags.some((tag) => /Correctness|Tolerance|Unused/.test(tag));
      return [id, isWanted && id !== "ShellCheck" ? plugin.configs.recommended.rules[id] : "off"];
    }),
  );
  const linter = new Linter({ builtIns: [plugin], skipConfigSearch: true, config: { rules } });
  return (await linter.lintText(text)).messages.map(({ ruleId }) => ruleId);
}

describe("one mistake gives one finding", () => {
  const SORT =
    'task sort { command <<< touch a b >>> output { File read1 = "a"  File read2 = "b" } }';

  it.each([
    ["UnguardedOptional", inWorkflow("1.0", "input { Int? n }", "output { Int m = n }")],
    ["NonNumericString", inWorkflow("1.0", 'String s = "4G"', "output { Int n = s }")],
    [
      "ForgottenCallInput",
      inWorkflow("1.0", "input { Int a }", "call add { input: b = 2 }") +
        "task add { input { Int a  Int b } command <<< expr ~{a + b} >>> }",
    ],
    [
      "MismatchedName",
      inWorkflow("1.0", "input { File r1  File r2 }", "output { File out1 = r1  File out2 = r1 }"),
    ],
    [
      "MismatchedName",
      inWorkflow("1.0", "call sort", "output { File r1 = sort.read1  File r2 = sort.read1 }") +
        SORT,
    ],
  ])("%s (%#)", async (id, text) => expect(await rulesReporting(text)).toEqual([id]));
});

describe("the analyses of values and conditions end", () => {
  it("on declarations that refer to each other", async () => {
    const text = inTask(
      "1.0",
      "Int? a = b  Int? b = a  Boolean p = !p  String s = s + s",
      "Int c = if p then select_first([a]) else a",
      "runtime { docker: s  memory: s }",
    );
    expect(await rulesReporting(text)).toContain("DependencyCycle");
  });

  it("on a chain in which each step doubles the work", async () => {
    const steps = Array.from(
      { length: 100 },
      (_, i) =>
        `Int n${i + 1} = n${i} + n${i}  Int? x${i + 1} = if defined(x${i}) then x${i} else y`,
    );
    const text = inTask(
      "1.0",
      "input { Int n0 = 1  Int? x0  Int? y }",
      ...steps,
      'runtime { memory: n100 + " GB"  cpu: select_first([x100]) }',
    );
    expect(await rulesReporting(text)).toEqual([]);
  });
});
