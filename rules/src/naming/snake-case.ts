import { defineRule, type Definition, type Edit, type Model, type Node } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { replace } from "../source/edits.js";
import { ALLOWED_NAMES, caseOption, misfit, type Case } from "./cases.js";

export const SnakeCase = defineRule({
  meta: {
    description: "Tasks, workflows and variables are named in snake_case.",
    explanation:
      "With one convention, nobody has to look up how a name is spelt, in the code or in an inputs file. The options give a kind of name another case. The fix renames private declarations only, since other files may use the rest.",
    examples: {
      bad: inTask("1.1", "input { File referenceFasta }"),
      good: inTask("1.1", "input { File reference_fasta }"),
    },
    tags: ["Naming", "Style", "Clarity"],
    fixable: "unsafe",
    aliases: { NamingConvention: [] },
    options: {
      task: caseOption("tasks", "snake_case"),
      workflow: caseOption("workflows", "snake_case"),
      variable: caseOption("inputs, outputs and private declarations", "snake_case"),
      struct_member: caseOption("a struct's members", "snake_case"),
      alias: caseOption(
        "what follows `as` in a call or import, and of a scatter's variable",
        "any",
      ),
      allowed_names: ALLOWED_NAMES,
    },
    messages: { case: "`{{name}}` is not in {{case}}; write `{{expected}}`" },
  },
  create({ model, options, report }) {
    const caseOf = (definition: Definition): Case => {
      const { kind } = definition;
      if (kind === "task" || kind === "workflow") return options[kind];
      if (kind === "call") return definition.node.alias ? options.alias : "any";
      if (kind === "namespace") return definition.node.namespace ? options.alias : "any";
      if (kind !== "variable") return "any";
      if (definition.role === "scatter") return options.alias;
      return definition.role === "member" ? options.struct_member : options.variable;
    };
    let names: Names | undefined;
    for (const definition of model.definitions) {
      const data = misfit(definition.name, caseOf(definition));
      if (!data || options.allowed_names.includes(definition.name)) continue;
      const fix = isPrivate(definition)
        ? renaming(model, definition, data.expected, (names ??= namesIn(model)))
        : undefined;
      report({ at: definition.nameRange, messageId: "case", data, fix });
    }
  },
});

interface Names {
  readonly taken: ReadonlySet<string>;
  readonly shorthands: ReadonlySet<Node>;
}

function namesIn({ definitions }: Model): Names {
  const inputs = definitions.flatMap((each) => (each.kind === "call" ? each.node.inputs : []));
  return {
    taken: new Set(definitions.map(({ name }) => name)),
    shorthands: new Set(inputs.filter(({ shorthand }) => shorthand).map(({ value }) => value)),
  };
}

function isPrivate(definition: Definition): boolean {
  if (definition.kind !== "variable" || definition.role !== "private") return false;
  return definition.node.kind === "Declaration" && !definition.node.env;
}

/** A call's input that is written once names the callee's input too, which has to stay. */
function renaming(
  model: Model,
  definition: Definition,
  name: string,
  { taken, shorthands }: Names,
): Edit[] | undefined {
  if (taken.has(name)) return undefined;
  const uses = model
    .referencesTo(definition)
    .map((use) => replace(use, shorthands.has(use) ? `${use.name} = ${name}` : name));
  return [replace(definition.nameRange, name), ...uses];
}
