import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { variablesBehind, visitingRequirements } from "./attributes.js";

export const ParameterizedResources = defineRule({
  meta: {
    description: "A task's CPUs, memory and disks depend on its inputs.",
    explanation:
      "A fixed amount fits one size of data. With an input behind it, a user with more does not have to edit the task.",
    examples: {
      bad: inTask("1.1", 'runtime { memory: "8 GiB" }'),
      good: inTask("1.1", "input { Int memory_gb = 8 }", 'runtime { memory: "~{memory_gb} GiB" }'),
    },
    tags: ["Portability"],
    severity: "note",
    messages: { fixed: "`{{key}}` is fixed; let an input set it, or compute it from one" },
  },
  create: ({ model, report }) =>
    visitingRequirements(({ key, value }) => {
      if (!["cpu", "memory", "disks"].includes(key.name)) return;
      if ([...variablesBehind(model, value)].some(({ role }) => role === "input")) return;
      report({ at: value, messageId: "fixed", data: { key: key.name } });
    }),
});
