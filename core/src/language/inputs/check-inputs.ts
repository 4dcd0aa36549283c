import { countOf } from "../../text/wording.js";
import type { CallableDefinition, Model } from "../model/model.js";
import { bindEntries, pathOfKey } from "./bind.js";
import { isComment, type Entry, type Mapping } from "./datum.js";
import { duplicatesBelow } from "./duplicates.js";
import { parametersOf } from "./parameters.js";
import type { InputProblem } from "./problem.js";

/** What is wrong with an inputs file, without running anything or looking for its data files. */
export function checkInputs(
  model: Model,
  target: CallableDefinition,
  data: Mapping,
): InputProblem[] {
  const given = data.entries.filter((entry) => !isComment(entry));
  const renamed = withOwnPrefix(model, target, given);
  const { problems } = bindEntries(model, target, renamed?.entries ?? given);
  const blanks = problems.filter(({ code }) => code === "UnfilledTemplate");
  const others = problems.filter(({ code }) => code !== "UnfilledTemplate");
  const [first] = blanks;
  const template = first && {
    ...first,
    message: `this file is a template, and ${countOf(blanks.length, "value")} in it ${blanks.length === 1 ? "is" : "are"} not filled in`,
  };
  return [renamed?.problem ?? [], template ?? [], others, duplicatesBelow(data)].flat();
}

/** After a workflow is renamed, every key has the old name. That is one problem, and not one for each key. */
function withOwnPrefix(
  model: Model,
  target: CallableDefinition,
  given: readonly Entry[],
): { entries: Entry[]; problem: InputProblem } | undefined {
  const [first] = given;
  const prefix = /^[^.]+\./.exec(first?.key.text ?? "")?.[0];
  if (!first || prefix === undefined || given.length < 2 || prefix === `${target.name}.`)
    return undefined;
  const { inputs, unknownCalls } = parametersOf(model, target);
  const isForeign = ({ key }: Entry): boolean =>
    key.text.startsWith(prefix) && !inputs.has(pathOfKey(target, key.text));
  const name = prefix.slice(0, -1);
  const isCall = [...inputs.keys(), ...unknownCalls].some((path) => `${path}.`.startsWith(prefix));
  if (isCall || !given.every(isForeign)) return undefined;
  const edits = given.map(({ key: { start, isBare } }) => {
    const from = isBare ? start : start + 1;
    return { start: from, end: from + name.length, text: target.name };
  });
  return {
    entries: given.map(({ key, value }) => ({
      key: { ...key, text: target.name + key.text.slice(name.length) },
      value,
    })),
    problem: {
      code: "UnknownKey",
      key: first.key.text,
      message: `every key starts with \`${name}\`, but the ${target.kind} is named \`${target.name}\``,
      at: first.key,
      suggestion: { message: `Start every key with \`${target.name}\``, edits },
    },
  };
}
