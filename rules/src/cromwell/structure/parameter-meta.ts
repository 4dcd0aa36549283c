import { nearestName, sectionOf } from "@wdl-lint/core";
import { inTask } from "../../examples.js";
import { suggestReplacing } from "../../source/suggestions.js";
import { cromwellRule } from "../dialect.js";

/** Each suggestion searches all inputs, so their number is limited. */
const MOST_SUGGESTIONS = 50;

const INPUT = "input { File bam }";

export const CromwellParameterMeta = cromwellRule({
  meta: {
    description: "Each key of a task's `parameter_meta` is one of its inputs or outputs.",
    explanation:
      "Cromwell rejects a task that has any other key there, even the name of a private declaration. It accepts such keys in a workflow, and in draft-2.",
    examples: {
      bad: inTask("1.0", INPUT, 'parameter_meta { reads: "Aligned reads." }'),
      good: inTask("1.0", INPUT, 'parameter_meta { bam: "Aligned reads." }'),
    },
    hasSuggestions: true,
    messages: {
      unknown:
        "`{{name}}` is not an input or output of `{{task}}`, so Cromwell rejects this task; {{advice}}",
    },
  },
  create({ model, dialect, report }) {
    if (dialect === "draft-2") return;
    for (const { name: task, node, inputs, outputs } of model.tasks.values()) {
      const keys = sectionOf(node, "ParameterMetaSection")?.entries.map(({ key }) => key) ?? [];
      const unknown = keys.filter(({ name }) => !inputs.has(name) && !outputs.has(name));
      if (unknown.length === 0) continue;
      const documented = new Set(keys.map(({ name }) => name));
      const others = [...inputs.keys(), ...outputs.keys()].filter((name) => !documented.has(name));
      unknown.forEach((at, index) => {
        const nearest = index < MOST_SUGGESTIONS ? nearestName(at.name, others) : undefined;
        const advice = nearest ? `did you mean \`${nearest}\`?` : "remove or rename the entry";
        report({
          at,
          messageId: "unknown",
          data: { name: at.name, task, advice },
          suggest: suggestReplacing(at, nearest),
        });
      });
    }
  },
});
