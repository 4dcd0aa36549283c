import { nodesAt, typeName, type Expression, type NameReference } from "@wdl-lint/core";
import { inTask } from "../../examples.js";
import {
  computedInputsIn,
  hasFallback,
  isInTaskDeclaration,
  withDefault,
} from "../computed-defaults.js";
import { cromwellRule, type CromwellContext } from "../dialect.js";
import { refusalsIn } from "./refusals.js";

const INPUT = ["input {", "    String prefix", '    String bam = prefix + ".bam"', "}"];

export const CromwellComputedDefault = cromwellRule({
  meta: {
    description: "An input with a computed default is not used where Cromwell needs a value.",
    explanation:
      "If the default of a task's input uses another name, Cromwell treats the input as optional in the task's other inputs and private declarations. Most functions then reject it.\n\n`select_first([name])` passes validation, but the run fails unless the caller sets the input. The fix repeats the default as the second element, which works in every engine.",
    examples: {
      bad: inTask("1.0", ...INPUT, "String name = basename(bam)"),
      good: inTask("1.0", ...INPUT, 'String name = basename(select_first([bam, prefix + ".bam"]))'),
    },
    fixable: "safe",
    messages: {
      computed:
        "Cromwell treats `{{name}}` as optional here, because its default uses another name, and rejects it for {{subject}}; repeat the default in `select_first([{{name}}, …])`",
    },
  },
  create(context) {
    const { model, report } = context;
    for (const { subject, optionals } of refusalsIn(context)) {
      for (const { node } of optionals) {
        const [at] = computedCausesOf(context, node);
        if (!at) continue;
        report({
          at,
          messageId: "computed",
          data: { name: at.name, subject },
          fix: withDefault(model, at),
        });
      }
    }
  },
});

/** The inputs that make an expression optional to Cromwell, although it is not by the specification. */
export function computedCausesOf(
  { source, model, dialect }: CromwellContext<never>,
  node: Expression,
): NameReference[] {
  const isAffected = dialect !== "draft-2" && isInTaskDeclaration(nodesAt(source.tree, node.start));
  if (!isAffected || typeName(model.typeOf(node)).includes("?")) return [];
  return computedInputsIn(model, node).filter((name) => !hasFallback(nodesAt(node, name.start)));
}
