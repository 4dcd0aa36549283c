import {
  sortImports,
  sortInputs,
  sortSections,
  blockOf,
  type Call,
  type Document,
  type InputSection,
  type Node,
  type Struct,
  type Task,
  type Workflow,
} from "@wdl-lint/core";
import type { Doc } from "prettier";
import { commentsAt } from "../comments/attached.js";
import { hasBlankAfter, printAtLineEnd, printLines } from "../comments/print.js";
import { commas, printBlock } from "./blocks.js";
import { group, hardline, indent, join, line } from "./builders.js";
import { keepingHeading, printItems, type ItemStyle } from "./items.js";
import type { Layout } from "./layout.js";

export function printDocument(layout: Layout, document: Document): Doc {
  const { source, options } = layout;
  const imports = document.items.filter((item) => item.kind === "Import");
  const sorted = [
    ...(options.wdlSortImports ? keepingHeading(layout, imports, sortImports(imports)) : imports),
  ].reverse();
  const items = document.items.map((item) =>
    item.kind === "Import" ? (sorted.pop() ?? item) : item,
  );
  const body = printItems(layout, document, items, {
    spacing: (item, before) =>
      item.kind === "Import" && before.kind === "Import" && item !== before ? "never" : "always",
  });
  const { version } = document;
  const parts: Doc[] = body.length > 0 ? [group(body, { shouldBreak: true }), hardline] : [];
  if (!version) return parts;

  const preamble = commentsAt(version, "before");
  const last = preamble.at(-1);
  // St. Jude's guide has the version line right under the licence lines.
  const staysClose =
    last && /^# ?(?:SPDX-|Copyright\b|©)/.test(last.text) && !hasBlankAfter(source, last);
  return [
    last ? [printLines(source, preamble), hardline, staysClose ? "" : hardline] : "",
    ["version ", version.spelling, printAtLineEnd(source, version), hardline],
    parts.length > 0 ? [hardline, parts] : "",
  ];
}

const isSection = ({ kind }: Node): boolean => kind.endsWith("Section");

/** The braces of a definition, scatter or conditional. Each section stands apart. */
export function printBody(layout: Layout, node: Node, items: readonly Node[]): Doc {
  const spacing: ItemStyle["spacing"] = (item, before) =>
    isSection(item) || isSection(before) ? "always" : "kept";
  return printBlock(layout, node, items, { brackets: "{}", isBroken: true, spacing });
}

export function printDefinition(layout: Layout, node: Task | Workflow | Struct): Doc {
  const given: readonly Node[] = node.items;
  const items = layout.options.wdlSortSections
    ? keepingHeading(layout, given, sortSections(given, layout.style, layout.source.version))
    : given;
  return [node.kind.toLowerCase(), " ", node.name.name, " ", printBody(layout, node, items)];
}

/** St. Jude's guide has no blank line inside a section. */
export function sectionSpacing({ style }: Layout): ItemStyle["spacing"] {
  return () => (style === "stjude" ? "headed" : "kept");
}

export function printSection(
  layout: Layout,
  keyword: string,
  node: Node,
  items: readonly Node[],
): Doc {
  return [
    keyword,
    " ",
    printBlock(layout, node, items, {
      brackets: "{}",
      isBroken: true,
      spacing: sectionSpacing(layout),
    }),
  ];
}

export function printInputs(layout: Layout, node: InputSection): Doc {
  const { items } = node;
  return printSection(
    layout,
    "input",
    node,
    layout.options.wdlSortInputs ? keepingHeading(layout, items, sortInputs(items)) : items,
  );
}

export function printCall(layout: Layout, call: Call): Doc {
  const { source, style } = layout;
  const { target, alias, after, inputs, inputKeyword } = call;
  const head = [
    "call ",
    join(
      ".",
      target.map(({ name }) => name),
    ),
    alias ? [" as ", alias.name] : "",
    after.map(({ name }) => [" after ", name]),
  ];
  if (!blockOf(source.text, call)) return head;
  const itemStyle: ItemStyle = { spacing: () => "kept", ...commas(layout, true) };
  const isBroken = inputs.length > 1 || style === "wdltools";
  if (!inputKeyword)
    return [
      head,
      " ",
      printBlock(layout, call, inputs, { ...itemStyle, brackets: "{}", isPadded: true, isBroken }),
    ];

  const items = printItems(layout, call, inputs, itemStyle);
  const rest = [
    "input:",
    printAtLineEnd(source, call, "open"),
    items.length > 0 ? indent([line, items]) : "",
  ];
  return group([head, " {", style === "wdltools" ? indent([line, rest]) : [" ", rest], line, "}"], {
    shouldBreak: isBroken,
  });
}
