import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { componentsOf } from "../src/language/checker/graph.js";
import { analyze, parse } from "../src/index.js";
import { SAMPLE } from "./sample.js";

const SETTINGS = { seed: 20261221, numRuns: 400 };
const { tokens } = parse(SAMPLE);
const token = fc.constantFrom(...tokens);

describe("whatever the input", () => {
  it("faults lie within the text, and nothing throws", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.tuple(
            token,
            fc.oneof(
              token.map(({ text }) => text),
              fc.string({ maxLength: 3 }),
            ),
          ),
          { maxLength: 4 },
        ),
        async (edits) => {
          const text = edits.reduce(
            (before, [{ start, end }, other]) => before.slice(0, start) + other + before.slice(end),
            SAMPLE,
          );
          const { diagnostics, tolerances } = await analyze(
            { path: "a.wdl", text },
            { offline: true },
          );
          for (const { start, end, message } of [...diagnostics, ...tolerances]) {
            expect(0 <= start && start <= end && end <= text.length, message).toBe(true);
            expect(message).not.toMatch(/^$|undefined|\[object/);
          }
        },
      ),
      SETTINGS,
    ));

  it("a file that is cut short gives few errors", () =>
    fc.assert(
      fc.property(fc.nat(SAMPLE.length), (length) => {
        expect(parse(SAMPLE.slice(0, length)).diagnostics.length).toBeLessThanOrEqual(2);
      }),
      SETTINGS,
    ));

  it("two vertices share a component exactly if each reaches the other", () =>
    fc.assert(
      fc.property(
        fc.array(fc.array(fc.nat(6), { maxLength: 3 }), { minLength: 7, maxLength: 7 }),
        (edges) => {
          const reach = edges.map((_, from) => {
            const seen = new Set([from]);
            for (const vertex of seen) for (const next of edges[vertex]) seen.add(next);
            return seen;
          });
          const components = componentsOf(edges.keys(), (vertex) => edges[vertex]);
          const place = (vertex) => components.findIndex((component) => component.includes(vertex));
          for (const from of edges.keys()) {
            for (const to of reach[from])
              expect(Math.sign(place(from) - place(to))).toBe(reach[to].has(from) ? 0 : 1);
          }
        },
      ),
      SETTINGS,
    ));
});
