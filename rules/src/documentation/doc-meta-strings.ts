import { defineRule, sectionOf, type MetaEntry } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { visiting } from "../source/visiting.js";
import { DOCUMENTED, parameterEntriesOf } from "./metadata.js";

const TEXT_KEYS = new Set(["description", "help", "external_help", "warning", "category", "group"]);

export const DocMetaStrings = defineRule({
  meta: {
    description: "The keys that documentation shows as text have strings for values.",
    explanation:
      "They are `description`, `help`, `external_help`, `warning`, `category` and `group`. A parameter's entry is a string, or an object with such keys. Anything else is left off the page.",
    examples: {
      bad: inWorkflow("1.1", 'meta { category: ["QC"] }'),
      good: inWorkflow("1.1", 'meta { category: "QC" }'),
    },
    tags: ["SprocketCompatibility"],
    messages: {
      key: "`{{name}}` must be a string",
      parameter: "the entry of `{{name}}` must be a string or an object",
    },
  },
  create({ report }) {
    const checkKeys = (entries: readonly MetaEntry[] = []): void => {
      for (const { key, value } of entries) {
        if (TEXT_KEYS.has(key.name) && value.kind !== "StringLiteral")
          report({ at: key, messageId: "key", data: { name: key.name } });
      }
    };
    return visiting(DOCUMENTED, (definition) => {
      checkKeys(sectionOf(definition, "MetaSection")?.entries);
      for (const { key, value } of parameterEntriesOf(definition)) {
        if (value.kind === "MetaObject") checkKeys(value.entries);
        else if (value.kind !== "StringLiteral")
          report({ at: key, messageId: "parameter", data: { name: key.name } });
      }
    });
  },
});
