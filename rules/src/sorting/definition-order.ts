import { defineRule } from "@wdl-lint/core";
import { reorder } from "./reorder.js";

const RANKS = { Enum: 0, Struct: 0, Workflow: 1, Task: 2 };
const TASK = "task align {\n    command <<< >>>\n}\n";

export const DefinitionOrder = defineRule({
  meta: {
    description: "A file has its structs first, then its workflow, then its tasks.",
    explanation: "The reader meets the types and the overview before the details.",
    examples: {
      bad: `version 1.1\n\n${TASK}\nworkflow example {}\n`,
      good: `version 1.1\n\nworkflow example {}\n\n${TASK}`,
    },
    tags: ["Sorting"],
    severity: "note",
    fixable: "safe",
    messages: { misplaced: "`{{name}}` belongs before `{{other}}`" },
  },
  create({ source, report }) {
    const { version, items } = source.tree;
    const definitions = items.filter((item) => item.kind !== "Import");
    const sorted = definitions.toSorted((a, b) => RANKS[a.kind] - RANKS[b.kind]);
    const index = definitions.findIndex((item, place) => item !== sorted[place]);
    const [item, other] = [sorted[index], definitions[index]];
    if (!item || !other) return;
    const from = (
      items.findLast(({ kind }) => kind === "Import") ??
      version ?? { end: definitions[0]?.start ?? 0 }
    ).end;
    const remedy =
      from <= (definitions[0]?.start ?? 0) ? reorder(source, from, definitions, sorted) : {};
    report({
      at: item.name,
      messageId: "misplaced",
      data: { name: item.name.name, other: other.name.name },
      ...remedy,
    });
  },
});
