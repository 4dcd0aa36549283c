import { defineRule, isAtLeast, sectionOf } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { isUnused } from "./usage.js";

const COUNT =
  "\ntask count {\n    command <<< echo 3 >>>\n    output { Int reads = read_int(stdout()) }\n}\n";

export const UnusedCall = defineRule({
  meta: {
    description: "Some output of every call is used.",
    explanation:
      "The call runs and is paid for, and its results are thrown away. A call of a task without outputs is made for its effect and is not reported. Nor is any call of a workflow up to 1.0 that has no `output` section, since that gives out all of them.",
    examples: {
      bad: inWorkflow("1.1", "call count") + COUNT,
      good: inWorkflow("1.1", "call count", "output { Int reads = count.reads }") + COUNT,
    },
    tags: ["Unused"],
    check: true,
    yieldsTo: ["IgnoredCallOutput"],
    messages: { unused: "no output of the call `{{name}}` is used" },
  },
  create({ model, source, report }) {
    const workflow = model.workflow?.node;
    if (!workflow || (!isAtLeast(source.version, "1.1") && !sectionOf(workflow, "OutputSection")))
      return;
    for (const call of model.definitions) {
      if (call.kind === "call" && call.callee?.outputs.size && isUnused(model, call)) {
        report({ at: call.nameRange, messageId: "unused", data: { name: call.name } });
      }
    }
  },
});
