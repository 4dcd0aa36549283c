import { defineRule, type Type } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { wordsOf } from "../naming/cases.js";
import { unusedVariables } from "./usage.js";

/** How the names of indexes and other companion files end, BWA's among them. */
const COMPANION =
  /(?:index|indexes|indices|idx|idxs|dict|dictionary|fai|[bc]r?ais?|tbis?|csis?)$|^(?:amb|ann|bwt|pac|sa|alt|gzi|pbi|sbi|md5)$/;

export const UnusedInput = defineRule({
  meta: {
    description: "Every input is used.",
    explanation:
      "Whoever sets an unused input expects an effect, and gets none. A file named like an index (`bam_index`, `vcf_tbi`, `ref_dict`) is not reported: it is an input so that the engine puts it beside its main file. Nor is an `env` input.",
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
    yieldsTo: ["IgnoredResourceInput", "ShellVariable"],
    messages: { unused: "the input `{{name}}` is never used" },
  },
  create({ model, report }) {
    for (const { name, nameRange, type } of unusedVariables(model, "input")) {
      if (!isCompanion(name, type)) report({ at: nameRange, messageId: "unused", data: { name } });
    }
  },
});

function isCompanion(name: string, type: Type): boolean {
  if (type.kind === "Array") return isCompanion(name, type.element);
  const words = wordsOf(name).filter((word) => !/^(?:files?|\d+)$/.test(word));
  return type.kind === "File" && (COMPANION.test(words.at(-1) ?? "") || words.includes("index"));
}
