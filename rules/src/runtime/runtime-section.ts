import { defineRule, isAtLeast, sectionOf } from "@wdl-lint/core";
import { inTask } from "../examples.js";

export const RuntimeSection = defineRule({
  meta: {
    description: "Up to WDL 1.1, a task has a `runtime` section.",
    explanation:
      "Without one it runs with whatever software and resources the engine happens to have.",
    examples: { bad: inTask("1.1"), good: inTask("1.1", 'runtime { container: "ubuntu:24.04" }') },
    tags: ["Completeness", "Portability"],
    messages: { missing: "`{{name}}` has no `runtime` section" },
  },
  create: ({ source, report }) => ({
    Task(task) {
      if (isAtLeast(source.version, "1.2") || sectionOf(task, "RuntimeSection")) return;
      report({ at: task.name, messageId: "missing", data: { name: task.name.name } });
    },
  }),
});
