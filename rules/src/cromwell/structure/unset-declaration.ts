import { inWorkflow } from "../../examples.js";
import { cromwellRule } from "../dialect.js";

export const CromwellUnsetDeclaration = cromwellRule({
  meta: {
    description: "Every declaration outside `input` has a value, as Cromwell requires.",
    explanation:
      "From WDL 1.0 on, Cromwell rejects a declaration without a value anywhere but in an `input` section or a struct. This applies to optional declarations too.",
    examples: {
      bad: inWorkflow("1.0", "File? no_file"),
      good: inWorkflow("1.0", "input { File? no_file }"),
    },
    messages: {
      unset:
        "Cromwell rejects `{{name}}`, because it has no value and is not an input; give it a value, or move it to `input`",
    },
  },
  create({ model, dialect, report }) {
    if (dialect === "draft-2") return;
    for (const definition of model.definitions) {
      if (definition.kind !== "variable" || definition.role !== "private") continue;
      const { name, nameRange: at, node } = definition;
      if (node.kind === "Declaration" && !node.value)
        report({ at, messageId: "unset", data: { name } });
    }
  },
});
