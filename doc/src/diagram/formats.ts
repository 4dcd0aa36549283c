import { printable, type Call, type SourceFile } from "@wdl-lint/core";
import { arrowsOf, blocksAround, isCall, type Block, type Step } from "../reading/call-graph.js";
import { clipped } from "../text/labels.js";
import { headOf } from "./labels.js";

/** The formats of `wdl-lint graph`. */
export type GraphFormat = "mermaid" | "dot" | "svg";

/** How one language writes the parts of a graph. */
interface Syntax {
  readonly open: (id: string, label: string, isScatter: boolean) => string[];
  readonly close: string;
  readonly call: (id: string, lines: readonly string[]) => string;
  readonly arrow: (from: string, to: string) => string;
}

export function mermaidOf(steps: readonly Step[], source: SourceFile): string {
  // Only entity codes are safe in every version of Mermaid.
  const quoted = (lines: readonly string[]): string =>
    `"${lines.map((line) => line.replace(/[^\w .,=+()[\]-]/gu, (character) => `#${character.codePointAt(0)};`)).join("<br>")}"`;
  const lines = linesOf(steps, source, {
    open: (id, label) => [`subgraph ${id} [${quoted([label])}]`],
    close: "end",
    call: (id, texts) => `${id}[${quoted(texts)}]`,
    arrow: (from, to) => `${from} --> ${to}`,
  });
  return ["flowchart TD", ...lines, ""].join("\n");
}

export function dotOf(name: string, steps: readonly Step[], source: SourceFile): string {
  const quoted = (lines: readonly string[]): string =>
    `"${lines.map((line) => printable(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")).join("\\n")}"`;
  const lines = linesOf(steps, source, {
    open: (id, label, isScatter) => [
      `subgraph cluster_${id} {`,
      `  label=${quoted([label])} style="rounded${isScatter ? "" : ",dashed"}"`,
    ],
    close: "}",
    call: (id, texts) => `${id} [label=${quoted(texts)}]`,
    arrow: (from, to) => `${from} -> ${to}`,
  });
  return [
    `digraph ${quoted([name])} {`,
    "  node [shape=box style=rounded]",
    ...lines,
    "}",
    "",
  ].join("\n");
}

function linesOf(steps: readonly Step[], source: SourceFile, syntax: Syntax): string[] {
  const calls = steps.filter(isCall);
  const ids = idsOf(calls);
  const lines: string[] = [];
  const open: Block[] = [];
  let blockCount = 0;
  const add = (line: string): number => lines.push("  ".repeat(open.length + 1) + line);
  const closeDownTo = (depth: number): void => {
    while (open.length > depth && open.pop()) add(syntax.close);
  };
  for (const call of calls) {
    const around = blocksAround(call);
    const shared = open.findIndex((block, depth) => block !== around[depth]);
    closeDownTo(shared < 0 ? open.length : shared);
    for (const block of around.slice(open.length)) {
      const label = clipped(headOf(block, source), 80);
      syntax.open(`block_${++blockCount}`, label, block.node.kind === "Scatter").forEach(add);
      open.push(block);
    }
    const target = call.node.target.at(-1)?.name ?? call.name;
    add(
      syntax.call(
        ids.get(call) ?? "",
        target === call.name ? [call.name] : [call.name, `(${target})`],
      ),
    );
  }
  closeDownTo(0);
  for (const { from, to } of arrowsOf(steps))
    add(syntax.arrow(ids.get(from) ?? "", ids.get(to) ?? ""));
  return lines;
}

/** A prefix keeps a call named `end` or `node` from being a keyword. Two clauses can have calls of one name. */
function idsOf(calls: readonly Step<Call>[]): Map<Step<Call>, string> {
  const counts = new Map<string, number>();
  return new Map(
    calls.map((call) => {
      const count = (counts.get(call.name) ?? 0) + 1;
      counts.set(call.name, count);
      return [call, `call${count > 1 ? count : ""}_${call.name}`];
    }),
  );
}
