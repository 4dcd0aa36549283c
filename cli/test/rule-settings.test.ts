import { Linter } from "@wdl-lint/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { ruleSettingsOf } from "../src/commands/config/rule-settings.js";
import { messageSeverities } from "../src/rule-status.js";

const messages = { a: "", b: "", c: "", d: "" };
const rule = (meta) => ({ meta: { description: "", messages, ...meta } });

// The aliases overlap, and `Shared` belongs to both rules.
const plugin = {
  meta: { name: "toy" },
  rules: {
    First: rule({
      severity: "note",
      severities: { a: "error", b: "warning" },
      aliases: { Ab: ["a", "b"], Bc: ["b", "c"], B: ["b"], Shared: ["d"] },
    }),
    Second: rule({ aliases: { Shared: ["a", "b"], Cd: ["c", "d"], Whole: [] } }),
  },
};

const resolved = (rules) =>
  new Linter({ builtIns: [plugin], skipConfigSearch: true, config: { rules } }).configFor("a.wdl");

it("the settings of a resolved config give every message the same severity again", async () => {
  const name = fc.constantFrom("First", "Second", "Ab", "Bc", "B", "Shared", "Cd", "Whole");
  const level = fc.constantFrom("on", "off", "error", "warning", "note");
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(name, level), { maxLength: 8 }), async (entries) => {
      const config = await resolved(Object.fromEntries(entries));
      const again = await resolved(Object.fromEntries(ruleSettingsOf(config)));
      for (const id of ["First", "Second"])
        expect(messageSeverities(id, again)).toEqual(messageSeverities(id, config));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
