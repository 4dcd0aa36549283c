import { defineRule, sectionOf, type Expression, type Model } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { operandsOfSum, withoutParentheses } from "../source/expressions.js";
import { valueOf, variableOf } from "../source/values.js";

/** A redirection or an option for an output, up to the name in the placeholder that follows it. */
const WRITES = /(?:>|\s(?:-[oO]|--out(?:put|file)?|O=|OUTPUT=|tee|touch)=?)\s*["']?[~$]\{\s*$/;

const REST = ["command <<< date > ~{log} >>>", "output { File result = log }"];

export const PrematureFile = defineRule({
  meta: {
    description: "The name of a file that the command creates is a `String`, not a `File`.",
    explanation:
      'Cromwell localizes every `File` that a task declares outside `output` before the command starts. If the command has yet to create the file, the task fails with "Could not localize". Declare the name as a `String`, and use `File` only in `output`.',
    examples: {
      bad: inTask("1.0", 'File log = "run.log"', ...REST),
      good: inTask("1.0", 'String log = "run.log"', ...REST),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      premature:
        "`{{name}}` is a `File`, so it must exist before the command runs, but the command creates it; declare it as a `String`",
    },
  },
  create: ({ source, model, report }) => ({
    Task(task) {
      const declarations = [...(sectionOf(task, "InputSection")?.items ?? []), ...task.items];
      for (const item of declarations) {
        if (item.kind !== "Declaration" || item.type.name.name !== "File" || !item.value) continue;
        const variable = model.definitionOf(item.name);
        if (!variable || !isRelativeName(model, item.value)) continue;
        const outputs = sectionOf(task, "OutputSection");
        const isCreated = model
          .referencesTo(variable)
          .some(
            ({ start }) =>
              (outputs && outputs.start <= start && start < outputs.end) ||
              WRITES.test(source.text.slice(Math.max(0, start - 40), start)),
          );
        if (isCreated)
          report({ at: item.name, messageId: "premature", data: { name: variable.name } });
      }
    },
  }),
});

/** Whether a value is text that the task builds, and that is neither an absolute path nor a URL. */
function isRelativeName(model: Model, given: Expression, depth = 0): boolean {
  const value = withoutParentheses(given);
  if (model.typeOf(value).kind !== "String" || depth > 5) return false;
  if (value.kind === "NameReference") {
    const variable = variableOf(model, value);
    const inner = valueOf(variable);
    // An input may be a whole path, but with more text after it, it is usually a prefix.
    return inner
      ? isRelativeName(model, inner, depth + 1)
      : depth > 0 && variable?.role === "input";
  }
  if (value.kind === "FunctionCall") {
    const [first] = value.arguments;
    if (value.name.name === "sub") return !!first && isRelativeName(model, first, depth + 1);
    return value.name.name === "basename";
  }
  if (value.kind === "BinaryOperation")
    return isRelativeName(model, operandsOfSum(value)[0] ?? value, depth + 1);
  const first = value.kind === "StringLiteral" ? value.parts[0] : undefined;
  if (first?.kind === "Placeholder") return isRelativeName(model, first.expression, depth + 1);
  return !!first && !/^(?:\/|\w+:\/\/)/.test(first.raw);
}
