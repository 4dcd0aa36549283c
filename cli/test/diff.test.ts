import { applyPatch, diffArrays } from "diff";
import fc from "fast-check";
import { expect, it } from "vitest";
import { changesBetween } from "../src/line-changes.js";
import { paletteFor } from "../src/terminal/color.js";
import { diffOf } from "../src/terminal/diff.js";

const lines = (kinds, maxLength) =>
  fc.array(
    fc.nat(kinds).map((n) => `line ${n}\n`),
    { maxLength, size: "max" },
  );

const sizeOf = (changes) =>
  changes.reduce((sum, { old, now }) => sum + old.end - old.start + now.end - now.start, 0);

it.each([
  [3, 12],
  [5, 400],
  [400, 400],
])("is a patch that applies, with %i kinds of line and up to %i lines", (kinds, length) => {
  const text = fc
    .tuple(lines(kinds, length), fc.constantFrom("", "end"))
    .map((parts) => parts.flat().join(""));
  fc.assert(
    fc.property(text, text, (before, after) => {
      expect(applyPatch(before, diffOf("a.wdl", before, after, paletteFor(false)))).toBe(after);
    }),
    { seed: 1 },
  );
});

it("is as short as can be for a few changes", () => {
  fc.assert(
    fc.property(lines(8, 40), lines(8, 40), (before, after) => {
      const edits = diffArrays(before, after).filter(({ added, removed }) => added || removed);
      expect(sizeOf(changesBetween(before, after))).toBe(
        edits.flatMap(({ value }) => value).length,
      );
    }),
    { seed: 1 },
  );
});

it("keeps to what has changed among thousands of changes", () => {
  const tasks = Array.from({ length: 3000 }, (_, n) => `task t${n} {`);
  const before = tasks.flatMap((head) => [head, "", "}"]);
  const after = tasks.flatMap((head) => [head, "}", ""]);
  expect(sizeOf(changesBetween(before, after))).toBe(2 * tasks.length);
});
