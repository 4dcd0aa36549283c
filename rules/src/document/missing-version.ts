import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { keywordOf } from "../source/spaces.js";

export const MissingVersion = defineRule({
  meta: {
    description: "A file has a version line.",
    explanation:
      "Without one it is draft-2, which newer engines do not run and newer files cannot import. The move to 1.0 takes `input` sections, and `~{}` for `${}` between `<<<` and `>>>`.",
    examples: { bad: "workflow example {}\n", good: inWorkflow("1.0") },
    tags: ["Portability", "Deprecated"],
    messages: { missing: "this file has no version line, so it is read as draft-2" },
  },
  create({ source: { text, tree }, report }) {
    const [first] = tree.items;
    if (first && !tree.version) report({ at: keywordOf(text, first), messageId: "missing" });
  },
});
