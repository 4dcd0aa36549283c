import { defineRule, sectionOf } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { constantText } from "../source/expressions.js";
import { visiting } from "../source/visiting.js";
import { descriptionOf, DOCUMENTED, entryOf, parameterEntriesOf } from "./metadata.js";

const SUMMARY = "Marks duplicate reads.";
const DETAIL =
  "Reads count as duplicates if they begin at the same place, on the same strand, and come from the same library of one sample.";

export const DescriptionLength = defineRule({
  meta: {
    description: "Descriptions fit on a line of the documentation.",
    explanation:
      "Lists cut a description off after 140 characters. What is longer belongs under `help`.",
    examples: {
      bad: inWorkflow("1.1", "meta {", `    description: "${SUMMARY} ${DETAIL}"`, "}"),
      good: inWorkflow(
        "1.1",
        "meta {",
        `    description: "${SUMMARY}"`,
        `    help: "${DETAIL}"`,
        "}",
      ),
    },
    tags: ["SprocketCompatibility"],
    severity: "note",
    options: {
      max_length: {
        type: "integer",
        minimum: 1,
        default: 140,
        description: "The most characters of a description.",
      },
    },
    messages: {
      long: "this description has {{length}} characters, and lists show {{max}}; move the rest to `help`",
    },
  },
  create: ({ options: { max_length: max }, report }) =>
    visiting(DOCUMENTED, (definition) => {
      const own = entryOf(sectionOf(definition, "MetaSection"), "description")?.value;
      for (const value of [own, ...parameterEntriesOf(definition).map(descriptionOf)]) {
        const { length } = [...(constantText(value) ?? "")];
        if (value && length > max) report({ at: value, messageId: "long", data: { length, max } });
      }
    }),
});
