import { typeName, type Edit, type Expression } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { insert } from "../../source/edits.js";
import { excerptOf } from "../../source/values.js";
import { isGuarded } from "../../tolerance/guards.js";
import { cromwellRule } from "../dialect.js";
import { computedCausesOf } from "./computed-default.js";
import { refusalsIn } from "./refusals.js";

const INPUT = "input { Int? threads }";

export const CromwellOptional = cromwellRule({
  meta: {
    description: "An optional is not used where Cromwell needs a value.",
    explanation:
      "Cromwell rejects an optional as the value of a required declaration or call input in a workflow, as a condition, in a scatter, and as the argument of most functions. It looks only at the type, so a `defined()` check or a default value does not help.\n\nThe fix adds `select_first`. It is safe where a `defined()` check shows that there is a value. Elsewhere it is unsafe, because the run then fails when the value is missing.",
    examples: {
      bad: inWorkflow("1.0", INPUT, "if (defined(threads)) { Int cores = threads }"),
      good: inWorkflow(
        "1.0",
        INPUT,
        "if (defined(threads)) { Int cores = select_first([threads]) }",
      ),
    },
    fixable: "safe",
    messages: {
      optional:
        "Cromwell rejects the optional `{{code}}` for {{subject}}{{guard}}; use `select_first`",
      elements:
        "Cromwell rejects `{{type}}` for {{subject}}, because parts of it are optional; use `select_all` or `select_first`",
    },
  },
  create(context) {
    const { model, report } = context;
    for (const { subject, optionals } of refusalsIn(context)) {
      for (const { node: at, type } of optionals) {
        if (computedCausesOf(context, at).length > 0) continue;
        const isSafe = isGuarded(at, model);
        const guard = isSafe ? ", even after a `defined` check" : "";
        const data = { subject, guard, code: excerptOf(model, at), type: typeName(type) };
        if (!type.optional) report({ at, messageId: "elements", data });
        else
          report({
            at,
            messageId: "optional",
            data,
            fix: selectFirst(at),
            fixKind: isSafe ? "safe" : "unsafe",
          });
      }
    }
  },
});

function selectFirst({ start, end }: Expression): Edit[] {
  return [insert(start, "select_first(["), insert(end, "])")];
}
