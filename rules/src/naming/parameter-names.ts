import { defineRule, type Rule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

function parameterNameRule(
  role: "input" | "output",
  prefix: RegExp,
  declare: (name: string) => string,
): Rule {
  return defineRule({
    meta: {
      description: `An ${role}'s name says what it is, and not that it is an ${role}.`,
      explanation: `The section says already that it is an ${role}, so a prefix such as \`${role}_\` or \`${role.slice(0, -3)}_\` only adds length. A name of one or two letters says too little.`,
      examples: {
        bad: inWorkflow("1.1", declare(`${role}_bam`)),
        good: inWorkflow("1.1", declare("sorted_bam")),
      },
      tags: ["Naming", "Style"],
      severity: "note",
      options: {
        min_length: {
          type: "integer",
          minimum: 0,
          default: 3,
          description: "The fewest characters of a name.",
        },
        check_prefixes: {
          type: "boolean",
          default: true,
          description: "Whether a prefix is reported.",
        },
      },
      messages: {
        short: `\`{{name}}\` is too short to say what this ${role} is`,
        prefix: `\`{{name}}\` needs no prefix to say that it is an ${role}`,
      },
    },
    create({ model, options, report }) {
      for (const definition of model.definitions) {
        if (definition.kind !== "variable" || definition.role !== role) continue;
        const { name, nameRange: at } = definition;
        if (name.length < options.min_length) report({ at, messageId: "short", data: { name } });
        else if (options.check_prefixes && prefix.test(name))
          report({ at, messageId: "prefix", data: { name } });
      }
    },
  });
}

export const InputName = parameterNameRule(
  "input",
  /^[iI]n[A-Z_]|^(?:[iI]nput|INPUT)/,
  (name) => `input { File ${name} }`,
);

export const OutputName = parameterNameRule(
  "output",
  /^[oO]ut[A-Z_]|^(?:[oO]utput|OUTPUT)/,
  (name) => `output { File ${name} = "a.bam" }`,
);
