import type { Type } from "../../model/model.js";
import { isPrimitive, quoted } from "../../model/types/types.js";
import type { Expression, Placeholder, PlaceholderOption } from "../../syntax/tree.js";
import type { FileContext } from "../file-context.js";
import { describeType } from "./mismatch.js";
import type { Site } from "./site.js";

const OPTION_NAMES = ["sep", "default", "true", "false"];

type Options = ReadonlyMap<string, PlaceholderOption>;

const NO_OPTIONS: Options = new Map();

export function checkPlaceholder(
  outer: Site,
  placeholder: Placeholder,
  within: "command" | "string",
): void {
  const site = outer.inPlaceholder();
  const { file } = site;
  const { expression } = placeholder;
  const options = placeholder.options.length > 0 ? checkOptions(site, placeholder) : NO_OPTIONS;
  const type = site.infer(expression);
  if (!options || type.kind === "Any" || type.kind === "None") return;
  if (options.has("sep")) {
    checkJoined(file, expression, type);
  } else if (options.has("true") || options.has("false")) {
    if (type.kind === "Boolean") return;
    const message = `\`true=\` and \`false=\` need a \`Boolean\`, but this is ${describeType(type)}`;
    // Cromwell ignores the options then.
    if (isPrintable(type) && file.isCromwellDialect)
      file.tolerate(
        "PlaceholderOptionValue",
        expression,
        `${message}; Cromwell prints the value itself`,
      );
    else file.error("TypeMismatch", expression, message);
  } else if (!isPrintable(type)) {
    const join = file.has("1.1") ? '`sep(" ", …)`' : '`sep=" "`';
    const advice = type.kind === "Array" ? `; join its elements with ${join}` : "";
    const message = `a placeholder needs a primitive value, but this is ${describeType(type)}${advice}`;
    // Engines print a compound value in a notation of their own, but refuse an array in a command.
    const fails = type.kind === "Scoped" || (type.kind === "Array" && within === "command");
    if (fails) file.error("TypeMismatch", expression, message);
    else file.tolerate("StringCoercion", expression, message);
  }
}

function isPrintable(type: Type): boolean {
  return isPrimitive(type) || type.kind === "Enum" || type.kind === "Any" || type.kind === "None";
}

function checkJoined(file: FileContext, expression: Expression, type: Type): void {
  if (type.kind === "Array" && isPrintable(type.element)) {
    if (!type.element.optional) return;
    const message = `\`sep=\` needs elements that have a value, but this is ${quoted(type)}; use \`select_all\``;
    file.tolerate("OptionalCoercion", expression, message);
    return;
  }
  const message = `\`sep=\` needs an array of primitive values, but this is ${describeType(type)}`;
  if (isPrintable(type)) file.tolerate("ScalarSep", expression, `${message}; remove the option`);
  else file.error("TypeMismatch", expression, message);
}

/** The options by name, unless they leave open what the expression should be. */
function checkOptions(site: Site, placeholder: Placeholder): Options | undefined {
  const { file } = site;
  const options = new Map<string, PlaceholderOption>();
  let isSound = true;
  for (const option of placeholder.options) {
    const { name } = option.name;
    checkOptionValue(site, option);
    const first = options.get(name);
    if (!OPTION_NAMES.includes(name)) {
      file.unknown(option.name, `a placeholder has no option \`${name}\``, OPTION_NAMES);
      isSound = false;
    } else if (first) {
      file.duplicate(option.name, first.name, `duplicate option \`${name}\``);
    } else {
      options.set(name, option);
    }
  }
  const choice = options.get("true") ?? options.get("false");
  const fallback = options.get("default");
  if (choice && options.has("sep")) {
    const message = "a placeholder takes one option; keep either `sep=`, or `true=` and `false=`";
    file.tolerate("CombinedPlaceholderOptions", choice, message);
    return undefined;
  }
  if (choice && !(options.has("true") && options.has("false")) && file.has("1.0")) {
    const other = options.has("true") ? "false" : "true";
    file.tolerate(
      "PlaceholderOptionValue",
      choice,
      `\`${choice.name.name}=\` needs \`${other}=""\` beside it`,
    );
  }
  if (fallback && options.size > 1) {
    const message = "a placeholder takes one option; use `select_first` in the place of `default=`";
    file.tolerate("CombinedPlaceholderOptions", fallback, message);
  }
  return isSound ? options : undefined;
}

function checkOptionValue(site: Site, { name, value }: PlaceholderOption): void {
  site.infer(value);
  if (value.kind === "StringLiteral") return;
  const message = `the value of \`${name.name}=\` must be a string literal`;
  site.file.tolerate("PlaceholderOptionValue", value, message);
}
