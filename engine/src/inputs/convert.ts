import { didYouMean, typeName, type Model, type StructType, type Type } from "@wdl-lint/core";
import { isWebAddress } from "../evaluation/downloads.js";
import { absolutePath, isUrl, kindAt, kindFault, UNREACHABLE } from "../evaluation/paths.js";
import { asRunError } from "../messages/errors.js";
import { quoted } from "../messages/quoted.js";
import { isLenient } from "../values/coerce.js";
import { mapOf } from "../values/maps.js";
import { parseBoolean, parseDecimal, parseInteger } from "../values/text.js";
import { objectOf, pairOf, type PathValue, type Value } from "../values/value.js";
import { adviceFor, adviceForPath } from "./advice.js";
import { isComment, type InputFault, type Origin } from "./assignments.js";
import { describeDatum, valueOfDatum, type Datum, type Mapping, type Scalar } from "./datum.js";

/** What a template has in the place of a value that the user must give. */
export function blankFor(type: Type): string {
  return `<${typeName({ ...type, optional: false })}>`;
}

/** Gives the data of one origin their types, and notes each part that does not fit. */
export class Converter {
  constructor(
    private readonly model: Model,
    private readonly origin: Origin,
    private readonly faults: InputFault[],
    /** Whether a URL that the engine cannot fetch passes. */
    private readonly allowsAnyUrl: boolean,
  ) {}

  /** After a fault, the value is of no use. */
  convert(datum: Datum, type: Type, key: string): Value {
    if (datum.kind === "scalar" && datum.value === null && type.optional) return null;
    if (datum.kind === "scalar" && datum.text === blankFor(type))
      return this.#refuse(datum, key, `the template's \`${datum.text}\` is not filled in`);
    const value = this.#attempt(datum, type, key);
    if (value !== undefined) return value;
    return this.#refuse(
      datum,
      key,
      `this needs \`${typeName(type)}\`, but is ${describeDatum(datum)}${adviceFor(datum, type)}`,
    );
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
    const { value, text } = scalar;
    // Cromwell reads `"4"` as a number, and `4` as a string.
    const isOpen = scalar.isBare || isLenient(this.model.source.version);
    const isText = isOpen || typeof value === "string";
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
      case "Map":
        return mapOf(
          entries.map((entry) => {
            const inner = `${key}[${quoted(entry.key.text)}]`;
            // JSON has to quote a key, whatever its type.
            const left = this.convert(
              { ...entry.key, value: entry.key.text, isBare: true },
              type.key,
              inner,
            );
            return pairOf(left ?? "", this.convert(entry.value, type.value, inner));
          }),
        );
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
        return this.#refuse(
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
    const advice = [...given]
      .filter(([member]) => !members.has(member))
      .map(([member, entry]) => {
        const ending = didYouMean(member, unset);
        this.#refuse(entry.key, key, `\`${name}\` has no member \`${member}\`${ending}`);
        return ending;
      });
    return objectOf(
      Array.from(members, ([member, { type }]) => {
        const datum = given.get(member)?.value;
        if (datum) return [member, this.convert(datum, type, `${key}.${member}`)];
        if (!type.optional && !advice.some((ending) => ending.includes(`\`${member}\``)))
          this.#refuse(mapping, key, `this \`${name}\` lacks the member \`${member}\``);
        return [member, null];
      }),
    );
  }

  #path(scalar: Scalar, kind: PathValue["kind"], key: string): Value {
    const { text } = scalar;
    if (text === "")
      return this.#refuse(scalar, key, "an empty string names no file; for no value, write `null`");
    if (isUrl(text)) {
      if (this.allowsAnyUrl || (isWebAddress(text) && kind === "File")) return { kind, path: text };
      return this.#refuse(
        scalar,
        key,
        `${text} ${isWebAddress(text) ? "is a folder, which cannot be downloaded" : UNREACHABLE}`,
      );
    }
    const path = absolutePath(text, [this.origin.base]);
    try {
      const found = kindAt(path);
      const fault = found
        ? kindFault(kind, found, this.model)
        : `does not exist${adviceForPath(text)}`;
      if (fault === undefined) return { kind, path };
      return this.#refuse(scalar, key, `${path} ${fault}`, !found);
    } catch (error) {
      return this.#refuse(scalar, key, asRunError(error)?.message ?? String(error));
    }
  }

  #refuse({ offset }: Datum, key: string, message: string, isFileMissing = false): null {
    const place = this.origin.placeOf?.(offset);
    this.faults.push({ place, key, message, ...(isFileMissing && { isFileMissing }) });
    return null;
  }
}
