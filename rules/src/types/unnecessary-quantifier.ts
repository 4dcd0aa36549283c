import { defineRule, typeName } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

export const UnnecessaryQuantifier = defineRule({
  meta: {
    description: "A declaration that always has a value is not optional.",
    explanation:
      "The `?` makes every use deal with a case that never comes. Inputs are exempt, and so are a task's output files, where it allows the file to be missing.",
    examples: {
      bad: inWorkflow("1.1", "Int? lanes = 4"),
      good: inWorkflow("1.1", "Int lanes = 4"),
    },
    tags: ["Clarity"],
    severity: "note",
    messages: { needless: "`{{name}}` always has a value, so it needs no `?`" },
  },
  create({ model, report }) {
    const isDoubtful = (start: number, end: number): boolean =>
      model.tolerances.some(
        (each) => each.code === "OptionalCoercion" && start <= each.start && each.start < end,
      );
    return {
      Declaration({ name, type, value, start, end }, ancestors) {
        const definition = type.optional && value ? model.definitionOf(name) : undefined;
        if (!value || definition?.kind !== "variable" || definition.role === "input") return;
        const actual = model.typeOf(value);
        const mayBeMissing =
          definition.role === "output" &&
          ancestors[1]?.kind === "Task" &&
          /\b(?:File|Directory)\b/.test(typeName(definition.type));
        if (actual.optional || actual.kind === "Any" || mayBeMissing || isDoubtful(start, end))
          return;
        report({ at: type, messageId: "needless", data: { name: name.name } });
      },
    };
  },
});
