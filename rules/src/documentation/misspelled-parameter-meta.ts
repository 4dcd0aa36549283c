import { defineRule, nearestName, sectionOf } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { visiting } from "../source/visiting.js";
import { compare, outputsOf, parametersOf } from "./metadata.js";

/** Each suggestion searches all inputs, so their number is limited. */
const MOST_SUGGESTIONS = 50;

const INPUT = "input { File bam }";

export const UnknownParameterMeta = defineRule({
  meta: {
    description: "Each key of a task's `parameter_meta` is one of its inputs or outputs.",
    explanation:
      "Cromwell rejects a task that has any other key there, and with it every workflow that imports the file. In a workflow or a draft-2 file Cromwell accepts such a key, so there the rule reports only a key that looks like a misspelling of an undocumented input. `ParameterMetaMatched` reports the others.",
    examples: {
      bad: inTask("1.0", INPUT, 'parameter_meta { reads: "Aligned reads." }'),
      good: inTask("1.0", INPUT, 'parameter_meta { bam: "Aligned reads." }'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      unknown:
        "`{{name}}` is not an input or output of `{{owner}}`, so Cromwell rejects this task; remove or rename the entry",
      misspelled:
        "`{{name}}` is not an input or output of `{{owner}}`; did you mean `{{nearest}}`?",
    },
  },
  create: ({ source, report }) =>
    visiting(["Task", "Workflow"], (definition) => {
      const section = sectionOf(definition, "ParameterMetaSection");
      if (!section) return;
      const isDraft = source.version === "draft-2";
      const parameters = [...parametersOf(definition, isDraft), ...outputsOf(definition)];
      const names = new Set(parameters.map(({ name }) => name.name));
      const unknown = section.entries.filter(({ key }) => !names.has(key.name));
      if (unknown.length === 0) return;
      const isRejected = definition.kind === "Task" && !isDraft;
      const candidates = isRejected ? parameters : parametersOf(definition, isDraft);
      const undocumented = compare(candidates, section.entries).missing.map(
        ({ name }) => name.name,
      );
      unknown.forEach(({ key: at }, index) => {
        const nearest = index < MOST_SUGGESTIONS ? nearestName(at.name, undocumented) : undefined;
        const data = { name: at.name, owner: definition.name.name };
        if (nearest !== undefined)
          report({ at, messageId: "misspelled", data: { ...data, nearest } });
        else if (isRejected) report({ at, messageId: "unknown", data });
      });
    }),
});
