import { inWorkflow } from "../../examples.js";
import { constantText } from "../../source/expressions.js";
import { cromwellRule, isDevelopment } from "../dialect.js";

const INPUT = "input { File bam }";

export const CromwellFunctionArgument = cromwellRule({
  meta: {
    description: "The arguments of `size` and `sub` mean to Cromwell what they appear to mean.",
    explanation:
      "Cromwell needs the unit of `size` in the case of the specification, such as `GB` or `GiB`, and fails on `gb`. In the replacement of `sub`, a group is `$1` and not `\\\\1`, and any other `$` needs two backslashes before it. In draft-2 and WDL 1.0, a pattern has no POSIX classes such as `[[:digit:]]`.",
    examples: {
      bad: inWorkflow("1.0", INPUT, 'Float gigabytes = size(bam, "gb")'),
      good: inWorkflow("1.0", INPUT, 'Float gigabytes = size(bam, "GB")'),
    },
    messages: {
      unit: "Cromwell does not know the unit `{{text}}`, and fails when it evaluates this; write a unit such as `GB` or `GiB`",
      group: "Cromwell inserts the digit {{digit}} here, and not the group; write `${{digit}}`",
      dollar:
        "Cromwell fails on a `$` that is not followed by the number of a group; write `\\\\$`",
      posix:
        "in this version, Cromwell reads `{{text}}` as a set of single characters; write the range instead, such as `[0-9]`",
    },
  },
  create: ({ dialect, report }) => ({
    FunctionCall({ name: { name }, arguments: [, second, third] }) {
      if (!second || (name !== "size" && name !== "sub")) return;
      const text = constantText(second);
      if (name === "size") {
        if (text !== undefined && !/^(?:B|[KMGT]i?B?)$/.test(text))
          report({ at: second, messageId: "unit", data: { text } });
        return;
      }
      const [posix] = /\[:[a-z]+:\]/.exec(text ?? "") ?? [];
      if (posix && !isDevelopment(dialect))
        report({ at: second, messageId: "posix", data: { text: posix } });
      if (!third) return;
      const pieces: string[] = constantText(third)?.match(/\\[^]|\$(?![\d{])/g) ?? [];
      const digit = pieces.find((piece) => /^\\[1-9]$/.test(piece))?.charAt(1);
      if (digit && text?.includes("(")) report({ at: third, messageId: "group", data: { digit } });
      else if (pieces.includes("$")) report({ at: third, messageId: "dollar" });
    },
  }),
});
