import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";

export const EmptyOutputs = defineRule({
  meta: {
    description: "A task has outputs.",
    explanation:
      "What it does not declare is thrown away. A task that runs only for its effect, such as an upload, can be excepted.",
    examples: {
      bad: inTask("1.1", "command <<< date > started.txt >>>"),
      good: inTask(
        "1.1",
        "command <<< date > started.txt >>>",
        'output { File started = "started.txt" }',
      ),
    },
    tags: ["Completeness"],
    severity: "note",
    messages: { empty: "`{{name}}` has no outputs" },
  },
  create({ model, report }) {
    for (const { name, nameRange, outputs } of model.tasks.values()) {
      if (outputs.size === 0) report({ at: nameRange, messageId: "empty", data: { name } });
    }
  },
});
