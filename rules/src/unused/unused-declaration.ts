import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { unusedVariables } from "./usage.js";

export const UnusedDeclaration = defineRule({
  meta: {
    description: "Every private declaration is used.",
    explanation:
      "A value that is computed and never used is either left over or, worse, meant for a place that has a fixed value instead.",
    examples: {
      bad: inTask("1.1", "Int disk_gb = 50", 'runtime { disks: "10 GiB" }'),
      good: inTask("1.1", "Int disk_gb = 50", 'runtime { disks: "~{disk_gb} GiB" }'),
    },
    tags: ["Unused"],
    check: true,
    yieldsTo: [
      "DuplicateDeclaration",
      "IgnoredResourceInput",
      "MismatchedName",
      "ShellVariable",
      "WrongVariable",
    ],
    messages: { unused: "`{{name}}` is declared but never used" },
  },
  create({ model, report }) {
    for (const { name, nameRange } of unusedVariables(model, "private")) {
      report({ at: nameRange, messageId: "unused", data: { name } });
    }
  },
});
