import { defineRule, sortSections, type Node } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { isSection } from "../source/blocks.js";
import { keywordOf } from "../source/spaces.js";
import { visiting } from "../source/visiting.js";
import { reorder } from "./reorder.js";

export const SectionOrdering = defineRule({
  meta: {
    description: "Sections are in a fixed order.",
    explanation:
      "The order is `meta`, `parameter_meta`, `input`, the declarations and calls, `command`, `output`, `runtime` or `requirements`, and `hints`. In the `wdltools` style, the two metadata sections come last. In a draft-2 task, the declarations always come first, because Cromwell requires that.",
    examples: {
      bad: inTask("1.1", "runtime {}", "command <<< >>>"),
      good: inTask("1.1", "command <<< >>>", "runtime {}"),
    },
    tags: ["Style", "Sorting"],
    severity: "note",
    fixable: "safe",
    yieldsTo: ["MisleadingDeclarationOrder"],
    options: {
      style: {
        enum: ["stjude", "wdltools"],
        default: "stjude",
        description: "Whose order to follow.",
      },
    },
    messages: { misplaced: "{{item}} belongs before {{other}}" },
  },
  create({ source, options, report }) {
    const nameOf = (node: Node): string =>
      isSection(node)
        ? `\`${source.textOf(keywordOf(source.text, node))}\``
        : "the declarations and calls";
    return visiting(["Task", "Workflow", "Struct"], (definition) => {
      const items: readonly Node[] = definition.items;
      const sorted = sortSections(items, options.style, source.version);
      const ranks = new Map(sorted.map((item, index) => [item, index]));
      const rankAt = (index: number): number => ranks.get(items[index] ?? definition) ?? -1;
      const index = items.findIndex((_, place) => rankAt(place) < rankAt(place - 1));
      const [item, other] = [items[index], items[index - 1]];
      if (!item || !other) return;
      const data = { item: isSection(item) ? nameOf(item) : "this", other: nameOf(other) };
      const remedy = reorder(source, definition.name.end, items, sorted);
      report({ at: keywordOf(source.text, item), messageId: "misplaced", data, ...remedy });
    });
  },
});
