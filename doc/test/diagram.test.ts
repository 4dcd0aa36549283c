import { parse } from "@wdl-lint/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arrowsOf, stepsOf } from "../src/reading/call-graph.js";
import { siteOf } from "./site.js";

const TASK = "task t { input { Int? x } command {} output { Int o = 1 } }";
const PAGE = "a/workflow.w.html";

function arrowsIn(body: string) {
  const { tree, diagnostics } = parse(`version 1.3 workflow w { ${body} }`);
  expect(diagnostics).toEqual([]);
  return arrowsOf(stepsOf(tree.items[0])).map(({ from, to }) => `${from.name}>${to.name}`);
}

describe("an arrow", () => {
  it.each([
    ["follows an input", "call a  call b { x = a.o }", ["a>b"]],
    ["follows `after`", "call a  call b after a", ["a>b"]],
    ["passes through declarations", "call b { n }  Int n = m  Int m = a.o  call a", ["a>b"]],
    ["passes through a default", "input { Int n = a.o } call a  call b { n }", ["a>b"]],
    ["enters a scatter", "call a  scatter (i in a.o) { call b }", ["a>b"]],
    ["enters an `else`", "call a  if (a.o) { } else { call b }", ["a>b"]],
    ["leaves a conditional", "call a  if (a.o) { Int n = 1 }  call b { n }", ["a>b"]],
    ["is not implied", "call a  call b after a  call c after a after b", ["a>b", "b>c"]],
    ["survives a cycle", "call a after b  call b after a  call c after a", ["b>a", "a>b", "a>c"]],
    [
      "stays in its clause",
      "if (true) { call a  Int n = a.o  call b { n } } else { call c  Int n = c.o }  call d { n }",
      ["a>b", "a>d", "c>d"],
    ],
  ])("%s", (_, body, expected) => {
    expect(arrowsIn(body)).toEqual(expected);
  });

  it("is drawn just where no other path leads", () => {
    const pairs = fc.array(fc.tuple(fc.nat(7), fc.nat(7)), { maxLength: 20 });
    const closureOf = (arrows: string[]) => {
      const all = new Set(arrows);
      for (const first of all) {
        for (const second of arrows)
          if (first.slice(3) === second.slice(0, 2)) all.add(first.slice(0, 3) + second.slice(3));
      }
      return all;
    };
    fc.assert(
      fc.property(pairs, (given) => {
        const needs = given.filter(([from, to]) => from < to);
        const after = (n: number) => needs.map(([from, to]) => (to === n ? `after c${from}` : ""));
        const calls = Array.from({ length: 8 }, (_, n) => `call c${n} ${after(n).join(" ")}`);
        const drawn = arrowsIn(calls.join("\n"));
        expect(closureOf(drawn)).toEqual(closureOf(needs.map(([from, to]) => `c${from}>c${to}`)));
        for (const arrow of drawn)
          expect(closureOf(drawn.filter((other) => other !== arrow))).not.toContain(arrow);
      }),
      { seed: 9 },
    );
  });
});

describe("a diagram", () => {
  it("has each call, as a link, inside the boxes of its blocks alone", async () => {
    const { select, texts, hrefs } = await siteOf({
      "a.wdl": `version 1.3 ${TASK} workflow w {
        call t as outside
        scatter (i in [1]) {
          call t as scattered { x = outside.o }
          if (i > 0) { call t as yes } else { call t as no }
        }
        if (true) { Int without_call = 1 }
      }`,
    });
    const boxesOf = (selector: string) =>
      select(PAGE, selector).map(({ properties: { x, y, width, height } }) => {
        const [left, top] = [Number(x), Number(y)];
        return { left, top, right: left + Number(width), bottom: top + Number(height) };
      });
    const blocks = boxesOf(".diagram svg > rect");
    const around = boxesOf(".call rect").map(({ left, top, right, bottom }) =>
      blocks.flatMap((block, index) =>
        block.left < left && block.top < top && right < block.right && bottom < block.bottom
          ? index
          : [],
      ),
    );
    expect(texts(PAGE, ".label tspan")).toEqual(["scatter i in [1]", "if i > 0", "else"]);
    expect(around).toEqual([[], [0], [0, 1], [0, 2]]);
    expect(hrefs(PAGE, "a.call")).toEqual(Array(4).fill("../a/task.t.html"));
    expect(select(PAGE, ".arrow")[0].properties.d).toMatch(/^M[\d. ]+C[\d. ]+$/);
  });

  it("gives way to the table when there are too many calls", async () => {
    const calls = Array.from({ length: 151 }, (_, n) => `call t as c${n}`);
    const { select, texts } = await siteOf({
      "a.wdl": `version 1.3 ${TASK} workflow w { ${calls.join("\n")} }`,
    });
    expect(texts(PAGE, "#diagram p")[0]).toContain("too large to draw");
    expect(select(PAGE, "#calls tbody tr")).toHaveLength(151);
  });
});
