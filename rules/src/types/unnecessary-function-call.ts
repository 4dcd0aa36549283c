import { defineRule, type Expression, type Model, type Type } from "@wdl-lint/core";
import { computedInputsIn, isInTaskDeclaration } from "../cromwell/computed-defaults.js";
import { inWorkflow } from "../examples.js";
import { replace, unlessCommented } from "../source/edits.js";

export const UnnecessaryFunctionCall = defineRule({
  meta: {
    description: "`select_first`, `select_all` and `defined` are used only on what is optional.",
    explanation:
      "On anything else they always give the same, so a fallback or a branch is never reached. Often the input was meant to have a `?`, or has since been given a default.\n\nIn a task's declarations, the rule ignores an input whose default uses another name. Cromwell treats such an input as optional.",
    examples: {
      bad: inWorkflow("1.1", "input { Int threads = 1 }", "Int cores = select_first([threads, 4])"),
      good: inWorkflow("1.1", "input { Int? threads }", "Int cores = select_first([threads, 4])"),
    },
    tags: ["Clarity"],
    fixable: "safe",
    yieldsTo: ["AlwaysDefined", "IgnoredOverride"],
    messages: {
      defined: "this is not optional, so `defined` is always true",
      select_all: "no element of this is optional, so `select_all` changes nothing",
      select_first: "the first element of this is not optional, so `select_first` always gives it",
    },
  },
  create: ({ source, model, report }) => ({
    FunctionCall(call, ancestors) {
      const { name } = call.name;
      const [argument] = call.arguments;
      if (!argument || (name !== "defined" && name !== "select_all" && name !== "select_first"))
        return;
      const type = model.typeOf(argument);
      const first =
        argument.kind === "ArrayLiteral" && name === "select_first"
          ? argument.elements[0]
          : undefined;
      // Cromwell needs the call, because it treats an input with a computed default as optional.
      const isAffected = source.version !== "draft-2" && isInTaskDeclaration(ancestors);
      if (isAffected && computedInputsIn(model, first ?? argument).length > 0) return;
      const subject =
        name === "defined"
          ? type
          : first
            ? model.typeOf(first)
            : type.kind === "Array"
              ? type.element
              : undefined;
      // With a fallback, `select_first` also guards against an empty array.
      if (!isCertain(model, first ?? argument, subject) || (call.arguments.length > 1 && !first))
        return;
      const isLone =
        argument.kind === "ArrayLiteral" &&
        argument.elements.length === 1 &&
        call.arguments.length === 1;
      const kept = name === "select_all" ? argument : isLone ? first : undefined;
      // After a placeholder's option, Cromwell reads a bracket as part of the option.
      const parent = ancestors.findLast((node) => node.start < call.start);
      const followsOption = parent?.kind === "Placeholder" && parent.options.length > 0;
      const isPlain =
        kept &&
        !(followsOption && /^[[(]/.test(source.textOf(kept))) &&
        !["BinaryOperation", "IfThenElse", "UnaryOperation"].includes(kept.kind);
      const fix = isPlain
        ? unlessCommented(source, call, replace(call, source.textOf(kept)))
        : undefined;
      report({ at: call, messageId: name, fix });
    },
  }),
});

/** What comes from an optional through a tolerated coercion may be `None` whatever its type says. */
function isCertain(
  { tolerances }: Model,
  { start, end }: Expression,
  type: Type | undefined,
): boolean {
  if (!type || type.optional || type.kind === "Any") return false;
  return !tolerances.some(
    (each) => each.code === "OptionalCoercion" && start <= each.start && each.start < end,
  );
}
