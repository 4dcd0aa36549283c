import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { toSnakeCase } from "./cases.js";

export const SnakeCase = defineRule({
  meta: {
    description: "Tasks, workflows and variables are named in snake_case.",
    explanation:
      "With one convention, nobody has to look up how a name is spelt, in the code or in an inputs file.",
    examples: {
      bad: inTask("1.1", "input { File referenceFasta }"),
      good: inTask("1.1", "input { File reference_fasta }"),
    },
    tags: ["Naming", "Style", "Clarity"],
    messages: { case: "`{{name}}` is not in snake_case; write `{{expected}}`" },
  },
  create({ model, report }) {
    for (const definition of model.definitions) {
      const { kind, name, nameRange } = definition;
      const isChecked =
        kind === "variable"
          ? definition.role !== "scatter"
          : kind === "task" || kind === "workflow";
      if (!isChecked || !/[A-Z]|__|_$/.test(name)) continue;
      report({ at: nameRange, messageId: "case", data: { name, expected: toSnakeCase(name) } });
    }
  },
});
