import { defineRule, sortInputs } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { keywordOf } from "../source/spaces.js";
import { reorder } from "./reorder.js";

export const InputSorted = defineRule({
  meta: {
    description: "Inputs are sorted: required, then optional, then those with a default.",
    explanation:
      "Whoever calls the task sees first what must be given. Within each group the order is `File`, `Directory`, non-empty arrays, arrays, structs, `Object`, maps, pairs, `String`, `Boolean`, `Float`, `Int`, with compound types ordered by what they hold.",
    examples: {
      bad: inWorkflow(
        "1.1",
        "input {",
        "    Int threads = 4",
        "    String sample",
        "    File bam",
        "}",
      ),
      good: inWorkflow(
        "1.1",
        "input {",
        "    File bam",
        "    String sample",
        "    Int threads = 4",
        "}",
      ),
    },
    tags: ["Sorting"],
    severity: "note",
    fixable: "safe",
    messages: { unsorted: "these inputs are not sorted: `{{name}}` belongs before `{{other}}`" },
  },
  create: ({ source, report }) => ({
    InputSection(section) {
      const sorted = sortInputs(section.items);
      const index = section.items.findIndex((item, place) => item !== sorted[place]);
      if (index < 0) return;
      const data = {
        name: sorted[index]?.name.name ?? "",
        other: section.items[index]?.name.name ?? "",
      };
      const remedy = reorder(source, section.start, section.items, sorted);
      report({ at: keywordOf(source.text, section), messageId: "unsorted", data, ...remedy });
    },
  }),
});
