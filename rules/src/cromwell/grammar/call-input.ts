import { walk } from "@wdl-lint/core";
import { calling } from "../../examples.js";
import { insert, remove, unlessCommented } from "../../source/edits.js";
import { referencesIn } from "../../source/expressions.js";
import { cromwellRule } from "../dialect.js";

const INPUT = "input { File bam }";

export const CromwellCallInput = cromwellRule({
  meta: {
    description: "The inputs of a call are written in a way that Cromwell accepts.",
    explanation:
      "Cromwell needs `input:` and `name = value` in every version, including the development versions. In draft-2 it rejects `input:` with nothing after it, and a call cannot set a declaration whose value uses other declarations.",
    examples: {
      bad: {
        code: calling("development", INPUT, "call align { input: bam }"),
        runsOn: ["cromwell"],
      },
      good: {
        code: calling("development", INPUT, "call align { input: bam = bam }"),
        runsOn: ["cromwell"],
      },
    },
    fixable: "safe",
    messages: {
      shorthand: "Cromwell rejects a call input without a value; write `{{name}} = {{name}}`",
      keyword: "Cromwell needs `input:` before the inputs of a call",
      empty: "in draft-2, Cromwell rejects `input:` without any inputs; remove it",
      member:
        "in draft-2, Cromwell cannot read this member in a call's input; move the expression to a declaration",
      computed:
        "in draft-2, Cromwell does not let a call set `{{name}}`, because its value uses other declarations; add an optional declaration for the call to set, and choose with `select_first`",
    },
  },
  create: ({ source, model, dialect, report }) => ({
    Call({ inputs, inputKeyword }) {
      const [first] = inputs;
      if (first && !inputKeyword)
        report({ at: first.name, messageId: "keyword", fix: insert(first.start, "input: ") });
      if (!first && inputKeyword && dialect === "draft-2") {
        const fix = unlessCommented(source, inputKeyword, remove(inputKeyword));
        report({ at: inputKeyword, messageId: "empty", fix });
      }
      for (const { name: at, shorthand, value } of inputs) {
        const data = { name: at.name };
        if (shorthand)
          report({ at, messageId: "shorthand", data, fix: insert(at.end, ` = ${at.name}`) });
        if (dialect !== "draft-2") continue;
        walk(value, (node, ancestors) => {
          if (
            node.kind !== "MemberAccess" ||
            /^(?:NameReference|MemberAccess)$/.test(node.target.kind)
          )
            return;
          if (ancestors.every(({ kind }) => kind !== "StringLiteral"))
            report({ at: node, messageId: "member" });
        });
        const input = model.definitionOf(at)?.node;
        if (input?.kind === "Declaration" && input.value && referencesIn(input.value).length > 0)
          report({ at, messageId: "computed", data });
      }
    },
  }),
});
