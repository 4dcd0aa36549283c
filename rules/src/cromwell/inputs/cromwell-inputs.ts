import { defineRule } from "@wdl-lint/core";
import { BAM, inputsExample } from "../../inputs/problem-rule.js";
import { whyNotAnInput } from "./keys.js";
import { rejectedValuesIn } from "./values.js";

const SYNTAX = {
  yaml: "`cromwell run` and womtool read only JSON, and this file is YAML",
  "byte-order mark":
    "Cromwell rejects an inputs file that starts with a byte-order mark; save it as plain UTF-8",
  "utf-16": "Cromwell cannot read UTF-16; save this file as UTF-8",
  "not utf-8":
    "this file is not UTF-8, so womtool rejects it and Cromwell misreads this character; save it as UTF-8",
  comment: "Cromwell rejects comments in JSON",
  "trailing comma": "Cromwell rejects a trailing comma in JSON",
};

export const CromwellInputs = defineRule({
  meta: {
    description: "Cromwell accepts the inputs file.",
    explanation:
      "Cromwell reads only plain JSON in UTF-8, with the workflow's name at the start of every key. It also rejects comment keys, `null` for an input that is not optional, integers beyond 32 bits, and keys that override a runtime attribute. The inputs of calls inside a subworkflow can be set only if the main workflow has `allowNestedInputs: true` in its `meta`. This rule runs only with `runs_on: [cromwell]`.",
    examples: {
      bad: { ...inputsExample(BAM, '"threads": 4'), runsOn: ["cromwell"] },
      good: { ...inputsExample(BAM, '"align.threads": 4'), runsOn: ["cromwell"] },
    },
    tags: ["Inputs"],
    severity: "error",
    messages: { syntax: "{{message}}", rejected: "`{{key}}`: {{message}}" },
  },
  checkInputs(context) {
    const { model, target, parameters, data, comments, problems, nonstandard, runsOn, report } =
      context;
    if (!runsOn.includes("cromwell")) return;
    for (const at of nonstandard)
      report({ at, messageId: "syntax", data: { message: SYNTAX[at.kind] } });
    const [comment] = comments;
    if (comment) {
      const message = "Cromwell rejects a comment key, as it rejects any key that is not an input";
      report({ at: comment.key, messageId: "rejected", data: { key: comment.key.text, message } });
    }
    // Other rules report these.
    const reported = new Set(problems.map(({ at }) => at?.start));
    const isRenamed = problems.some(({ suggestion }) => (suggestion?.edits.length ?? 0) > 1);
    for (const entry of isRenamed ? [] : data.entries) {
      const { key, value } = entry;
      if (comments.includes(entry) || reported.has(key.start)) continue;
      const path = key.text.startsWith(`${target.name}.`)
        ? key.text.slice(target.name.length + 1)
        : key.text;
      const reason = whyNotAnInput(model, target, parameters, key.text, path);
      const type = parameters.inputs.get(path)?.definition.type;
      const rejected =
        reason === undefined
          ? type && rejectedValuesIn(value, type)
          : [{ at: key, message: reason }];
      for (const { at, message } of rejected ?? [])
        if (!reported.has(at.start))
          report({ at, messageId: "rejected", data: { key: key.text, message } });
    }
  },
});
