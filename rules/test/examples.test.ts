import { RuleTester } from "@wdl-lint/core";
import { expect, it } from "vitest";
import { isInstalled } from "../../test/command.js";
import plugin from "../src/index.js";

for (const [id, rule] of Object.entries(plugin.rules)) {
  const isPossible = id !== "ShellCheck" || isInstalled("shellcheck");
  void new RuleTester({ it: it.runIf(isPossible), plugins: [plugin] }).run(id, rule, {});
}

it("every rule has an explanation, examples and a tag", () => {
  const lacking = Object.entries(plugin.rules).filter(
    ([, { meta }]) => !(meta.explanation && meta.examples && meta.tags?.length),
  );
  expect(lacking.map(([id]) => id)).toEqual([]);
});
