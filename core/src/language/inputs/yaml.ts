import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  parseDocument,
  type Document,
  type Scalar as YamlScalar,
  type YAMLError,
} from "yaml";
import { MalformedData, PASTED, type Datum, type Entry, type Scalar } from "./datum.js";

/** Aliases of aliases can make a small file into a vast value. */
const MOST_NODES = 5_000_000;

/** Reads YAML without rounding its integers. It throws `MalformedData` for a syntax error. */
export function parseYaml(text: string): Datum {
  const document = parseDocument(text, {
    intAsBigInt: true,
    prettyErrors: false,
    uniqueKeys: false,
  });
  const [first] = document.errors;
  if (first) throw faultOf(text, first);
  return new Reader(document).datumOf(document.contents, 0);
}

/** What comes with pasted text is named, since the parser tells only of what follows from it. */
function faultOf(text: string, { code, message, pos: [offset] }: YAMLError): MalformedData {
  if (code === "MULTIPLE_DOCS") return new MalformedData("a second document begins here", offset);
  const fence = text.search(/^```/m);
  if (fence >= 0) return new MalformedData(PASTED.fence, fence);
  const space = text.search(/(?<=^ *-?|:)\u00a0/m);
  if (space >= 0) return new MalformedData(PASTED.space, space);
  return new MalformedData(
    message.replace(/^./, (letter) => letter.toLowerCase()),
    offset,
  );
}

class Reader {
  #count = 0;

  constructor(private readonly document: Document) {}

  datumOf(node: unknown, near: number): Datum {
    if (++this.#count > MOST_NODES)
      throw new MalformedData("its aliases make too large a value", near);
    if (isAlias(node)) {
      const target = node.resolve(this.document);
      const offset = node.range?.[0] ?? near;
      if (!target)
        throw new MalformedData(`nothing before this is named \`&${node.source}\``, offset);
      if (offset < (target.range?.[1] ?? 0))
        throw new MalformedData(
          `\`*${node.source}\` is inside the value that it refers to`,
          offset,
        );
      return this.datumOf(target, offset);
    }
    if (isScalar(node)) return scalarOf(node, near);
    if (!isSeq(node) && !isMap(node))
      return { kind: "scalar", start: near, end: near, value: null, text: "", isBare: true };
    const [start, end] = node.range ?? [near, near];
    return isSeq(node)
      ? { kind: "sequence", start, end, items: node.items.map((item) => this.datumOf(item, start)) }
      : { kind: "mapping", start, end, entries: this.#entries(node.items, start) };
  }

  /** `<<: *defaults` brings the entries that the mapping does not have itself. */
  #entries(pairs: readonly { key: unknown; value: unknown }[], offset: number): Entry[] {
    const entries = pairs.map((pair): Entry => {
      const key = this.datumOf(pair.key, offset);
      if (key.kind !== "scalar")
        throw new MalformedData("a key has to be a word or a string", key.start);
      return { key, value: this.datumOf(pair.value, key.start) };
    });
    const isMerge = ({ key }: Entry): boolean => key.isBare && key.text === "<<";
    const own = entries.filter((entry) => !isMerge(entry));
    const keys = new Set(own.map(({ key }) => key.text));
    const merged = entries
      .filter(isMerge)
      .flatMap(({ value }) => (value.kind === "sequence" ? value.items : [value]))
      .flatMap((source) => (source.kind === "mapping" ? source.entries : []))
      .filter(({ key }) => keys.size < keys.add(key.text).size);
    return [...merged, ...own];
  }
}

function scalarOf({ value: given, source, range, type }: YamlScalar, near: number): Scalar {
  const text = source ?? String(given);
  const fits =
    given === null ||
    typeof given === "boolean" ||
    (typeof given === "bigint" && BigInt.asIntN(64, given) === given) ||
    (typeof given === "number" && Number.isFinite(given));
  return {
    kind: "scalar",
    start: range?.[0] ?? near,
    end: range?.[1] ?? near,
    value: fits ? given : text,
    text,
    isBare: type === "PLAIN",
  };
}
