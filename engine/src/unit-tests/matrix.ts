import { countOf } from "@wdl-lint/core";
import type { Datum, Entry, Scalar } from "@wdl-lint/core/inputs";
import type { Assignment } from "../inputs/assignments.js";
import type { TestFile } from "./test-file.js";

/** One input with the values that it takes in turn. */
interface Column {
  readonly key: Scalar;
  readonly values: readonly Datum[];
}

/** An input alone, or those of a group, which advance together. */
interface Axis {
  readonly columns: readonly Column[];
  readonly length: number;
}

/** The inputs of a test. Their combinations are many, so each is made when it is asked for. */
export class Matrix {
  readonly size: number;
  readonly #axes: readonly Axis[];

  constructor(
    private readonly file: TestFile,
    inputs: Datum | undefined,
  ) {
    this.#axes = file
      .entries(inputs, "a mapping from inputs to lists of values")
      .map((entry) => axisOf(file, entry));
    this.size = this.#axes.reduce((product, { length }) => product * length, 1);
  }

  get keys(): Scalar[] {
    return this.#axes.flatMap(({ columns }) => columns.map(({ key }) => key));
  }

  /** The combination of that number. The last input changes fastest. */
  at(index: number): Assignment[] {
    let stride = this.size;
    return this.#axes.flatMap((axis) => {
      stride /= axis.length;
      return this.#row(axis, Math.floor(index / stride) % axis.length);
    });
  }

  /** A few combinations in which every value stands, which is all that checking needs. */
  *samples(): Generator<Assignment[]> {
    const most = this.#axes.reduce((longest, { length }) => Math.max(longest, length), 1);
    for (let row = 0; row < most; row++) yield this.#axes.flatMap((axis) => this.#row(axis, row));
  }

  #row({ columns }: Axis, row: number): Assignment[] {
    return columns.flatMap(({ key, values }) => {
      const value = values[row] ?? values[0];
      return value ? { key, value, origin: this.file } : [];
    });
  }
}

function axisOf(file: TestFile, entry: Entry): Axis {
  const { key, value } = entry;
  const members = key.text.startsWith("$")
    ? file.entries(value, "a mapping of the inputs that advance together")
    : [entry];
  if (members.length === 0) file.refuse(key, `the group \`${key.text}\` has no inputs`);
  const columns = members.flatMap((member) => {
    if (!member.key.text.startsWith("$")) return columnOf(file, member);
    return file.refuse(member.key, "a group cannot hold another") ?? [];
  });
  const [first, ...others] = columns.filter(({ values }) => values.length > 0);
  for (const { key: other, values } of others) {
    if (first && values.length !== first.values.length)
      file.refuse(
        other,
        `\`${other.text}\` has ${countOf(values.length, "value")}, but advances with \`${first.key.text}\`, which has ${first.values.length}`,
      );
  }
  return { columns, length: Math.max(1, ...columns.map(({ values }) => values.length)) };
}

function columnOf(file: TestFile, { key, value }: Entry): Column {
  if (value.kind !== "sequence")
    file.refuse(value, `\`${key.text}\` needs a list of values, even for one; put it in \`[ ]\``);
  else if (value.items.length === 0)
    file.refuse(value, `\`${key.text}\` has no values; for an empty array, write \`[[]]\``);
  return { key, values: value.kind === "sequence" ? value.items : [] };
}
