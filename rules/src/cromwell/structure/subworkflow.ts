import { listOf, sectionOf, type CallDefinition, type Model } from "@wdl-lint/core";
import { calling } from "../../examples.js";
import { cromwellRule } from "../dialect.js";

const CALLER = 'version 1.0\n\nimport "sub.wdl"\n\nworkflow main {\n    call sub.example\n}\n';

export const CromwellSubworkflow = cromwellRule({
  meta: {
    description: "A workflow that is called by another is complete, as Cromwell requires.",
    explanation:
      "Cromwell lets the inputs file complete the calls of the main workflow only. In a subworkflow, each call must set all required inputs, even with `allowNestedInputs`. A subworkflow that has calls also needs an `output` section, which may be empty. In draft-2, the only requirement is that each output has a type and a name.",
    examples: {
      bad: { code: CALLER, files: { "sub.wdl": calling("1.0", "call align", "output {}") } },
      good: {
        code: CALLER,
        files: { "sub.wdl": calling("1.0", 'call align { input: bam = "a.bam" }', "output {}") },
      },
    },
    messages: {
      incomplete:
        "Cromwell cannot call `{{workflow}}` as a subworkflow, because its call `{{call}}` does not set {{inputs}}; pass that from an input of `{{workflow}}`",
      untyped:
        "Cromwell cannot call `{{workflow}}` as a subworkflow, because some of its outputs have no type; write them as in `File bam = align.bam`",
      outputs:
        "Cromwell cannot call `{{workflow}}` as a subworkflow, because it has no `output` section; add one, which may be empty",
    },
  },
  create({ model, dialect, report }) {
    for (const { node, callee } of callsIn(model)) {
      const inner = model.imports.find(
        (each) => each.model && each.model.workflow === callee,
      )?.model;
      const at = node.target.at(-1);
      if (!callee || !inner || !at) continue;
      const calls = callsIn(inner);
      const workflow = callee.name;
      if (dialect === "draft-2") {
        const outputs = sectionOf(callee.node, "OutputSection")?.items ?? [];
        if (outputs.some(({ kind }) => kind === "OutputReference"))
          report({ at, messageId: "untyped", data: { workflow } });
        continue;
      }
      const open = calls.find((call) => unsetInputsOf(call).length > 0);
      if (open) {
        const data = { workflow, call: open.name, inputs: listOf(unsetInputsOf(open)) };
        report({ at, messageId: "incomplete", data });
      } else if (calls.some(hasOutputs) && !sectionOf(callee.node, "OutputSection")) {
        report({ at, messageId: "outputs", data: { workflow } });
      }
    }
  },
});

function callsIn({ definitions }: Model): CallDefinition[] {
  return definitions.filter((definition) => definition.kind === "call");
}

function hasOutputs({ callee }: CallDefinition): boolean {
  return !!callee && callee.outputs.size > 0;
}

function unsetInputsOf({ node, callee }: CallDefinition): string[] {
  const given = new Set(node.inputs.map(({ name }) => name.name));
  return [...(callee?.inputs.values() ?? [])]
    .filter(
      ({ name, node: input }) =>
        !given.has(name) && input.kind === "Declaration" && !input.value && !input.type.optional,
    )
    .map(({ name }) => name);
}
