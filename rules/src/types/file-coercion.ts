import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { visitingAssignments } from "./assignments.js";
import { leadingText, stringsAsPaths } from "./path-values.js";

export const FileCoercion = defineRule({
  meta: {
    description: "A string becomes a file only in a task's outputs.",
    explanation:
      "Elsewhere it assumes that something lies at that path, which holds on one machine and not in the cloud. Take the file as an input. A URL such as `gs://…` is the same everywhere, and is exempt.",
    examples: {
      bad: inWorkflow("1.1", "input { File bam }", 'File bai = "~{bam}.bai"'),
      good: inWorkflow("1.1", "input {", "    File bam", "    File bai", "}"),
    },
    tags: ["Portability"],
    severity: "note",
    yieldsTo: ["HostPathLiterals"],
    messages: { coercion: "this string is taken for a path by `{{name}}`; pass a `File`" },
  },
  create: ({ model, report }) =>
    visitingAssignments(model, ({ name, wanted, value, isTaskOutput }) => {
      if (isTaskOutput) return;
      const at = stringsAsPaths(model, value, wanted).find(
        (string) => !/^\w+:\/\//.test(leadingText(string)),
      );
      if (at) report({ at, messageId: "coercion", data: { name } });
    }),
});
