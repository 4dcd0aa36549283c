import { defineRule, firstEndingAfter } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { constantText } from "../source/expressions.js";
import { excerptOf, originsOf } from "../source/values.js";
import { visitingAssignments } from "./assignments.js";

const INPUT = 'input { String memory = "32G" }';

export const NonNumericString = defineRule({
  meta: {
    description: "A `String` that is used as a number holds a number.",
    explanation:
      'Cromwell converts a `String` to an `Int` or a `Float` when it reaches that place in the run, and fails with "For input string" if the text is not a number. The rule follows declarations, defaults and fallbacks to find such text.',
    examples: {
      bad: inWorkflow("1.0", INPUT, "Int memory_gb = memory"),
      good: inWorkflow("1.0", "input { Int memory_gb = 32 }"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      text: "`{{name}}` has the type `{{type}}`, but this value can be {{text}}, which fails at run time; change the type or the value",
    },
  },
  create({ model, report }) {
    const coerced = model.tolerances.filter(({ code }) => code === "NumberCoercion");
    if (coerced.length === 0) return;
    return visitingAssignments(model, ({ name, wanted: { kind: type }, value }) => {
      if (type !== "Int" && type !== "Float") return;
      const next = coerced[firstEndingAfter(coerced, value.start)];
      // A condition may rule the text out, as in `if size == "" then 0 else size`.
      if (!next || next.start >= value.end || value.kind === "IfThenElse") return;
      const origin = originsOf(model, value).find((each) => {
        const text = constantText(each)?.trim();
        if (text === undefined) return false;
        return type === "Int"
          ? !/^[-+]?\d+$/.test(text)
          : text === "" || (text !== "NaN" && Number.isNaN(Number(text)));
      });
      if (!origin) return;
      report({
        at: value,
        messageId: "text",
        data: { name, type, text: excerptOf(model, origin) },
        related: [{ start: origin.start, end: origin.end, message: "the text is here" }],
      });
    });
  },
});
