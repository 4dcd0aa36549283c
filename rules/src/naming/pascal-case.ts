import { defineRule } from "@wdl-lint/core";
import { toPascalCase } from "./cases.js";

export const PascalCase = defineRule({
  meta: {
    description: "Structs and enums are named in PascalCase.",
    explanation: "They stand where `File` and `Array` do, and should look like types.",
    examples: {
      bad: "version 1.1\n\nstruct read_group {\n    String id\n}\n",
      good: "version 1.1\n\nstruct ReadGroup {\n    String id\n}\n",
    },
    tags: ["Naming", "Style", "Clarity"],
    messages: { case: "`{{name}}` is not in PascalCase; write `{{expected}}`" },
  },
  create({ model, report }) {
    for (const { kind, name, nameRange } of model.definitions) {
      if ((kind !== "struct" && kind !== "enum") || /^[A-Z][^_]*$/.test(name)) continue;
      report({ at: nameRange, messageId: "case", data: { name, expected: toPascalCase(name) } });
    }
  },
});
