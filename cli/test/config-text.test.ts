import fc from "fast-check";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { configText } from "../src/infer/config-text.js";

it("text from the user's files stays text in an inferred config", () => {
  const pieces = [
    "\n",
    "\r",
    "\u0085",
    "\u2028",
    " ",
    "#",
    ": ",
    ",",
    "]",
    "'",
    '"',
    "null",
    "rules:",
  ];
  const text = fc.oneof(
    fc.string({ unit: fc.constantFrom(...pieces, "x".repeat(50)) }),
    fc.string({ unit: "grapheme" }),
  );
  fc.assert(
    fc.property(text, fc.array(text), (sentence, names) => {
      const decisions = [
        { name: "Changed", evidence: [sentence], setting: { names, other: 1 } },
        { name: "Kept", evidence: [sentence], setting: "keep" as const },
      ];
      expect(
        parse(configText([sentence], names, undefined, [], [{ title: "Names", decisions }])),
      ).toEqual({
        extends: names,
        rules: { Changed: ["on", { names, other: 1 }] },
      });
    }),
    { seed: 1, numRuns: 500 },
  );
});
