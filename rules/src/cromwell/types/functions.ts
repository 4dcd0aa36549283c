// The types that Cromwell 89 gives to function calls. `undefined` means that it rejects the arguments.
import type { Type } from "@wdl-lint/core";
import {
  ANY,
  arrayOf,
  BOOLEAN,
  coerces,
  FILE,
  FLOAT,
  INT,
  isNumber,
  mapOf,
  NOTHING,
  OBJECT,
  pairOf,
  STRING,
  withOptional,
} from "./relations.js";

export type Signature = (...types: Type[]) => Type | undefined;

const STRINGS = arrayOf(STRING);

/** The leading arguments must coerce to these types. Cromwell does not look at the others. */
function taking(parameters: readonly Type[], result: Type): Signature {
  return (...types) =>
    parameters.every((parameter, index) => coerces(types[index] ?? parameter, parameter))
      ? result
      : undefined;
}

/** The elements of an array. Cromwell takes a map for an array of pairs. */
export function elementOf(type: Type | undefined): Type | undefined {
  if (!type || type.optional) return undefined;
  if (type.kind === "Map") return pairOf(type.key, type.value);
  return type.kind === "Array" ? type.element : undefined;
}

function isPaths(type: Type): boolean {
  if (type.kind === "Array") return isPaths(type.element);
  return coerces(withOptional(type, false), FILE);
}

const paired: Signature = (first, second) => {
  const [left, right] = [elementOf(first), elementOf(second)];
  return left && right && arrayOf(pairOf(left, right));
};

/** The type of a table's rows. */
function rowOf(table: Type | undefined): Type | undefined {
  const row = table?.kind === "Array" ? elementOf(table) : undefined;
  return row?.kind === "Array" && !row.optional ? row : undefined;
}

function ofPairs(result: (left: Type, right: Type) => Type): Signature {
  return (array) => {
    const pair = elementOf(array);
    if (pair === NOTHING) return result(NOTHING, NOTHING);
    return pair?.kind === "Pair" && !pair.optional ? result(pair.left, pair.right) : undefined;
  };
}

const quoted: Signature = (array) => {
  const element = elementOf(array);
  return element && !element.optional ? STRINGS : undefined;
};

const extreme: Signature = (first = ANY, second = INT) => {
  if (!isNumber(first) || first.optional) return undefined;
  return first.kind === "Int" && second.kind === "Int" ? INT : FLOAT;
};

const SHARED: Readonly<Record<string, Signature>> = {
  defined: () => BOOLEAN,
  stdout: () => FILE,
  stderr: () => FILE,
  transpose: (table) => rowOf(table) && table,
  flatten: rowOf,
  length: (array) => (array === ANY || elementOf(array) ? INT : undefined),
  ceil: taking([FLOAT], INT),
  floor: taking([FLOAT], INT),
  round: taking([FLOAT], INT),
};

const READERS: Readonly<Record<string, Type>> = {
  read_boolean: BOOLEAN,
  read_float: FLOAT,
  read_int: INT,
  read_lines: STRINGS,
  read_map: mapOf(STRING, STRING),
  read_object: OBJECT,
  read_objects: arrayOf(OBJECT),
  read_string: STRING,
  read_tsv: arrayOf(STRINGS),
};

const readers = (parameters: readonly Type[]): [string, Signature][] =>
  Object.entries(READERS).map(([name, result]) => [name, taking(parameters, result)]);

/** WDL 1.0 and the development versions. A function that is not listed is not checked. */
export const FUNCTIONS = new Map<string, Signature>([
  ...readers([FILE]),
  ...Object.entries<Signature>({
    ...SHARED,
    zip: paired,
    cross: paired,
    basename: taking([FILE, STRING], STRING),
    glob: taking([STRING], arrayOf(FILE)),
    prefix: taking([STRING, STRINGS], STRINGS),
    range: taking([INT], arrayOf(INT)),
    read_json: taking([FILE], ANY),
    select_all: (array) => {
      if (array?.kind !== "Array" || array.optional) return undefined;
      return array.element.optional ? arrayOf(withOptional(array.element, false)) : array;
    },
    select_first: (array) => {
      const element = elementOf(array);
      return element && withOptional(element, false);
    },
    size: (paths = ANY, unit = STRING) =>
      isPaths(paths) && coerces(unit, STRING) ? FLOAT : undefined,
    sub: taking([FILE, FILE, FILE], STRING),
    write_json: (value) => (value?.optional ? undefined : FILE),
    write_lines: taking([STRINGS], FILE),
    write_map: taking([mapOf(ANY, ANY)], FILE),
    write_object: taking([OBJECT], FILE),
    write_objects: taking([arrayOf(OBJECT)], FILE),
    write_tsv: taking([arrayOf(STRINGS)], FILE),
    sep: (_, array) => elementOf(array) && STRING,
    suffix: taking([STRING, STRINGS], STRINGS),
    quote: quoted,
    squote: quoted,
    keys: (map) => (map?.kind === "Map" && !map.optional ? arrayOf(map.key) : undefined),
    as_pairs: (map) =>
      map?.kind === "Map" && !map.optional ? arrayOf(pairOf(map.key, map.value)) : undefined,
    as_map: ofPairs(mapOf),
    collect_by_key: ofPairs((key, value) => mapOf(key, arrayOf(value))),
    unzip: ofPairs((left, right) => pairOf(arrayOf(left), arrayOf(right))),
    min: extreme,
    max: extreme,
  }),
]);

const optionalElementOf = (array: Type | undefined): Type | undefined =>
  array?.kind === "Array" && !array.optional && array.element.optional
    ? withOptional(array.element, false)
    : undefined;

const isPlainString = (type: Type | undefined): boolean =>
  type?.kind === "String" && !type.optional;

const pairedArrays: Signature = (...types) =>
  types.every(({ kind }) => kind === "Array") ? paired(...types) : undefined;

export const DRAFT_FUNCTIONS = new Map<string, Signature>([
  ...readers([]),
  ...Object.entries<Signature>({
    ...SHARED,
    zip: pairedArrays,
    cross: pairedArrays,
    basename: taking([STRING, STRING], STRING),
    prefix: (text, array) =>
      isPlainString(text) &&
      array?.kind === "Array" &&
      !array.optional &&
      !array.element.optional &&
      array.element !== NOTHING
        ? STRINGS
        : undefined,
    glob: () => arrayOf(FILE),
    range: () => arrayOf(INT),
    read_json: () => OBJECT,
    select_all: (array) => {
      const element = optionalElementOf(array);
      return element && arrayOf(element);
    },
    select_first: optionalElementOf,
    size: (path = ANY, unit = STRING) =>
      path.kind !== "Array" && isPaths(path) && isPlainString(unit) ? FLOAT : undefined,
    sub: () => STRING,
  }),
]);
