import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { visitingAssignments } from "./assignments.js";
import { leadingText, stringsAsPaths } from "./path-values.js";

export const HostPathLiterals = defineRule({
  meta: {
    description: "No file or directory is an absolute path on someone's machine.",
    explanation: "Such a path works where it was written. It belongs in that site's inputs file.",
    examples: {
      bad: inWorkflow("1.1", 'input { File reference = "/data/hg38.fa" }'),
      good: inWorkflow("1.1", "input { File reference }"),
    },
    tags: ["Portability"],
    messages: {
      absolute: "`{{name}}` is set to a path of one machine; leave it to the inputs file",
    },
  },
  create: ({ model, report }) =>
    visitingAssignments(model, ({ name, wanted, value, isTaskOutput }) => {
      for (const at of isTaskOutput ? [] : stringsAsPaths(model, value, wanted)) {
        const isAbsolute = /^(?:\/(?!dev\/null$)|~\/|[A-Za-z]:(?:\\|\/(?!\/))|file:\/\/)/.test(
          leadingText(at),
        );
        if (isAbsolute) report({ at, messageId: "absolute", data: { name } });
      }
    }),
});
