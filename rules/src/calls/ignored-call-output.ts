import { defineRule, type CallDefinition, type VariableDefinition } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { haveSameType } from "../source/values.js";
import { isForOrdering } from "../unused/companions.js";
import { isUnused } from "../unused/usage.js";
import { callsOf, unsetInputs } from "./inputs.js";

const TASKS = `
task detect {
    command <<< echo hifi >>>
    output { String model = read_string(stdout()) }
}

task correct {
    input { String model = "default" }
    command <<< echo ~{model} >>>
}
`;

export const IgnoredCallOutput = defineRule({
  meta: {
    description: "The result of a call is passed to the later call that has an input for it.",
    explanation:
      "Nothing uses this call's outputs, and a later call leaves an input of the same name and type unset. The first call is paid for, and the second one runs with a default instead of the result.",
    examples: {
      bad: inWorkflow("1.0", "call detect", "call correct") + TASKS,
      good:
        inWorkflow("1.0", "call detect", "call correct { input: model = detect.model }") + TASKS,
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      ignored:
        "`{{name}}.{{output}}` is never used, and the call `{{later}}` leaves its input `{{output}}` unset; pass the output to that call",
    },
  },
  create({ model, report }) {
    const offered = new Map<string, { call: CallDefinition; output: VariableDefinition }>();
    for (const call of callsOf(model)) {
      if (!call.callee) continue;
      for (const input of offered.size > 0 ? unsetInputs(call.node, call.callee) : []) {
        const offer = offered.get(input.name);
        if (!offer || offer.call.callee === call.callee) continue;
        if (!haveSameType(offer.output.type, input.type)) continue;
        offered.delete(input.name);
        report({
          at: offer.call.nameRange,
          messageId: "ignored",
          data: { name: offer.call.name, output: input.name, later: call.name },
          related: [{ ...call.nameRange, message: "the later call is here" }],
        });
      }
      if (!isUnused(model, call)) continue;
      for (const output of call.callee.outputs.values())
        if (!isForOrdering(output.name, output.type)) offered.set(output.name, { call, output });
    }
  },
});
