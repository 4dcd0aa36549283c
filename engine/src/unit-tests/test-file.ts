import { didYouMean, readText } from "@wdl-lint/core";
import {
  describeDatum,
  MalformedData,
  parseYaml,
  type Datum,
  type Entry,
} from "@wdl-lint/core/inputs";
import { textOfFault, type InputFault, type Origin } from "../inputs/assignments.js";
import { placesIn } from "../inputs/places.js";
import { RunError } from "../messages/errors.js";
import { compilePattern } from "../stdlib/patterns.js";

const IN_ORDER = new Intl.Collator("en", { numeric: true });

/**
 * A YAML file of tests. Its readers note what does not fit and give a stand-in, so that one pass
 * finds all the faults. After a fault, nothing that was read is of use.
 */
export class TestFile implements Origin {
  readonly root: Datum | undefined;
  readonly placeOf: (offset: number) => string;
  readonly faults: InputFault[] = [];

  constructor(
    path: string,
    /** Its path as the user is shown it. */
    readonly name: string,
    readonly base: string,
  ) {
    const reading = readText(path);
    const text = reading.text?.replace(/\r\n?/g, "\n") ?? "";
    this.placeOf = placesIn(name, text);
    if (reading.text === undefined) this.faults.push({ message: `${name} ${reading.fault}` });
    try {
      this.root = parseYaml(text);
    } catch (error) {
      if (error instanceof RangeError)
        this.faults.push({ message: `${name} is nested too deeply` });
      else if (error instanceof MalformedData)
        this.refuse(error, `this is not valid YAML: ${error.message}`);
      else throw error;
    }
  }

  refuse({ start }: Pick<Datum, "start">, message: string): undefined {
    this.faults.push({ place: this.placeOf(start), message });
    return undefined;
  }

  /** Each comes once, though an alias or a matrix has led to it many times. */
  sortedFaults(): InputFault[] {
    const distinct = new Map(this.faults.map((fault) => [textOfFault(fault), fault]));
    return [...distinct.values()].sort((a, b) => IN_ORDER.compare(a.place ?? "", b.place ?? ""));
  }

  /** The entries of a mapping, of which a key with nothing after it has none. */
  entries(datum: Datum | undefined, wanted: string): Entry[] {
    if (isAbsent(datum)) return [];
    if (datum.kind !== "mapping") return this.#mismatch(datum, wanted) ?? [];
    const seen = new Set<string>();
    return datum.entries.filter(
      ({ key }) =>
        seen.size < seen.add(key.text).size || this.refuse(key, `duplicate key \`${key.text}\``),
    );
  }

  /** The values of a mapping that has only some keys. */
  fields<Key extends string>(
    datum: Datum | undefined,
    keys: readonly Key[],
  ): Partial<Record<Key, Datum>> {
    const fields: Partial<Record<Key, Datum>> = {};
    const all = keys.map((key) => `\`${key}\``).join(", ");
    for (const { key, value } of this.entries(datum, `a mapping with some of ${all}`)) {
      const known = keys.find((name) => name === key.text);
      if (known) fields[known] = value;
      else {
        const advice = didYouMean(key.text, keys) || `; there are ${all}`;
        this.refuse(key, `there is no key \`${key.text}\` here${advice}`);
      }
    }
    return fields;
  }

  items(datum: Datum | undefined, wanted: string): readonly Datum[] {
    if (isAbsent(datum)) return [];
    return datum.kind === "sequence" ? datum.items : (this.#mismatch(datum, wanted) ?? []);
  }

  text(datum: Datum): string {
    if (datum.kind === "scalar" && datum.value !== null) return datum.text;
    return this.#mismatch(datum, "a string", "; put it in quotes") ?? "";
  }

  boolean(datum: Datum): boolean {
    if (datum.kind === "scalar" && typeof datum.value === "boolean") return datum.value;
    return this.#mismatch(datum, "`true` or `false`") ?? false;
  }

  integer(datum: Datum): bigint {
    if (datum.kind === "scalar" && typeof datum.value === "bigint") return datum.value;
    return this.#mismatch(datum, "a whole number") ?? 0n;
  }

  count(datum: Datum): number {
    const count = Number(this.integer(datum));
    return count >= 0 ? count : (this.#mismatch(datum, "a number of 0 or more") ?? 0);
  }

  number(datum: Datum): number {
    const value = datum.kind === "scalar" ? datum.value : undefined;
    if (typeof value === "bigint" || typeof value === "number") return Number(value);
    return this.#mismatch(datum, "a number") ?? 0;
  }

  /** `^` and `$` match at each line, since what a command writes nearly always ends in a line break. */
  pattern(datum: Datum): RegExp {
    try {
      const { source, flags } = compilePattern(this.text(datum));
      return new RegExp(source, `${flags.replace(/[gm]/g, "")}m`);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      return this.refuse(datum, error.message) ?? /^/;
    }
  }

  #mismatch(datum: Datum, wanted: string, advice = ""): undefined {
    return this.refuse(datum, `this needs ${wanted}, but is ${describeDatum(datum)}${advice}`);
  }
}

export function isAbsent(datum: Datum | undefined): datum is undefined | (Datum & { value: null }) {
  return datum === undefined || (datum.kind === "scalar" && datum.value === null);
}
