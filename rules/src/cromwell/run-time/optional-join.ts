import { inWorkflow } from "../../examples.js";
import { withoutParentheses } from "../../source/expressions.js";
import { excerptOf } from "../../source/values.js";
import { cromwellRule } from "../dialect.js";
import { canBeMissing } from "./missing-values.js";

const INPUT = "input { String? lane }";

export const CromwellOptionalJoin = cromwellRule({
  meta: {
    description: "Outside a command, a placeholder does not join text to a missing value.",
    explanation:
      "By the specification, `~{lane + '_'}` is empty when `lane` has no value. Cromwell does that in a command. Anywhere else, the run fails if the missing value is on the left of a `+`, which includes `'a' + lane + 'b'`. In draft-2 it fails on either side.",
    examples: {
      bad: inWorkflow("1.0", INPUT, "String name = \"~{lane + '_'}reads\""),
      good: inWorkflow(
        "1.0",
        INPUT,
        'String name = if defined(lane) then "~{lane}_reads" else "reads"',
      ),
    },
    messages: {
      join: "outside a command, Cromwell fails on this `+` when `{{code}}` has no value; test it with `defined`, or use `select_first`",
    },
  },
  create: ({ model, dialect, report }) => ({
    BinaryOperation(operation, ancestors) {
      const { operator, left, right } = operation;
      if (operator !== "+" || ancestors[2]?.kind === "CommandSection") return;
      if (!ancestors.some(({ kind }) => kind === "Placeholder")) return;
      const isDraft = dialect === "draft-2";
      const inner = withoutParentheses(left);
      // `'a' + lane` has no value either, and is then the left side of this operation.
      const joined = !isDraft && inner.kind === "BinaryOperation" ? [inner.right] : [];
      const at = [left, ...joined, ...(isDraft ? [right] : [])].find(
        (operand) =>
          withoutParentheses(operand).kind !== "BinaryOperation" &&
          canBeMissing(model, operand, [...ancestors, operation]),
      );
      if (at) report({ at, messageId: "join", data: { code: excerptOf(model, at) } });
    },
  }),
});
