import { defineRule, type Definition } from "@wdl-lint/core";
import { calling } from "../examples.js";

const NOUNS: Partial<Record<Definition["kind"], string>> = {
  namespace: "an import",
  struct: "a struct",
  enum: "an enum",
  task: "a task",
  workflow: "the workflow",
};

export const NameCollision = defineRule({
  meta: {
    description: "A variable or call is not named like a task, workflow, struct or import.",
    explanation:
      "An engine knows from the place which is meant, and a reader has to work it out. A call that has its own task's name is the normal case, and is exempt.",
    examples: {
      bad: calling("1.1", "input { Boolean align }"),
      good: calling("1.1", "input { Boolean needs_alignment }"),
    },
    tags: ["Naming", "Clarity"],
    severity: "note",
    messages: { collision: "`{{name}}` is also the name of {{other}}" },
  },
  create({ model, report }) {
    const others = new Map<string, Definition>(model.types);
    for (const definition of model.definitions)
      if (NOUNS[definition.kind]) others.set(definition.name, definition);
    for (const definition of model.definitions) {
      const { kind, name, nameRange } = definition;
      const other = kind === "namespace" ? model.types.get(name) : others.get(name);
      const isNamed =
        kind === "call"
          ? definition.node.alias
          : kind === "variable"
            ? definition.role !== "member"
            : kind === "namespace";
      if (!other || !isNamed || (kind === "call" && definition.callee === other)) continue;
      report({
        at: nameRange,
        messageId: "collision",
        data: { name, other: NOUNS[other.kind] ?? "" },
      });
    }
  },
});
