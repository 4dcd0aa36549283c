import type { FunctionCall } from "@wdl-lint/core";
import type { Site } from "../evaluation/site.js";
import { RunError } from "../messages/errors.js";
import type { List, Value } from "../values/value.js";
import { ARRAYS } from "./arrays.js";
import { FILES } from "./files.js";
import { KEYED } from "./keyed.js";
import { NUMBERS } from "./numbers.js";
import { READING } from "./reading.js";
import { STRINGS } from "./strings.js";
import { WRITING } from "./writing.js";

export const FUNCTIONS = new Map(
  Object.entries({ ...NUMBERS, ...STRINGS, ...ARRAYS, ...KEYED, ...FILES, ...READING, ...WRITING }),
);

export function callFunction(site: Site, call: FunctionCall, values: List): Value {
  const { name } = call.name;
  const builtin = FUNCTIONS.get(name);
  if (!builtin) throw new RunError(`the engine has no function \`${name}\``);
  const [first = null, second = null, third = null] = values;
  return builtin({ ...site, call }, first, second, third, values.length);
}
