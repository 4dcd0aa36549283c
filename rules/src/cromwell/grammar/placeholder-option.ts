import type { PlaceholderOption } from "@wdl-lint/core";
import { inTask } from "../../examples.js";
import { insert, replace } from "../../source/edits.js";
import { cromwellRule, isDevelopment, type CromwellContext } from "../dialect.js";

const INPUT = "input { Array[File] bams }";

export const CromwellPlaceholderOption = cromwellRule({
  meta: {
    description: "Placeholder options are written in a way that Cromwell accepts.",
    explanation:
      "Cromwell needs `true=` and `false=` together, and a plain literal as the value of each option. It reads an option's value as an expression, so a `(`, `[`, `-` or `+` after it continues that value. In draft-2, only the placeholders of a command can have `sep=` or `default=`.",
    examples: {
      bad: inTask("1.0", INPUT, 'command <<< merge ~{true="-m" false="" (length(bams) > 1)} >>>'),
      good: inTask("1.0", INPUT, 'command <<< merge ~{true="-m" false="" length(bams) > 1} >>>'),
    },
    fixable: "safe",
    messages: {
      alone: 'Cromwell rejects `{{name}}=` without `{{other}}=`; add `{{other}}=""`',
      value:
        "Cromwell accepts only a plain literal as the value of `{{name}}=`; use a string without placeholders, or `if` or `select_first` instead of the option",
      escape:
        "in this version, Cromwell rejects an option's value that has both an escape sequence and other text",
      continued:
        "Cromwell reads `{{character}}` as part of the option before it; move the expression to a declaration, and use its name here",
      string:
        "in draft-2, Cromwell accepts `{{name}}=` only in a placeholder that is directly in a command",
    },
  },
  create: (context) => ({
    Placeholder({ options, expression }, ancestors) {
      const { source, dialect, report } = context;
      if (options.length === 0) return;
      const isDraft = dialect === "draft-2";
      if (isDraft && ancestors.at(-1)?.kind !== "CommandSection") {
        const at = options.find(({ name }) => name.name === "sep" || name.name === "default");
        if (at) report({ at, messageId: "string", data: { name: at.name.name } });
        return;
      }
      const [choice, second] = options.filter(({ name }) => /^(?:true|false)$/.test(name.name));
      if (choice && !second) {
        const { name } = choice.name;
        const other = name === "true" ? "false" : "true";
        const fix = insert(choice.end, ` ${other}=""`);
        report({ at: choice, messageId: "alone", data: { name, other }, fix });
      }
      const character = source.text.charAt(expression.start);
      const isList = expression.kind === "ArrayLiteral" && expression.elements.length > 1;
      if (isDraft ? isList : "([-+".includes(character))
        report({ at: expression, messageId: "continued", data: { character } });
      if (!isDraft) for (const option of options) checkValue(context, option);
    },
  }),
});

function checkValue(
  { source, dialect, report }: CromwellContext<"value" | "escape">,
  { name: { name }, value: at }: PlaceholderOption,
): void {
  const text = source.textOf(at);
  if (at.kind === "BooleanLiteral" || /^\d+$/.test(text)) return;
  if (at.kind !== "StringLiteral" || at.parts.some(({ kind }) => kind === "Placeholder")) {
    const fix = /^-[1-9]\d*$/.test(text) ? replace(at, `"${text}"`) : undefined;
    report({ at, messageId: "value", data: { name }, fix });
  } else if (
    isDevelopment(dialect) &&
    text.includes("\\") &&
    !/^.\\(?:.|[xuU\d][\da-fA-F]+).$/.test(text)
  ) {
    report({ at, messageId: "escape" });
  }
}
