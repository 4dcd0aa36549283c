import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { valueOfDatum } from "@wdl-lint/core/inputs";
import { kindAt } from "../evaluation/paths.js";
import { toJson } from "../values/json.js";
import { entriesOf } from "../values/maps.js";
import { keyOf } from "../values/text.js";
import {
  is,
  isList,
  isNumber,
  isPath,
  objectOf,
  type ObjectValue,
  type Value,
} from "../values/value.js";
import type { TestCase } from "./test-case.js";

/** How the outputs differ from those that the example gives. It need not give them all. */
export function differencesFrom(
  { output, excluded }: TestCase,
  outputs: ObjectValue,
  data: string,
): string[] {
  return output.entries.flatMap(({ key: { text: key }, value }) => {
    if (excluded.some((name) => key === name || key.endsWith(`.${name}`))) return [];
    const [expected, actual] = [valueOfDatum(value), outputs.members.get(key)];
    if (actual === undefined) return `there is no output \`${key}\``;
    return matches(expected, actual, data)
      ? []
      : `\`${key}\` is ${toJson(actual)}, and not ${toJson(expected)}`;
  });
}

/** An output file may lie anywhere. It has the expected name, or the content of that data file. */
function matches(expected: Value, actual: Value, data: string): boolean {
  if (isPath(actual)) {
    if (typeof expected !== "string") return false;
    const [ours, theirs] = [actual.path, resolve(data, expected)];
    const areFiles = kindAt(ours) === "File" && kindAt(theirs) === "File";
    return (
      basename(ours) === basename(theirs) ||
      (areFiles && readFileSync(ours).equals(readFileSync(theirs)))
    );
  }
  if (typeof actual === "number")
    return isNumber(expected) && Math.abs(Number(expected) - actual) <= 1e-9 * Math.abs(actual);
  if (isList(actual))
    return (
      isList(expected) &&
      expected.length === actual.length &&
      actual.every((item, index) => matches(expected[index] ?? null, item, data))
    );
  const entries = entriesOf(
    is(actual, "Pair")
      ? objectOf([
          ["left", actual.left],
          ["right", actual.right],
        ])
      : actual,
  );
  if (!entries) return expected === (is(actual, "Enum") ? actual.name : actual);
  if (!is(expected, "Object")) return false;
  const wanted = [...expected.members];
  const keyFor = (left: Value): Value => (isPath(left) ? left : keyOf(left));
  // A struct's optional member may be left out.
  return (
    entries.every(({ left, right }) =>
      matches(wanted.find(([key]) => matches(key, keyFor(left), data))?.[1] ?? null, right, data),
    ) && wanted.every(([key]) => entries.some(({ left }) => matches(key, keyFor(left), data)))
  );
}
