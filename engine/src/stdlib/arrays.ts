import { pathTestAt } from "../evaluation/paths.js";
import { DIALECT_ADVICE } from "../inputs/advice.js";
import { NoneError, RunError } from "../messages/errors.js";
import { isLenient } from "../values/coerce.js";
import { equals } from "../values/equality.js";
import { entriesOf } from "../values/maps.js";
import { pairOf } from "../values/value.js";
import { asInt, asList, asPairs, type Builtins } from "./arguments.js";

/** Far above real use, and below what would end the process for want of memory. */
const MOST_ELEMENTS = 10_000_000;

function checkedLength(length: number): number {
  if (length <= MOST_ELEMENTS) return length;
  throw new RunError(`this makes ${length} elements, and the limit is ${MOST_ELEMENTS}`);
}

export const ARRAYS: Builtins = {
  defined: (_, value) => value !== null,
  length: (_, value) =>
    BigInt(
      (typeof value === "string" ? Array.from(value) : (entriesOf(value) ?? asList(value))).length,
    ),
  range({ dialect }, count) {
    const length = Number(asInt(count));
    if (length < 0 && dialect === "cromwell") return [];
    if (length < 0)
      throw new RunError(
        `\`range\` needs a length of 0 or more, but has ${length} (Cromwell gives an empty array; ${DIALECT_ADVICE})`,
      );
    return Array.from({ length: checkedLength(length) }, (_, index) => BigInt(index));
  },
  transpose(_, table) {
    const rows = asList(table).map(asList);
    const [first = []] = rows;
    if (rows.some(({ length }) => length !== first.length))
      throw new RunError("`transpose` needs rows of one length");
    return first.map((_, column) => rows.map((row) => row[column] ?? null));
  },
  cross(_, first, second) {
    const [lefts, rights] = [asList(first), asList(second)];
    checkedLength(lefts.length * rights.length);
    return lefts.flatMap((left) => rights.map((right) => pairOf(left, right)));
  },
  zip(_, first, second) {
    const [lefts, rights] = [asList(first), asList(second)];
    if (lefts.length !== rights.length)
      throw new RunError(
        `\`zip\` needs arrays of one length, but they have ${lefts.length} and ${rights.length}`,
      );
    return lefts.map((left, index) => pairOf(left, rights[index] ?? null));
  },
  unzip(_, items) {
    const pairs = asPairs(items);
    return pairOf(
      pairs.map(({ left }) => left),
      pairs.map(({ right }) => right),
    );
  },
  contains(site, items, wanted) {
    const isSamePath = pathTestAt(site);
    return asList(items).some((item) => equals(item, wanted, isSamePath));
  },
  chunk(_, items, count) {
    const [list, size] = [asList(items), Number(asInt(count))];
    if (size < 1) throw new RunError(`\`chunk\` needs a size of 1 or more, but has ${size}`);
    return Array.from({ length: Math.ceil(list.length / size) }, (_, index) =>
      list.slice(index * size, (index + 1) * size),
    );
  },
  flatten: (_, lists) => asList(lists).flatMap(asList),
  select_all: (_, items) => asList(items).filter((item) => item !== null),
  select_first({ version }, items, fallback, _, count) {
    const list = asList(items);
    const first = list.find((item) => item !== null);
    if (first !== undefined || count > 1) return first ?? fallback;
    // Only from WDL 1.2 on does a placeholder pass over this.
    const Fault = isLenient(version) || list.length === 0 ? RunError : NoneError;
    throw new Fault(
      `\`select_first\` finds no value in ${list.length === 0 ? "an empty" : "this"} array`,
    );
  },
};
