import { defineRule, isAtLeast, sectionOf } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { keywordOf } from "../source/spaces.js";

export const RequirementsSection = defineRule({
  meta: {
    description: "From WDL 1.2 on, a task has a `requirements` section.",
    explanation:
      "Without one it runs with whatever software and resources the engine happens to have.",
    examples: {
      bad: inTask("1.2"),
      good: inTask("1.2", 'requirements { container: "ubuntu:24.04" }'),
    },
    tags: ["Completeness", "Portability", "Deprecated"],
    yieldsTo: ["DeprecatedRuntimeSection"],
    messages: {
      missing: "`{{name}}` has no `requirements` section",
      runtime: "`{{name}}` has `runtime` in the place of `requirements`",
    },
  },
  create: ({ source, report }) => ({
    Task(task) {
      if (!isAtLeast(source.version, "1.2") || sectionOf(task, "RequirementsSection")) return;
      const runtime = sectionOf(task, "RuntimeSection");
      const data = { name: task.name.name };
      if (runtime) report({ at: keywordOf(source.text, runtime), messageId: "runtime", data });
      else report({ at: task.name, messageId: "missing", data });
    },
  }),
});
