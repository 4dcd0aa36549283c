import type { Call, Workflow } from "@wdl-lint/core";
import { draw, type Flow } from "../diagram/draw.js";
import { reasonOf } from "../file-system.js";
import { breakable, h, link, ROOT, type Content, type Html } from "../html.js";
import { isCall, stepsOf } from "../reading/call-graph.js";
import { calleeOf } from "../reading/usage.js";
import { sourceUrlOf, type File, type Item } from "../reading/workspace.js";
import type { Site } from "../site/site.js";
import { overviewOf } from "./lists.js";
import type { Section } from "./page.js";
import { table } from "./tables.js";

/** The diagram of a workflow's calls, and their table. */
export function callSections(node: Workflow, file: File, site: Site): Section[] {
  const { model } = file;
  const steps = stepsOf(node);
  const itemOf = (call: Call): Item | undefined => {
    const callee = calleeOf(model, call);
    return callee && site.workspace.items.get(callee.node);
  };
  const rows = steps.filter(isCall).map(({ name, node: call }) => {
    const callee = itemOf(call);
    const summary = callee && overviewOf(callee, site)?.summary;
    return {
      cells: [
        h("a", { href: ROOT + sourceUrlOf(file, call), title: "Its source" }, breakable(name)),
        link(callee?.url, breakable(call.target.map((part) => part.name).join("."))),
        summary?.text && summary.content,
      ],
    };
  });
  const flow = { steps, source: model.source, calleeOf: itemOf };
  return [
    { id: "diagram", title: "Diagram", content: rows.length > 0 && diagram(flow, file, site) },
    { id: "calls", title: "Calls", content: table(["Name", "Target", "Description"], rows) },
  ];
}

/** A graph on which Graphviz gives up costs that diagram, and not the site. */
function diagram(flow: Flow, { path }: File, { viz, warn }: Site): Content {
  try {
    return viz && figure(draw(viz, flow));
  } catch (error) {
    warn(`the workflow of \`${path}\` cannot be drawn: ${reasonOf(error)}`);
    return undefined;
  }
}

function figure(svg: Html | undefined): Content {
  if (!svg) {
    const calls = h("a", { href: "#calls" }, "Its calls");
    return h("p.faint", {}, "This workflow is too large to draw. ", calls, " are listed below.");
  }
  const keys = [
    ["call task", "task"],
    ["call workflow", "workflow"],
    ["scatter", "scatter"],
    ["conditional", "conditional"],
  ].filter(([classes]) => svg.markup.includes(`class="${classes}"`));
  return h(
    "figure.diagram",
    {},
    h("div", { tabindex: "0" }, svg),
    h(
      "figcaption",
      {},
      keys.map(([, name]) => h(`span.key-${name}`, {}, name)),
      svg.markup.includes('class="arrow"') &&
        h("span", {}, "Arrows that others imply are left out."),
    ),
  );
}
