import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { keywordOf } from "../source/spaces.js";
import { entryOf } from "./metadata.js";

export const MetaDescription = defineRule({
  meta: {
    description: "A `meta` section has a `description`.",
    explanation:
      "It is the line that lists of tasks and workflows show. Begin it with a verb, and put what is longer under `help`.",
    examples: {
      bad: inWorkflow("1.1", 'meta { category: "QC" }'),
      good: inWorkflow("1.1", 'meta { description: "Checks a BAM." }'),
    },
    tags: ["Completeness", "Documentation", "SprocketCompatibility"],
    severity: "note",
    messages: { missing: "this `meta` has no `description`" },
  },
  create: ({ source, report }) => ({
    MetaSection(section) {
      if (!entryOf(section, "description"))
        report({ at: keywordOf(source.text, section), messageId: "missing" });
    },
  }),
});
