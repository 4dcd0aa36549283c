import type { CommandSection, Expression, Placeholder, StringLiteral } from "@wdl-lint/core";
import { located, NoneError } from "../messages/errors.js";
import { isLenient } from "../values/coerce.js";
import { printed, printedCompound } from "../values/printing.js";
import { mismatch } from "../values/text.js";
import { is, isList, type Value } from "../values/value.js";
import type { Site } from "./site.js";
import { textsOf } from "./template-text.js";

type Evaluate = (expression: Expression) => Value;

/** A string or command. It is dedented before its placeholders are filled in. */
export function fillTemplate(
  site: Site,
  template: StringLiteral | CommandSection,
  evaluate: Evaluate,
): string {
  const texts = textsOf(site, template);
  let [result = ""] = texts;
  let index = 0;
  // Cromwell applies the options of a placeholder only directly in a command.
  const ignoresOptions =
    site.dialect === "cromwell" && template.kind === "StringLiteral" && isLenient(site.version);
  for (const part of template.parts) {
    if (part.kind !== "Placeholder") continue;
    result +=
      fill(site, ignoresOptions ? { ...part, options: [] } : part, evaluate) + texts[++index];
  }
  return result;
}

function fill(site: Site, placeholder: Placeholder, evaluate: Evaluate): string {
  const { version, model } = site;
  const option = (name: string): string | undefined => {
    const given = placeholder.options.find((other) => other.name.name === name);
    return given && printed(evaluate(given.value) ?? "", site);
  };
  try {
    const value = valueOrNone(placeholder, evaluate);
    if (value === null) return option("default") ?? "";
    const separator = option("sep");
    if (separator !== undefined && isList(value))
      return value.map((item) => printed(item ?? "", site)).join(separator);
    const [whenTrue, whenFalse] = [option("true"), option("false")];
    if (whenTrue !== undefined || whenFalse !== undefined) {
      if (typeof value === "boolean") return (value ? whenTrue : whenFalse) ?? "";
      if (separator === undefined && !isLenient(version))
        throw mismatch("a `Boolean` for `true=` and `false=`", value);
    }
    if (!isLenient(version) && separator !== undefined)
      throw mismatch("an array for `sep=`", value);
    const isCompound =
      isList(value) || is(value, "Map") || is(value, "Pair") || is(value, "Object");
    return isCompound && isLenient(version) ? printedCompound(value, site) : printed(value, site);
  } catch (error) {
    throw located(error, model, placeholder.expression);
  }
}

function valueOrNone({ expression }: Placeholder, evaluate: Evaluate): Value {
  try {
    return evaluate(expression);
  } catch (error) {
    if (error instanceof NoneError) return null;
    throw error;
  }
}
