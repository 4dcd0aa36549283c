import type { Viz } from "@viz-js/viz";
import type { Call, SourceFile } from "@wdl-lint/core";
import { h, Html, ROOT } from "../html.js";
import { clipped } from "../prose.js";
import { arrowsOf, blocksAround, isCall, type Block, type Step } from "../reading/call-graph.js";
import type { Item } from "../reading/workspace.js";
import { layOut, type Box, type Point, type Size } from "./layout.js";

/** A larger diagram could not be read, and the time of its layout grows steeply. */
const LIMITS = { calls: 150, arrows: 400, blocks: 200 };

/** All text is in a monospaced font, whose characters are 0.6 of its size wide. */
const CHARACTER_WIDTH = { name: 13 * 0.602, small: 11 * 0.602 };
const LONGEST = { name: 44, label: 30 };
const MARGIN = 2;

export interface Flow {
  readonly steps: readonly Step[];
  readonly source: SourceFile;
  readonly calleeOf: (call: Call) => Item | undefined;
}

/** The calls of a workflow as SVG, unless there are too many. */
export function draw(viz: Viz, { steps, source, calleeOf }: Flow): Html | undefined {
  const calls = steps.filter(isCall);
  if (calls.length > LIMITS.calls) return undefined;
  const arrows = arrowsOf(steps);
  const blocks = [...new Set(calls.flatMap(blocksAround))];
  if (arrows.length > LIMITS.arrows || blocks.length > LIMITS.blocks) return undefined;

  const { width, height, boxes, curves } = layOut(viz, {
    calls: new Map(calls.map((call) => [call, sizeOf(call)])),
    blocks: new Map(blocks.map((block) => [block, labelSizeOf(headOf(block, source))])),
    arrows,
  });
  const boxOf = (item: Step | Block): Box => boxes.get(item) ?? { x: 0, y: 0, width, height };
  const [across, down] = [Math.ceil(width + 2 * MARGIN), Math.ceil(height + 2 * MARGIN)];
  return h(
    "svg",
    {
      viewBox: `${-MARGIN} ${-MARGIN} ${across} ${down}`,
      width: across,
      height: down,
      style: `--width:${across}px`,
      role: "group",
      "aria-label": "The calls of the workflow, and which waits for which",
    },
    ARROWHEAD,
    blocks.map((block) => h(`rect.${kindOf(block)}`, { ...boxOf(block), rx: 8 })),
    Array.from(curves, ([{ from, to }, points]) =>
      h("path.arrow", { d: pathOf(points), "data-from": from.name, "data-to": to.name }),
    ),
    blocks.map((block) => drawLabel(block, headOf(block, source), boxOf(block))),
    calls.map((call) => drawCall(call, calleeOf(call.node), boxOf(call))),
  );
}

const ARROWHEAD = new Html(
  '<marker id="arrowhead" viewBox="0 -4 8 8" markerWidth="8" markerHeight="8" refX="1" refY="0" orient="auto" markerUnits="userSpaceOnUse"><path d="M0-3.5L7.5 0 0 3.5z"/></marker>',
);

/** The first line of a block, less its brackets. */
function headOf({ node, previous }: Block, source: SourceFile): string {
  if (node.kind === "Scatter")
    return `scatter ${node.variable.name} in ${source.textOf(node.collection)}`;
  const test = node.condition ? `if ${source.textOf(node.condition)}` : "";
  return previous ? `else ${test}` : test;
}

/** A call's name, and below it that of its target if that is another. */
function linesOf({ name, node }: Step<Call>): [string, string | undefined] {
  const target = node.target.at(-1)?.name ?? name;
  return [clipped(name, LONGEST.name), target === name ? undefined : clipped(target, LONGEST.name)];
}

function sizeOf(call: Step<Call>): Size {
  const [name, target = ""] = linesOf(call);
  const text = Math.max(name.length * CHARACTER_WIDTH.name, target.length * CHARACTER_WIDTH.small);
  return { width: Math.ceil(text) + 20, height: target ? 42 : 30 };
}

function labelSizeOf(head: string): Size {
  return { width: clipped(head, LONGEST.label).length * CHARACTER_WIDTH.small + 4, height: 10 };
}

function kindOf({ node }: Block): string {
  return node.kind === "Scatter" ? "scatter" : "conditional";
}

function drawLabel(block: Block, head: string, { x, y, width }: Box): Html {
  const room = Math.floor((width - 14) / CHARACTER_WIDTH.small);
  const title = h("title", {}, clipped(head, 500));
  return h(`text.label.${kindOf(block)}`, { x: x + 9, y: y + 16 }, title, clipped(head, room));
}

function drawCall(call: Step<Call>, callee: Item | undefined, box: Box): Html {
  const [name, target] = linesOf(call);
  const x = box.x + box.width / 2;
  return h(
    callee ? `a.call.${callee.kind}` : "g.call",
    { href: callee && ROOT + callee.url, "data-name": call.name },
    h("title", {}, call.node.target.map((part) => part.name).join(".")),
    h("rect", { ...box, rx: 6 }),
    h("text", { x, y: box.y + (target ? 18 : 19.5) }, name),
    target && h("text.target", { x, y: box.y + 33 }, target),
  );
}

function pathOf(points: readonly Point[]): string {
  const [start, ...rest] = points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  return start === undefined ? "" : `M${start}C${rest.join(" ")}`;
}
