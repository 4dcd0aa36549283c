import type { Viz } from "@viz-js/viz";
import { blocksAround, type Arrow, type Block, type Step } from "../reading/call-graph.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export type Box = Point & Size;

/** What there is to draw. The size of a block is that of its label. */
export interface Graph {
  readonly calls: ReadonlyMap<Step, Size>;
  readonly blocks: ReadonlyMap<Block, Size>;
  readonly arrows: readonly Arrow[];
}

/** Where it all goes, in pixels from the top left. */
export interface Layout extends Size {
  readonly boxes: ReadonlyMap<Step | Block, Box>;
  /** The points of a chain of Bézier curves. */
  readonly curves: ReadonlyMap<Arrow, readonly Point[]>;
}

/** What is read of Graphviz's `json0`, where numbers stand in strings with commas between them. */
interface Output {
  readonly bb: string;
  readonly objects: readonly {
    readonly name: string;
    readonly bb?: string;
    readonly pos?: string;
  }[];
  readonly edges?: readonly { readonly id: string; readonly pos?: string }[];
}

/** About the width of a page's text. */
const COMFORTABLE_WIDTH = 900;
const POINTS_PER_INCH = 72;

/** Flows downward, unless that is too wide for a page and flowing to the right is not as wide. */
export function layOut(viz: Viz, graph: Graph): Layout {
  const downward = layOutToward(viz, graph, "TB");
  if (downward.width <= COMFORTABLE_WIDTH) return downward;
  const rightward = layOutToward(viz, graph, "LR");
  return rightward.width < downward.width ? rightward : downward;
}

function layOutToward(viz: Viz, graph: Graph, direction: "TB" | "LR"): Layout {
  const output = viz.renderString(dotOf(graph, direction), { format: "json0" });
  const { bb, objects, edges = [] } = JSON.parse(output) as Output;
  const [, , width = 0, height = 0] = numbersIn(bb);
  const pointAt = (text = ""): Point => {
    const [x = 0, y = 0] = numbersIn(text);
    return { x, y: height - y };
  };
  const byName = new Map(objects.map((object) => [object.name, object]));
  const boxes = new Map<Step | Block, Box>();
  for (const [call, size] of graph.calls) {
    const { x, y } = pointAt(byName.get(idOf(call))?.pos);
    boxes.set(call, { x: x - size.width / 2, y: y - size.height / 2, ...size });
  }
  for (const block of graph.blocks.keys()) {
    const [left = 0, bottom = 0, right = 0, top = 0] = numbersIn(byName.get(idOf(block))?.bb ?? "");
    boxes.set(block, { x: left, y: height - top, width: right - left, height: top - bottom });
  }
  const routes = new Map(edges.map(({ id, pos }) => [Number(id), pos?.split(" ")]));
  // The point that begins with `e` is the tip of the arrowhead.
  const curveOf = (index: number): Point[] =>
    (routes.get(index) ?? []).filter((point) => !point.startsWith("e")).map(pointAt);
  return { width, height, boxes, curves: new Map(graph.arrows.map((a, i) => [a, curveOf(i)])) };
}

/** Graphviz is told only of sizes, and never sees a user's text. */
function dotOf({ calls, blocks, arrows }: Graph, direction: string): string {
  const inches = (pixels: number): string => (pixels / POINTS_PER_INCH).toFixed(3);
  const opening = (block: Block): string => {
    const { width = 0, height = 0 } = blocks.get(block) ?? {};
    const cell = `<td width="${Math.ceil(width)}" height="${height}"></td>`;
    return `subgraph ${idOf(block)} { margin=10 label=<<table border="0" cellspacing="0" cellpadding="0"><tr>${cell}</tr></table>>`;
  };
  const nodes = Array.from(calls, ([call, { width, height }]) => {
    const around = blocksAround(call);
    const node = `${idOf(call)} [width=${inches(width)} height=${inches(height)}]`;
    return [...around.map(opening), node, "}".repeat(around.length)].join(" ");
  });
  // Graphviz turns the downward picture on its side, which would put the first call last.
  if (direction === "LR") nodes.reverse();
  return `digraph {
    rankdir=${direction} nodesep=0.2 ranksep=0.38
    node [shape=box fixedsize=true label=""] edge [arrowsize=0.6]
    ${nodes.join("\n")}
    ${arrows.map(({ from, to }, index) => `${idOf(from)} -> ${idOf(to)} [id=${index}]`).join("\n")}
  }`;
}

function idOf(item: Step | Block): string {
  return `${"name" in item ? "call" : "cluster"}${item.node.start}`;
}

function numbersIn(text: string): number[] {
  return text.split(",").map(Number);
}
