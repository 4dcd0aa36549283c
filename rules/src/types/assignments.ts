import type { Expression, Model, Type, Visitors } from "@wdl-lint/core";

/** A value with the type of the declaration or call input that takes it. */
export interface Assignment {
  readonly name: string;
  readonly wanted: Type;
  readonly value: Expression;
  readonly isTaskOutput: boolean;
}

export function visitingAssignments(
  model: Model,
  visit: (assignment: Assignment) => void,
): Visitors {
  return {
    Declaration({ name, type, value }, ancestors) {
      if (!value) return;
      const isTaskOutput = ancestors[1]?.kind === "Task" && ancestors[2]?.kind === "OutputSection";
      visit({ name: name.name, wanted: model.typeOf(type), value, isTaskOutput });
    },
    CallInput({ name, value }) {
      const input = model.definitionOf(name);
      if (input?.kind === "variable")
        visit({ name: name.name, wanted: input.type, value, isTaskOutput: false });
    },
  };
}
