import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

export const DeprecatedObject = defineRule({
  meta: {
    description: "The type `Object` is not used.",
    explanation:
      "Nothing about an object's members is checked until the run gets there. A struct holds the same and is checked at once. Draft-2 has no structs, and is exempt.",
    examples: {
      bad: inWorkflow("1.1", "input { Object sample }"),
      good: `${inWorkflow("1.1", "input { Sample sample }")}\nstruct Sample {\n    String id\n}\n`,
    },
    tags: ["Deprecated"],
    severity: "note",
    messages: { object: "`Object` is deprecated; define a struct" },
  },
  create: ({ source, report }) => ({
    TypeAnnotation({ name }) {
      if (name.name === "Object" && source.version !== "draft-2")
        report({ at: name, messageId: "object" });
    },
  }),
});
