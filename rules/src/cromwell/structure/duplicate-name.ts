import {
  typeName,
  type CallableDefinition,
  type Declaration,
  type Model,
  type Type,
} from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { computedDefaultOf } from "../computed-defaults.js";
import { cromwellRule, type CromwellContext } from "../dialect.js";
import { nameOf, statementsOf, type Placed } from "./statements.js";

export const CromwellDuplicateName = cromwellRule({
  meta: {
    description: "Cromwell can tell the names in a task, workflow or file apart.",
    explanation:
      "Cromwell rejects an output that has the name and the type of an input or another declaration, and a workflow output that has the name of a call. In draft-2 the types do not matter, and the tasks, the workflow and the imports of a file all need different names.",
    examples: {
      bad: inWorkflow("1.0", "input { File bam }", "output { File bam = bam }"),
      good: inWorkflow("1.0", "input { File bam }", "output { File final_bam = bam }"),
    },
    messages: {
      output: "Cromwell rejects an output that has the name of {{other}}; rename one of them",
      draft:
        "in draft-2, Cromwell rejects a second definition named `{{name}}`; rename one of them",
    },
  },
  create(context) {
    const { model, dialect, report } = context;
    const callables = [...model.tasks.values(), ...(model.workflow ? [model.workflow] : [])];
    for (const callable of callables) checkOutputs(context, callable);
    if (dialect !== "draft-2") return;
    const seen = new Set<string>();
    for (const { kind, name, nameRange: at } of model.definitions) {
      if (kind !== "task" && kind !== "workflow" && kind !== "namespace") continue;
      if (seen.has(name)) report({ at, messageId: "draft", data: { name } });
      seen.add(name);
    }
  },
});

function checkOutputs(
  { model, dialect, report }: CromwellContext<"output">,
  callable: CallableDefinition,
): void {
  for (const placed of statementsOf(callable.node)) {
    const { node, blocks } = placed;
    const output = callable.outputs.get(nameOf(node));
    if (!output) continue;
    const clashes =
      node.kind === "Call" ||
      (dialect === "draft-2"
        ? blocks.length === 0
        : typeName(outerTypeOf(model, callable, { node, blocks })) === typeName(output.type));
    if (!clashes) continue;
    const isInput = callable.inputs.get(output.name)?.node === node;
    const other = node.kind === "Call" ? "a call" : isInput ? "an input" : "a declaration";
    const related = [{ start: node.start, end: node.end, message: "the other is here" }];
    report({ at: output.nameRange, messageId: "output", data: { other }, related });
  }
}

/** The type that Cromwell gives a declaration at the top level of its task or workflow. */
function outerTypeOf(
  model: Model,
  { inputs }: CallableDefinition,
  { node, blocks }: Placed<Declaration>,
): Type {
  const own = model.typeOf(node.type);
  const input = inputs.get(node.name.name);
  if (input?.node === node && computedDefaultOf(input)) return { ...own, optional: true };
  return blocks.reduceRight<Type>(
    (element, { kind }) =>
      kind === "Scatter"
        ? { kind: "Array", element, optional: false, nonEmpty: false }
        : { ...element, optional: true },
    own,
  );
}
