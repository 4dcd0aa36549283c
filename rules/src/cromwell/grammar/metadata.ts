import type { MetaValue } from "@wdl-lint/core";
import { inTask } from "../../examples.js";
import { replace } from "../../source/edits.js";
import { cromwellRule, type CromwellContext } from "../dialect.js";

type Problem = "null" | "negative" | "placeholder" | "notString";

export const CromwellMetadata = cromwellRule({
  meta: {
    description: "Values in `meta` and `parameter_meta` are ones that Cromwell accepts.",
    explanation:
      "Cromwell rejects `null`, negative numbers, and strings that contain `~{` or `${`. In draft-2 it accepts only strings. The fix puts the value in quotes. It is unsafe because other programs may read the metadata.",
    examples: {
      bad: inTask("1.0", "meta { lowest_score: -1 }"),
      good: inTask("1.0", 'meta { lowest_score: "-1" }'),
    },
    fixable: "unsafe",
    messages: {
      null: "Cromwell rejects `null` in metadata; remove the entry, or write a string",
      negative: "Cromwell rejects a negative number in metadata; put it in quotes",
      placeholder: "Cromwell rejects `{{opener}}` in a metadata string; reword the text",
      notString: "in draft-2, Cromwell accepts only strings in metadata; write a string",
    },
  },
  create: (context) => ({
    MetaEntry({ value }, ancestors) {
      if (context.dialect !== "draft-2") return checkValue(context, value);
      if (value.kind === "StringLiteral" || ancestors.at(-1)?.kind === "MetaObject") return;
      const text = context.source.textOf(value);
      const fix = /^[\w.-]+$/.test(text) ? replace(value, `"${text}"`) : undefined;
      context.report({ at: value, messageId: "notString", fix });
    },
  }),
});

function checkValue(context: CromwellContext<Problem>, at: MetaValue): void {
  const { source, report } = context;
  if (at.kind === "MetaArray") {
    for (const element of at.elements) checkValue(context, element);
  } else if (at.kind === "MetaNull") {
    report({ at, messageId: "null" });
  } else if (at.kind === "StringLiteral") {
    const { index = 0, 0: opener } = /(?<!\\)[~$]\{/.exec(source.textOf(at)) ?? {};
    const start = at.start + index;
    if (opener)
      report({ at: { start, end: start + 2 }, messageId: "placeholder", data: { opener } });
  } else if ("raw" in at && at.raw.startsWith("-")) {
    report({ at, messageId: "negative", fix: replace(at, `"${at.raw}"`) });
  }
}
