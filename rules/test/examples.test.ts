import { RuleTester } from "@wdl-lint/core";
import { expect, it } from "vitest";
import plugin from "../src/index.js";

const tester = new RuleTester({ it, plugins: [plugin] });
for (const [id, rule] of Object.entries(plugin.rules)) void tester.run(id, rule, {});

it("every rule has an explanation, examples and a tag", () => {
  const lacking = Object.entries(plugin.rules).filter(
    ([, { meta }]) => !(meta.explanation && meta.examples && meta.tags?.length),
  );
  expect(lacking.map(([id]) => id)).toEqual([]);
});
