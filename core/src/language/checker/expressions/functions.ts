import type { Type } from "../../model/model.js";
import {
  apply,
  bestOf,
  standardLibrary,
  type Application,
  type Overload,
} from "../../model/stdlib/overloads.js";
import { describePattern, holds } from "../../model/stdlib/patterns.js";
import { patternFault } from "../../model/stdlib/regular-expressions.js";
import { ANY, FILE, isText, quoted } from "../../model/types/types.js";
import type { Expression, FunctionCall } from "../../syntax/tree.js";
import type { FileContext } from "../file-context.js";
import { checkCoercion, constantText, describeType } from "./mismatch.js";
import type { Site } from "./site.js";

const TAKES_PATTERN = new Set(["sub", "find", "matches", "split"]);

export function inferFunctionCall(site: Site, call: FunctionCall): Type {
  const { file } = site;
  const { name } = call.name;
  const types = call.arguments.map((argument) => site.infer(argument));
  const overloads = standardLibrary().get(name);
  if (!overloads?.[0]) {
    file.unknown(call.name, `there is no function named \`${name}\``, standardLibrary().keys());
    return ANY;
  }
  if (!file.needs(overloads[0].since, call.name, `the function \`${name}\``)) return ANY;

  const applications: Application[] = [];
  for (const overload of overloads) {
    if (overload.parameters.length !== types.length) continue;
    const application = apply(overload, types);
    if (application.verdict === "valid" && file.has(overload.since))
      return accept(file, call, types, application);
    applications.push(application);
  }
  const available = applications.filter(({ overload }) => file.has(overload.since));
  const best = bestOf(available);
  if (best) return accept(file, call, types, best);
  if (name === "write_tsv" && !file.has("1.0") && isObjectTable(types)) {
    const message = "`write_tsv` needs `Array[Array[String]]`; for objects, use `write_objects`";
    file.tolerate("CollectionCoercion", call.arguments[0] ?? call, message);
    return FILE;
  }
  const newer = applications.find(({ verdict }) => verdict === "valid");
  if (newer) file.needs(newer.overload.since, call, `\`${name}\` with these arguments`);
  else if (available.length > 0) refuseArguments(file, call, types, available);
  else refuseCount(file, call, overloads);
  return ANY;
}

/** Cromwell writes such a table in draft-2. */
function isObjectTable([table, other]: readonly Type[]): boolean {
  return !other && table?.kind === "Array" && table.element.kind === "Object";
}

function accept(
  file: FileContext,
  call: FunctionCall,
  types: readonly Type[],
  best: Application,
): Type {
  const { name } = call.name;
  call.arguments.forEach((argument, index) => {
    const subject = types.length === 1 ? `\`${name}\`` : `argument ${index + 1} of \`${name}\``;
    checkCoercion(file, argument, types[index] ?? ANY, best.parameters[index] ?? ANY, subject);
  });
  const { 0: first, 1: second } = call.arguments;
  if (first && name === "write_json") checkJson(file, first, types[0] ?? ANY);
  if (second && TAKES_PATTERN.has(name)) checkPattern(file, second);
  // An argument of unknown type leaves open whether `min` gives an `Int` or a `Float`.
  const isOpen = (name === "min" || name === "max") && types.some(({ kind }) => kind === "Any");
  return isOpen ? ANY : best.result;
}

function refuseArguments(
  file: FileContext,
  call: FunctionCall,
  types: readonly Type[],
  applications: readonly Application[],
): void {
  const firstFault = ({ verdicts }: Application): number => verdicts.indexOf("invalid");
  const index = Math.max(...applications.map(firstFault));
  const wanted = applications
    .filter((application) => firstFault(application) === index)
    .flatMap(({ overload }) => overload.parameters[index] ?? [])
    .map(describePattern);
  const subject = `${types.length === 1 ? "" : `argument ${index + 1} of `}\`${call.name.name}\``;
  const message = `${subject} needs ${[...new Set(wanted)].join(" or ")}, but this is ${describeType(types[index] ?? ANY)}`;
  file.error("TypeMismatch", call.arguments[index] ?? call, message);
}

function refuseCount(file: FileContext, call: FunctionCall, overloads: readonly Overload[]): void {
  const counts = overloads
    .filter(({ since }) => file.has(since))
    .map(({ parameters }) => parameters.length);
  const wanted = [...new Set(counts)].sort().join(" or ");
  const noun = wanted === "1" ? "argument" : "arguments";
  const message = `\`${call.name.name}\` takes ${wanted} ${noun}, but has ${call.arguments.length}`;
  file.error("TypeMismatch", call.arguments[Math.max(...counts)] ?? call, message);
}

function checkJson(file: FileContext, argument: Expression, type: Type): void {
  const lacksForm = (part: Type): boolean =>
    part.kind === "Pair" || (part.kind === "Map" && !isText(part.key) && part.key.kind !== "Any");
  if (!holds(type, lacksForm)) return;
  const message = `${quoted(type)} has no form in JSON, which knows no pairs and only strings as keys`;
  file.tolerate("JsonCoercion", argument, message);
}

function checkPattern(file: FileContext, argument: Expression): void {
  const fault = patternFault(constantText(argument) ?? "");
  if (fault === undefined) return;
  file.tolerate("MalformedPattern", argument, `this regular expression is malformed: ${fault}`);
}
