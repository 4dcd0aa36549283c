import { defineRule, type Expression, type Model } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { excerptOf, variableOf } from "../source/values.js";

const INPUT = "input { Int? threads }";

export const IgnoredOverride = defineRule({
  meta: {
    description: "In `select_first`, an optional value comes before the value that it overrides.",
    explanation:
      "`select_first` returns the first value that exists. If a value that always exists comes first, an optional input or the result of a conditional step after it has no effect, and nobody is told.",
    examples: {
      bad: inWorkflow("1.0", INPUT, "Int cores = select_first([4, threads])"),
      good: inWorkflow("1.0", INPUT, "Int cores = select_first([threads, 4])"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      ignored:
        "`{{later}}` is never selected, because `{{earlier}}` comes first and always has a value; swap the two",
    },
  },
  create: ({ model, report }) => ({
    FunctionCall(call) {
      const [array] = call.arguments;
      if (call.name.name !== "select_first" || array?.kind !== "ArrayLiteral") return;
      const index = array.elements.findIndex((element) => isCertain(model, element));
      const earlier = array.elements[index];
      if (!earlier) return;
      // A second call's output after a first call's is only a fallback that is not needed.
      const isOverride = (each: Expression): boolean =>
        model.typeOf(each).optional &&
        (earlier.kind !== "MemberAccess" || variableOf(model, each)?.role === "input");
      const later = array.elements.slice(index + 1).find(isOverride);
      if (!later) return;
      const data = { earlier: excerptOf(model, earlier), later: excerptOf(model, later) };
      report({ at: call, messageId: "ignored", data });
    },
  }),
});

function isCertain(model: Model, expression: Expression): boolean {
  const { kind, optional } = model.typeOf(expression);
  return !optional && kind !== "Any" && kind !== "None";
}
