import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

const options = { functions: ["round"] };

export const RestrictedFeatures = defineRule({
  meta: {
    description: "The types and functions that a project has ruled out are not used.",
    explanation:
      "A team may avoid what one of its engines lacks, or what it finds unclear. The `wdltools` preset rules out `Directory` and `round`.",
    examples: {
      bad: { code: inWorkflow("1.1", "Int disk_gb = round(10.4)"), options },
      good: { code: inWorkflow("1.1", "Int disk_gb = ceil(10.4)"), options },
    },
    tags: ["Style"],
    severity: "note",
    options: {
      types: {
        type: "array",
        items: { type: "string" },
        default: [],
        description: "The names of the types.",
      },
      functions: {
        type: "array",
        items: { type: "string" },
        default: [],
        description: "The names of the functions.",
      },
    },
    messages: { restricted: "this project does not use `{{name}}`" },
  },
  create: ({ options: { types, functions }, report }) => ({
    TypeAnnotation({ name }) {
      if (types.includes(name.name))
        report({ at: name, messageId: "restricted", data: { name: name.name } });
    },
    FunctionCall({ name }) {
      if (functions.includes(name.name))
        report({ at: name, messageId: "restricted", data: { name: name.name } });
    },
  }),
});
