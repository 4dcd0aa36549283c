import { basename } from "node:path";
import { didYouMean, typeName, type Type } from "@wdl-lint/core";
import type { Datum, Entry } from "@wdl-lint/core/inputs";
import { quoted } from "../messages/quoted.js";
import { floatText, keyOf } from "../values/text.js";
import { isNumber, partsOf, type Value } from "../values/value.js";
import {
  allOf,
  anyElement,
  equalText,
  everyElement,
  expecting,
  locatedAt,
  matching,
  ofFile,
  ofPart,
  ofText,
  type Check,
} from "./checks.js";
import { checksumOf, lineCountOf } from "./contents.js";
import { isAbsent, type TestFile } from "./test-file.js";

interface Assertion {
  /** The types that it is for, whether they are optional or not. `Defined` is for all that are. */
  readonly kinds: readonly Type["kind"][] | "optional";
  readonly read: (file: TestFile, argument: Datum, type: Type) => Check;
}

/** Sprocket's, on which its users' tests rely. */
const USUAL_TOLERANCE = 0.001;

const SIZED = ["String", "Array", "Map"] as const;

const ASSERTIONS = new Map(
  Object.entries<Assertion>({
    Defined: {
      kinds: "optional",
      read(file, argument) {
        const wanted = file.boolean(argument);
        return expecting(wanted ? "a value" : "None", (value) => (value !== null) === wanted);
      },
    },
    BoolEquals: { kinds: ["Boolean"], read: (file, argument) => equal(file.boolean(argument)) },
    IntEquals: { kinds: ["Int"], read: (file, argument) => equal(file.integer(argument)) },
    FloatEquals: { kinds: ["Float"], read: nearlyEqual },
    StrEquals: {
      kinds: ["String", "Enum"],
      read: (file, argument) => equalText(file.text(argument)),
    },
    Contains: {
      kinds: ["String"],
      read(file, argument) {
        const part = file.text(argument);
        return expecting(`a text with ${quoted(part)}`, (value) => keyOf(value).includes(part));
      },
    },
    Matches: { kinds: ["String"], read: matching },
    Name: {
      kinds: ["File", "Directory"],
      read(file, argument) {
        const check = equalText(file.text(argument));
        return (value, subject) => check(basename(keyOf(value)), `the name of ${subject}`);
      },
    },
    Length: {
      kinds: SIZED,
      read(file, argument) {
        const check = equal(BigInt(file.count(argument)));
        return (value, subject) => check(BigInt(lengthOf(value)), `the length of ${subject}`);
      },
    },
    Empty: {
      kinds: SIZED,
      read(file, argument) {
        const wanted = file.boolean(argument);
        return expecting(
          wanted ? "empty" : "not empty",
          (value) => (lengthOf(value) === 0) === wanted,
        );
      },
    },
    First: ofElements((check) => ofPart("the first of", 0, check)),
    Last: ofElements((check) => ofPart("the last of", -1, check)),
    All: ofElements(everyElement),
    Any: ofElements(anyElement),
    Left: ofSide("left", 0),
    Right: ofSide("right", 1),
    Text: {
      kinds: ["File"],
      read: (file, argument) =>
        ofText(checkOf(file, argument, { kind: "String", optional: false })),
    },
    LineCount: {
      kinds: ["File"],
      read: (file, argument) =>
        ofFile("the line count of", lineCountOf, equal(BigInt(file.count(argument)))),
    },
    Md5: checksum("MD5", 32),
    Sha256: checksum("SHA-256", 64),
  }),
);

/** Reads one assertion or a list of them, which all have to hold for a value of this type. */
export function checkOf(file: TestFile, datum: Datum, type: Type): Check {
  const items = datum.kind === "sequence" ? datum.items : [datum];
  const isEmpty = (item: Datum): boolean =>
    isAbsent(item) || (item.kind === "mapping" && item.entries.length === 0);
  if (items.every(isEmpty)) file.refuse(datum, "this asserts nothing");
  return allOf(
    items
      .flatMap((item) => file.entries(item, "an assertion, such as `Length: 2`"))
      .flatMap((entry) => assertionOf(file, entry, type) ?? []),
  );
}

function assertionOf(file: TestFile, { key, value }: Entry, type: Type): Check | undefined {
  const assertion = ASSERTIONS.get(key.text);
  if (!assertion || !fits(assertion, type)) {
    const fitting = [...ASSERTIONS].flatMap(([name, other]) => (fits(other, type) ? name : []));
    const choices = `\`${typeName(type)}\`, which takes ${fitting.join(", ") || "no assertion"}`;
    const advice = didYouMean(key.text, ASSERTIONS.keys()) || ` for ${choices}`;
    return file.refuse(
      key,
      assertion
        ? `\`${key.text}\` does not fit ${choices}`
        : `there is no assertion \`${key.text}\`${advice}`,
    );
  }
  const check = assertion.read(file, value, type);
  if (assertion.kinds === "optional") return locatedAt(key, check);
  const refuseNone = expecting(`a value, for \`${key.text}\``, () => false);
  return locatedAt(key, (given, subject) => (given === null ? refuseNone : check)(given, subject));
}

function fits({ kinds }: Assertion, type: Type): boolean {
  return kinds === "optional" ? type.optional : kinds.includes(type.kind);
}

function equal(wanted: boolean | bigint): Check {
  return expecting(String(wanted), (value) => value === wanted);
}

/** A number, or `{ value, within }`. */
function nearlyEqual(file: TestFile, argument: Datum): Check {
  const { value, within } =
    argument.kind === "mapping"
      ? file.fields(argument, ["value", "within"])
      : { value: argument, within: undefined };
  if (!value) file.refuse(argument, "this has no `value`");
  const [wanted = 0, tolerance = USUAL_TOLERANCE] = [value, within].map(
    (datum) => datum && file.number(datum),
  );
  if (within && tolerance < 0) file.refuse(within, "a tolerance cannot be negative");
  // In binary, 1.1 is a little more than 0.1 from 1.
  const reach = tolerance && tolerance + Number.EPSILON * (Math.abs(wanted) + tolerance);
  return expecting(
    floatText(wanted) + (tolerance > 0 ? ` ± ${tolerance}` : ""),
    (actual) => isNumber(actual) && Math.abs(Number(actual) - wanted) <= reach,
  );
}

/** That of a string is in characters, of which one may take two of JavaScript's units. */
function lengthOf(value: Value): number {
  if (typeof value !== "string") return partsOf(value).length;
  return value.length - (value.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
}

function ofElements(wrap: (check: Check) => Check): Assertion {
  return {
    kinds: ["Array"],
    read: (file, argument, type) =>
      wrap(checkOf(file, argument, type.kind === "Array" ? type.element : type)),
  };
}

function ofSide(side: "left" | "right", index: number): Assertion {
  return {
    kinds: ["Pair"],
    read: (file, argument, type) =>
      ofPart(
        `the ${side} of`,
        index,
        checkOf(file, argument, type.kind === "Pair" ? type[side] : type),
      ),
  };
}

function checksum(algorithm: string, digits: number): Assertion {
  return {
    kinds: ["File"],
    read(file, argument) {
      const wanted = file.text(argument).toLowerCase();
      if (wanted.length !== digits || /[^\da-f]/.test(wanted))
        file.refuse(argument, `this needs ${digits} hexadecimal digits`);
      const check = expecting(quoted(wanted), (value) => value === wanted);
      return ofFile(`the ${algorithm} of`, (path) => checksumOf(path, algorithm), check);
    },
  };
}
