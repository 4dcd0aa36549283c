import type { Call, SourceFile } from "@wdl-lint/core";
import type { Block, Step } from "../reading/call-graph.js";
import { clipped } from "../text/labels.js";
import type { Size } from "./layout.js";

/** Lines of text in one size of a monospaced font, so that their width is known without a browser. */
export interface Label extends Size {
  readonly lines: readonly string[];
  readonly lineHeight: number;
}

const FONT_SIZES = { large: 13, small: 11 };
const WIDTH_OF_CHARACTER = 0.602;

/** A call's name, and that of its target if that is another. */
export function labelsOf({ name, node }: Step<Call>): { name: Label; target: Label } {
  const target = node.target.at(-1)?.name ?? name;
  const lines = wrapped(name, 17, 26);
  const room = Math.max(22, ...lines.map(({ length }) => Math.floor(length * 1.18)));
  return {
    name: labelOf(lines, FONT_SIZES.large),
    target: labelOf(target === name ? [] : [clipped(target, room)], FONT_SIZES.small),
  };
}

/** The first line of a block, less its brackets. */
export function headOf({ node, previous }: Block, source: SourceFile): string {
  if (node.kind === "Scatter")
    return `scatter ${node.variable.name} in ${source.textOf(node.collection)}`;
  const test = node.condition ? `if ${source.textOf(node.condition)}` : "";
  return previous ? `else ${test}` : test;
}

/** A box has room for at least two short lines, and says more if it is `width` wide. */
export function labelOfHead(head: string, width = 0): Label {
  const room = Math.floor(width / (FONT_SIZES.small * WIDTH_OF_CHARACTER));
  const lines = wrapped(clipped(head, 500), Math.max(22, room), Math.max(26, room));
  return labelOf(lines, FONT_SIZES.small);
}

function labelOf(lines: readonly string[], fontSize: number): Label {
  const longest = Math.max(0, ...lines.map(({ length }) => length));
  const lineHeight = fontSize + 3;
  const width = Math.ceil(longest * fontSize * WIDTH_OF_CHARACTER);
  return { lines, lineHeight, width, height: lines.length * lineHeight };
}

/** A text longer than `short` becomes two lines, as even as its words and `longest` allow. */
function wrapped(text: string, short: number, longest: number): string[] {
  const costOf = (at: number): number =>
    Math.max(at, text.length - at) + (text[at - 1] === " " ? 0 : 7);
  const breaks = Array.from(text.matchAll(/(?<=[ _.(])\S|(?<=[a-z])[A-Z]/g), ({ index }) => index);
  const [best] = breaks.filter((at) => at <= longest).sort((a, b) => costOf(a) - costOf(b));
  const lines = text.length <= short || !best ? [text] : [text.slice(0, best), text.slice(best)];
  return lines.map((line) => clipped(line, longest));
}
