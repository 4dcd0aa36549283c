import type { Viz } from "@viz-js/viz";
import type { Call, SourceFile } from "@wdl-lint/core";
import { h, Html, ROOT } from "../html.js";
import { arrowsOf, blocksAround, isCall, type Block, type Step } from "../reading/call-graph.js";
import { clipped } from "../text/labels.js";
import { headOf, labelOfHead, labelsOf, type Label } from "./labels.js";
import { layOut, type Box, type Point, type Size } from "./layout.js";

/** A larger diagram could not be read, and the time of its layout grows steeply. */
const LIMITS = { calls: 150, arrows: 400, blocks: 200 };

const MARGIN = 2;
const PADDING = { x: 9, y: 5 };

/** A task or workflow. If it has a page, its calls link to it. */
interface Callee {
  readonly kind: string;
  readonly url?: string;
}

export interface Flow {
  readonly steps: readonly Step[];
  readonly source: SourceFile;
  readonly calleeOf: (call: Call) => Callee | undefined;
}

/** The calls of a workflow as SVG, unless there are too many. */
export function draw(
  viz: Viz,
  { steps, source, calleeOf }: Flow,
  limits = LIMITS,
): Html | undefined {
  const calls = steps.filter(isCall);
  if (calls.length > limits.calls) return undefined;
  const arrows = arrowsOf(steps);
  const blocks = [...new Set(calls.flatMap(blocksAround))];
  if (arrows.length > limits.arrows || blocks.length > limits.blocks) return undefined;

  const { width, height, boxes, curves } = layOut(viz, {
    calls: new Map(calls.map((call) => [call, sizeOf(call)])),
    blocks: new Map(blocks.map((block) => [block, labelOfHead(headOf(block, source))])),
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

function sizeOf(call: Step<Call>): Size {
  const { name, target } = labelsOf(call);
  return {
    width: Math.max(name.width, target.width) + 2 * PADDING.x,
    height: name.height + target.height + 2 * PADDING.y,
  };
}

function kindOf({ node }: Block): string {
  return node.kind === "Scatter" ? "scatter" : "conditional";
}

function drawLabel(block: Block, head: string, { x, y, width }: Box): Html {
  return h(
    `text.label.${kindOf(block)}`,
    {},
    h("title", {}, clipped(head, 500)),
    drawLines(labelOfHead(head, width - 2 * PADDING.x), { x: x + PADDING.x, y: y + PADDING.y }),
  );
}

function drawCall(call: Step<Call>, callee: Callee | undefined, box: Box): Html {
  const { name, target } = labelsOf(call);
  const [x, y] = [box.x + box.width / 2, box.y + PADDING.y];
  return h(
    `${callee?.url === undefined ? "g" : "a"}.call${callee ? `.${callee.kind}` : ""}`,
    { href: callee?.url === undefined ? undefined : ROOT + callee.url, "data-name": call.name },
    h("title", {}, `${call.name}: ${call.node.target.map((part) => part.name).join(".")}`),
    h("rect", { ...box, rx: 6 }),
    h("text", {}, drawLines(name, { x, y })),
    target.height > 0 && h("text.target", {}, drawLines(target, { x, y: y + name.height })),
  );
}

function drawLines({ lines, lineHeight }: Label, { x, y }: Point): Html[] {
  return lines.map((line, index) => h("tspan", { x, y: y + (index + 0.78) * lineHeight }, line));
}

function pathOf(points: readonly Point[]): string {
  const [start, ...rest] = points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  return start === undefined ? "" : `M${start}C${rest.join(" ")}`;
}
