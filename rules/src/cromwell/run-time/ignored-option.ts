import { typeName } from "@wdl-lint/core";
import { inTask } from "../../examples.js";
import { cromwellRule, isDevelopment } from "../dialect.js";
import { isPrimitive } from "../types/relations.js";

const INPUT = "input { Array[Int] lanes }";

const EFFECTS = new Map(
  Object.entries({
    sep: "writes the array with brackets and commas, as in `[1, 2]`",
    default: "writes nothing for a missing value",
  }),
);

export const CromwellIgnoredOption = cromwellRule({
  meta: {
    description: "Placeholder options are used only where Cromwell applies them.",
    explanation:
      "Cromwell applies `sep=`, `default=`, `true=` and `false=` only to a placeholder that is directly in a command. In a quoted string it accepts them and then ignores them, even if the string is inside a command. Use `select_first` instead of `default=`, and `if` instead of `true=` and `false=`. Join an array in the command itself.\n\nCromwell also ignores `true=` and `false=` if the value is not a `Boolean`.",
    examples: {
      bad: inTask(
        "1.0",
        INPUT,
        "String list = \"~{sep=',' lanes}\"",
        "command <<< echo ~{list} >>>",
      ),
      good: inTask("1.0", INPUT, "command <<< echo ~{sep=',' lanes} >>>"),
    },
    yieldsTo: ["CromwellPlaceholderOption"],
    messages: {
      notBoolean:
        "Cromwell ignores `true=` and `false=` on `{{type}}`, and writes the value itself; declare it as a `Boolean`",
      ignored: "Cromwell ignores `{{name}}=` in a quoted string, and {{effect}}; {{advice}}",
    },
  },
  create: ({ model, dialect, report }) => ({
    Placeholder({ options, expression }, ancestors) {
      if (options.length === 0) return;
      const type = model.typeOf(expression);
      if (ancestors.at(-1)?.kind === "CommandSection") {
        const chooses = options.some(({ name }) => name.name === "true");
        if (chooses && isPrimitive(type) && type.kind !== "Boolean")
          report({ at: expression, messageId: "notBoolean", data: { type: typeName(type) } });
        return;
      }
      const at = options.find(({ name: { name }, value }) => {
        if (name === "sep") return type.kind === "Array";
        const isEmpty = value.kind === "StringLiteral" && value.parts.length === 0;
        return name !== "default" || (type.optional && !isEmpty);
      });
      if (!at) return;
      const { name } = at.name;
      const joining = isDevelopment(dialect) ? "use the function `sep`" : "join it in a command";
      const advice =
        name === "sep" ? joining : `use \`${name === "default" ? "select_first" : "if"}\``;
      const effect = EFFECTS.get(name) ?? "writes `true` or `false`";
      report({ at, messageId: "ignored", data: { name, effect, advice } });
    },
  }),
});
