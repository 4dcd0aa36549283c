import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { isCompanion, isForOrdering } from "./companions.js";
import { unusedVariables } from "./usage.js";

export const UnusedInput = defineRule({
  meta: {
    description: "Every input is used.",
    explanation:
      "Whoever sets an unused input expects an effect, and gets none. A file named like an index (`bam_index`, `vcf_tbi`, `ref_dict`, `ref_0123`) is not reported, because it is an input so that the engine puts it next to its main file. An input that only makes one call wait for another (`ready`, `done`, `wait_for`) and an `env` input are not reported either.",
    examples: {
      bad: inTask("1.1", "input { Int threads }", "command <<< sort names.txt >>>"),
      good: inTask(
        "1.1",
        "input { Int threads }",
        "command <<< sort --parallel ~{threads} names.txt >>>",
      ),
    },
    tags: ["Unused"],
    check: true,
    yieldsTo: [
      "CrossedCallInput",
      "DuplicateDeclaration",
      "ForgottenCallInput",
      "IgnoredInput",
      "IgnoredResourceInput",
      "MismatchedName",
      "ShellVariable",
      "WrongVariable",
    ],
    messages: { unused: "the input `{{name}}` is never used" },
  },
  create({ model, report }) {
    for (const { name, nameRange, type } of unusedVariables(model, "input")) {
      if (isCompanion(name, type) || isForOrdering(name, type)) continue;
      report({ at: nameRange, messageId: "unused", data: { name } });
    }
  },
});
