import { replacement, type Suggestion } from "../../text/edit.js";
import { nearestName, offer } from "../../text/suggest.js";
import { excerpt } from "../../text/wording.js";
import type { StructType, Type } from "../model/model.js";
import { typeName } from "../model/types/types.js";
import { adviceFor } from "./advice.js";
import {
  describeDatum,
  isComment,
  valueOfDatum,
  type Datum,
  type Mapping,
  type Scalar,
} from "./datum.js";
import { blankFor, isForeignBlank, isTerraExpression } from "./placeholders.js";
import type { InputProblem } from "./problem.js";
import {
  parseBoolean,
  parseDecimal,
  parseInteger,
  type PairValue,
  type PathValue,
  type Value,
} from "./values.js";

export interface Conversion {
  /** Up to WDL 1.1, `"4"` can be a number. */
  readonly isLenient: boolean;
  /** Returns the path that a run uses, or what is wrong with it. Without it, the inputs are only checked. */
  readonly resolvePath?: (path: Scalar, kind: PathValue["kind"]) => PathValue | string;
  readonly report: (problem: InputProblem) => void;
}

/** Gives data their WDL types, and reports each part that does not fit. */
export class Converter {
  /** Inputs that are only checked may be meant for another engine, or for Terra. */
  readonly #isOnlyChecked: boolean;

  constructor(private readonly conversion: Conversion) {
    this.#isOnlyChecked = !conversion.resolvePath;
  }

  /** After a problem, the value is of no use. */
  convert(datum: Datum, type: Type, key: string): Value {
    if (datum.kind === "scalar") {
      if (datum.value === null && type.optional) return null;
      if (this.#isOnlyChecked && isTerraExpression(datum)) return null;
      if (
        (datum.text.startsWith("<") && datum.text === blankFor(type)) ||
        (this.#isOnlyChecked && isForeignBlank(datum, type))
      )
        return this.#refuse(
          "UnfilledTemplate",
          datum,
          key,
          `the template's \`${excerpt(datum.text)}\` is not filled in`,
        );
    }
    const value = this.#attempt(datum, type, key);
    if (value !== undefined) return value;
    const message = `expected \`${typeName(type)}\`, but found ${describeDatum(datum)}${adviceFor(datum, type)}`;
    return this.#refuse("WrongValue", datum, key, message);
  }

  #attempt(datum: Datum, type: Type, key: string): Value | undefined {
    if (type.kind === "Any") return valueOfDatum(datum);
    if (datum.kind === "scalar")
      return datum.value === null ? undefined : this.#scalar(datum, type, key);
    if (datum.kind === "mapping") return this.#mapping(datum, type, key);
    if (type.kind !== "Array" || (type.nonEmpty && datum.items.length === 0)) return undefined;
    return datum.items.map((item, index) => this.convert(item, type.element, `${key}[${index}]`));
  }

  #scalar(scalar: Scalar, type: Type, key: string): Value | undefined {
    const { value, text, isBare } = scalar;
    const isOpen = isBare || this.conversion.isLenient;
    // Our engine reads `4` as a string, but Cromwell does not.
    const isText = typeof value === "string" || (this.#isOnlyChecked ? isBare : isOpen);
    switch (type.kind) {
      case "Boolean":
        return isOpen || typeof value === "boolean" ? parseBoolean(text) : undefined;
      case "Int":
        if (typeof value === "number")
          return Number.isSafeInteger(value) ? BigInt(value) : undefined;
        return typeof value === "bigint" ? value : isOpen ? parseInteger(text) : undefined;
      case "Float":
        return isOpen || typeof value !== "string" ? parseDecimal(text) : undefined;
      case "String":
        return isText ? text : undefined;
      case "File":
      case "Directory":
        return isText ? this.#path(scalar, type.kind, key) : undefined;
      case "Enum":
        return type.definition.choices.has(text)
          ? { kind: "Enum", name: text, definition: type.definition }
          : undefined;
      default:
        return undefined;
    }
  }

  #mapping(mapping: Mapping, type: Type, key: string): Value | undefined {
    const { entries } = mapping;
    const member = (name: string): Datum | undefined =>
      entries.find((entry) => entry.key.text.toLowerCase() === name)?.value;
    switch (type.kind) {
      case "Object":
        return valueOfDatum(mapping);
      case "Struct":
        return this.#struct(mapping, type, key);
      case "Map": {
        const pairs = entries.map((entry) => {
          const inner = `${key}[${JSON.stringify(excerpt(entry.key.text))}]`;
          // JSON has to quote a key, whatever its type.
          const given = { ...entry.key, value: entry.key.text, isBare: true };
          const left = this.convert(given, type.key, inner) ?? "";
          return [
            textOfKey(left),
            pairOf(left, this.convert(entry.value, type.value, inner)),
          ] as const;
        });
        return { kind: "Map", entries: new Map(pairs) };
      }
      case "Pair": {
        const [left, right] = [member("left"), member("right")];
        if (!left || !right || entries.length > 2) return undefined;
        return pairOf(
          this.convert(left, type.left, `${key}.left`),
          this.convert(right, type.right, `${key}.right`),
        );
      }
      case "File":
      case "Directory": {
        const location = member("location");
        if (!member("listing") && !member("basename"))
          return location && this.convert(location, type, key);
        if (this.#isOnlyChecked) return null;
        return this.#refuse(
          "WrongValue",
          mapping,
          key,
          "`listing` and `basename` are not supported; give only the `location`",
        );
      }
      default:
        return undefined;
    }
  }

  #struct(mapping: Mapping, { name, definition: { members } }: StructType, key: string): Value {
    const given = new Map(
      mapping.entries.filter((entry) => !isComment(entry)).map((entry) => [entry.key.text, entry]),
    );
    const unset = [...members.keys()].filter((member) => !given.has(member));
    const misspelled = new Set<string | undefined>();
    for (const [member, entry] of given) {
      if (members.has(member)) continue;
      const meant = nearestName(member, unset);
      misspelled.add(meant);
      const message = `\`${name}\` has no member \`${member}\`${offer(meant)}`;
      const isTolerated =
        this.conversion.isLenient && (members.get(meant ?? "")?.type.optional ?? true);
      this.#refuse(
        isTolerated ? "ExtraMember" : "UnknownMember",
        entry.key,
        key,
        message,
        renaming(entry.key, meant),
      );
    }
    const values = Array.from(members, ([member, { type }]): [string, Value] => {
      const datum = given.get(member)?.value;
      if (datum) return [member, this.convert(datum, type, `${key}.${member}`)];
      if (!type.optional && !misspelled.has(member))
        this.#refuse(
          "MissingMember",
          mapping,
          key,
          `this \`${name}\` lacks the member \`${member}\``,
        );
      return [member, null];
    });
    return { kind: "Object", members: new Map(values) };
  }

  #path(scalar: Scalar, kind: PathValue["kind"], key: string): Value {
    if (scalar.text === "")
      return this.#refuse(
        "EmptyPath",
        scalar,
        key,
        "an empty string names no file; for no value, write `null`",
      );
    const path = this.conversion.resolvePath?.(scalar, kind) ?? { kind, path: scalar.text };
    return typeof path === "string" ? this.#refuse("WrongValue", scalar, key, path) : path;
  }

  #refuse(
    code: InputProblem["code"],
    at: Datum,
    key: string,
    message: string,
    suggestion?: Suggestion,
  ): null {
    this.conversion.report({ code, key, message, at, suggestion });
    return null;
  }
}

/** The suggestion to replace a misspelled key. */
export function renaming(key: Scalar, meant: string | undefined): Suggestion | undefined {
  return meant === undefined ? undefined : replacement(key, key.isBare ? meant : `"${meant}"`);
}

function pairOf(left: Value, right: Value): PairValue {
  return { kind: "Pair", left, right };
}

function textOfKey(key: NonNullable<Value>): string {
  if (typeof key !== "object") return String(key);
  return "path" in key ? key.path : "name" in key ? key.name : "";
}
