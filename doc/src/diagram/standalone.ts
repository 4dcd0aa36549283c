import { SetupError, type Call, type Model } from "@wdl-lint/core";
import { isCall, stepsOf, type Step } from "../reading/call-graph.js";
import { calleeOf } from "../reading/usage.js";
import { draw } from "./draw.js";
import { dotOf, mermaidOf, type GraphFormat } from "./formats.js";

/** Far above the site's limits, because someone has asked for this one diagram. */
const LIMITS = { calls: 600, arrows: 2000, blocks: 800 };

/** The site's colours, without the CSS features that image viewers lack. */
const STYLE = `
svg { font-family: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; background: #fff }
.call rect { fill: #f1f2f4; stroke: #666e7a }
.call.task rect { fill: #e6eefb; stroke: #1d5fc4 }
.call.workflow rect { fill: #f0eafa; stroke: #7443c4; stroke-width: 2.2 }
.call text { fill: #1c2128; font-size: 13px; text-anchor: middle }
.call .target { fill: #59626e; font-size: 11px }
rect.scatter { fill: #f3f9f9; stroke: #0b7a75 }
rect.conditional { fill: #fbf8f2; stroke: #946200; stroke-dasharray: 4 3 }
.label { font-size: 11px }
.label.scatter { fill: #0b7a75 }
.label.conditional { fill: #946200 }
.arrow { fill: none; marker-end: url(#arrowhead); stroke: #8a919b; stroke-width: 1.2 }
#arrowhead { fill: #666e7a }
`;

export async function graphOf(model: Model, format: GraphFormat): Promise<string> {
  const node = model.workflow?.node;
  const steps = node?.kind === "Workflow" ? stepsOf(node) : [];
  if (format === "mermaid") return mermaidOf(steps, model.source);
  if (format === "dot") return dotOf(node?.name.name ?? "", steps, model.source);
  return svgOf(model, steps);
}

async function svgOf(model: Model, steps: readonly Step[]): Promise<string> {
  if (!steps.some(isCall)) throw new SetupError("the workflow has no calls to draw");
  const viz = await (await import("@viz-js/viz")).instance();
  const flow = { steps, source: model.source, calleeOf: (call: Call) => calleeOf(model, call) };
  const svg = draw(viz, flow, LIMITS);
  if (!svg) throw new SetupError("the workflow is too large to draw as SVG; use the format `dot`");
  const markup = svg.markup
    .replace(/^<svg([^>]*)>/, `<svg xmlns="http://www.w3.org/2000/svg"$1><style>${STYLE}</style>`)
    // XML has no place for these characters, even as references.
    .replace(/(?![\t\n])[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD");
  return `${markup}\n`;
}
