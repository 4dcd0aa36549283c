import { defineRule } from "@wdl-lint/core";
import { ALLOWED_NAMES, caseOption, misfit } from "./cases.js";

export const PascalCase = defineRule({
  meta: {
    description: "Structs and enums are named in PascalCase.",
    explanation: "They stand where `File` and `Array` do, and should look like types.",
    examples: {
      bad: "version 1.1\n\nstruct read_group {\n    String id\n}\n",
      good: "version 1.1\n\nstruct ReadGroup {\n    String id\n}\n",
    },
    tags: ["Naming", "Style", "Clarity"],
    aliases: { NamingConvention: [] },
    options: { type: caseOption("structs and enums", "pascal_case"), allowed_names: ALLOWED_NAMES },
    messages: { case: "`{{name}}` is not in {{case}}; write `{{expected}}`" },
  },
  create({ model, options, report }) {
    for (const { kind, name, nameRange } of model.definitions) {
      const data = kind === "struct" || kind === "enum" ? misfit(name, options.type) : undefined;
      if (data && !options.allowed_names.includes(name))
        report({ at: nameRange, messageId: "case", data });
    }
  },
});
