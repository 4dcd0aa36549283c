import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { ALLOWED_NAMES, wordsOf } from "./cases.js";

/** `File` and `String` are left out: `bed_file` and `query_string` are ordinary words. */
const TYPE_WORDS = new Map(
  Object.entries({
    Int: ["int", "integer"],
    Float: ["float"],
    Boolean: ["bool", "boolean"],
    Directory: ["dir", "directory"],
    Array: ["array"],
    Map: ["map"],
    Pair: ["pair"],
  }),
);

export const DeclarationName = defineRule({
  meta: {
    description: "A declaration's name does not repeat its type.",
    explanation: "The type stands right before it, and the name is wrong as soon as that changes.",
    examples: {
      bad: inWorkflow("1.1", "input { Array[File] bam_array }"),
      good: inWorkflow("1.1", "input { Array[File] bams }"),
    },
    tags: ["Naming", "Style", "Clarity"],
    severity: "note",
    options: { allowed_names: ALLOWED_NAMES },
    messages: { repeats: "`{{name}}` repeats its type in the word `{{word}}`" },
  },
  create: ({ options, report }) => ({
    Declaration({ name, type }) {
      const banned = TYPE_WORDS.get(type.name.name);
      const word = banned && wordsOf(name.name).find((each) => banned.includes(each));
      if (word && !options.allowed_names.includes(name.name)) {
        report({ at: name, messageId: "repeats", data: { name: name.name, word } });
      }
    },
  }),
});
