import { typeName } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { replace } from "../../source/edits.js";
import { cromwellRule } from "../dialect.js";
import { refusalsIn } from "./refusals.js";
import type { Refusal } from "./typing.js";

const INPUT = "input { Boolean paired }";

export const CromwellType = cromwellRule({
  meta: {
    description: "Operators, functions and declarations get types that Cromwell accepts.",
    explanation:
      "Cromwell does not convert the operands of `==` or `+`. For example, it rejects `Int == String`, `String == File` and `String + Boolean`. It also rejects a scatter over a map, and a number as the argument of `sub` or `basename`. A placeholder turns any primitive value into a `String`.",
    examples: {
      bad: inWorkflow("1.0", INPUT, 'String option = "--paired=" + paired'),
      good: inWorkflow("1.0", INPUT, 'String option = "--paired=~{paired}"'),
    },
    fixable: "safe",
    messages: { rejected: "Cromwell rejects {{types}} for {{subject}}; {{advice}}" },
  },
  create(context) {
    const { source, report } = context;
    for (const refusal of refusalsIn(context)) {
      const { user, subject, operands, optionals, argument } = refusal;
      const [first, second] = operands;
      if (!first || optionals.length > 0) continue;
      const types = (argument ? [argument] : operands)
        .map(({ type }) => `\`${typeName(type)}\``)
        .join(" and ");
      const fix =
        second &&
        isReversed(refusal) &&
        [first, second].every(
          ({ node }) => node.kind !== "IfThenElse" && node.kind !== "BinaryOperation",
        )
          ? [
              replace(first.node, source.textOf(second.node)),
              replace(second.node, source.textOf(first.node)),
            ]
          : undefined;
      const data = { types, subject, advice: adviceFor(refusal) };
      report({ at: argument?.node ?? user ?? first.node, messageId: "rejected", data, fix });
    }
  },
});

/** Cromwell accepts `File == String`, but not `String == File`. */
function isReversed({ subject, operands: [left, right] }: Refusal): boolean {
  return /^`[=!]=`$/.test(subject) && left?.type.kind === "String" && right?.type.kind === "File";
}

function adviceFor(refusal: Refusal): string {
  const { user, subject, operands } = refusal;
  const has = (kind: string): boolean => operands.some(({ type }) => type.kind === kind);
  if (isReversed(refusal)) return "put the `File` on the left";
  if (has("Any"))
    return "it does not know the type, so first put the value, or the struct or array that it comes from, in a declaration";
  if (user?.kind === "BinaryOperation") {
    if (has("Array")) return "put both sides in declarations of exactly the same type";
    if (has("None")) return "use `defined`";
    return subject === "`+`"
      ? "write one string with placeholders"
      : "give both sides the same type";
  }
  if (user?.kind === "MemberAccess" && has("Map")) return `write \`["${user.member.name}"]\``;
  if (subject === "`[…]`" && has("Object")) return "write `.member`";
  if (/^`select_(?:first|all)`$/.test(subject) && has("Array"))
    return "in draft-2, it needs optional elements";
  if (subject === "a scatter" && has("Map"))
    return "put the map in a declaration of type `Array[Pair[…]]`, and scatter over that";
  if (subject === "`size`" && has("Array")) return "in draft-2, add the sizes of single files";
  return "convert the value first, in a placeholder or a declaration of the right type";
}
