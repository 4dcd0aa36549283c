import { nodesAt, type Model, type Node } from "@wdl-lint/core";
import { nameOf } from "../calls/inputs.js";

/** How far before a placeholder its label may begin. */
const LOOK_BACK = 80;
/** `--min-bases ~{…}`, `OUTPUT=~{…}` or `files = "~{…}"`. */
const LABEL = /(?:(?:^|[\s"'])--?([a-z][\w-]*)[ =]+|\b([a-z]\w*) *= *)["']?$/i;

/** The names that say what a value is used as: a call input and its call, a declaration, an option. */
export function labelsOf(model: Model, use: Node): string[] {
  const path = nodesAt(model.source.tree, use.start);
  const labels: string[] = [];
  for (const node of path) {
    if (node.kind === "Call" && node.alias) labels.push(nameOf(node).name);
    if (node.kind === "CallInput" || node.kind === "Declaration" || node.kind === "LiteralMember")
      labels.push(node.name.name);
    if (node.kind !== "Placeholder") continue;
    // The option may also be inside the placeholder, as in `~{"--bed " + bed}`.
    const before = (end: number): string =>
      model.source.text.slice(Math.max(0, end - LOOK_BACK), end);
    const match =
      LABEL.exec(before(use.start).replace(/[\s+]+$/, "")) ?? LABEL.exec(before(node.start));
    const label = match?.[1] ?? match?.[2];
    if (label !== undefined) labels.push(label);
  }
  return labels;
}
