import { defineRule, isAtLeast, type Model, type Placeholder } from "@wdl-lint/core";
import { isInDevelopment } from "../cromwell/dialect.js";
import { inTask } from "../examples.js";
import { replace, unlessCommented } from "../source/edits.js";

const REPLACEMENTS = new Map(
  Object.entries({ sep: "the function `sep`", default: "`select_first`" }),
);

export const DeprecatedPlaceholder = defineRule({
  meta: {
    description: "From WDL 1.1 on, placeholders have no options.",
    explanation:
      "`sep=`, `default=` and `true=` with `false=` are deprecated. Ordinary expressions do the same.",
    examples: {
      bad: inTask("1.1", "input { Array[File] bams }", 'command <<< cat ~{sep=" " bams} >>>'),
      good: inTask("1.1", "input { Array[File] bams }", 'command <<< cat ~{sep(" ", bams)} >>>'),
    },
    tags: ["Deprecated"],
    severity: "note",
    fixable: "safe",
    messages: { option: "the option `{{name}}=` is deprecated; use {{replacement}}" },
  },
  create: ({ source, model, report }) => ({
    Placeholder(placeholder, ancestors) {
      const [option] = placeholder.options;
      if (!option || !isAtLeast(source.version, "1.1")) return;
      const { name } = option.name;
      const range = { start: option.start, end: placeholder.expression.end };
      const text = rewritten(model, placeholder);
      const fix =
        text === undefined ? undefined : unlessCommented(source, range, replace(range, text));
      const data = { name, replacement: REPLACEMENTS.get(name) ?? "`if … then … else …`" };
      // Some engines take an option's value as it is written, and would now fill it in.
      const nests = placeholder.options.some(({ value }) => /[~$]\{/.test(source.textOf(value)));
      // Cromwell, which reads the development versions, ignores options outside a command.
      const isIgnored = isInDevelopment(source) && ancestors.at(-1)?.kind !== "CommandSection";
      report({
        at: option,
        messageId: "option",
        data,
        fix,
        fixKind: nests || isIgnored ? "unsafe" : "safe",
      });
    },
  }),
});

/** An expression that gives the same text, also when the value is `None`. */
function rewritten(model: Model, { options, expression }: Placeholder): string | undefined {
  const { source } = model;
  if (options.some(({ value }) => value.kind !== "StringLiteral")) return undefined;
  const given = new Map(options.map(({ name, value }) => [name.name, source.textOf(value)]));
  const type = model.typeOf(expression);
  const value = source.textOf(expression);
  const present = type.optional ? `select_first([${value}])` : value;
  const fallback = given.get("default");
  // Only directly in a placeholder may `+` take an optional.
  if (type.optional && expression.kind === "BinaryOperation") return undefined;

  let result: string;
  if (given.has("sep")) {
    if (type.kind !== "Array" || type.element.optional) return undefined;
    if (type.optional && fallback === undefined)
      return `sep(${given.get("sep")}, select_first([${value}, []]))`;
    result = `sep(${given.get("sep")}, ${present})`;
  } else if (given.has("true") || given.has("false")) {
    if (type.kind !== "Boolean") return undefined;
    result = `if ${present} then ${given.get("true") ?? '""'} else ${given.get("false") ?? '""'}`;
    if (type.optional) result = `(${result})`;
  } else if (fallback === undefined) {
    return undefined;
  } else if (type.kind === "String") {
    return type.optional ? `select_first([${value}, ${fallback}])` : value;
  } else {
    if (type.kind === "Any") return undefined;
    result = type.optional ? `"~{${value}}"` : value;
  }
  return type.optional ? `if defined(${value}) then ${result} else ${fallback ?? '""'}` : result;
}
