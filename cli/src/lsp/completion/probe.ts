import { nodesAt, parse, type Node, type SourceFile, type Token } from "@wdl-lint/core";
import { closersAfter } from "./closers.js";

/** Stands in for the word that is being typed, which may be empty, or a keyword so far. */
const PROBE = "name_at_the_cursor";

/** A text with the probe in it. Outside all definitions, no name has a place in the tree. */
export interface Probe {
  readonly text: string;
  readonly isTopLevel?: boolean;
}

/**
 * Finds a text that has the probe between `before` and `after`, and in its tree. The parser drops
 * an item that is not finished, so that is finished for it, with as little loss as can be.
 */
export function placeProbe(before: string, after: string): Probe | undefined {
  const [head, offset] = [before + PROBE, before.length];
  const source = parse(head + after);
  if (probeIn(source, offset)) return { text: source.text };
  // The lexer takes a placeholder without its `}` for text.
  const tokens = tokensBefore(source, offset) ?? tokensBefore(parse(`${head}}`), offset);
  if (!tokens) return undefined;
  const { ofItem, ofBlocks } = closersAfter(tokens);
  if (ofItem + ofBlocks === "") return { text: source.text, isTopLevel: true };

  const nextLines = after.replace(/^[^\r\n]*/, "");
  for (const rest of [after, nextLines, `\n${ofBlocks}`]) {
    // The probe may be a value, a type that lacks its name, or a key that lacks its value.
    for (const ending of [ofItem, `${ofItem} name`, `: 0${ofItem}`]) {
      const text = head + ending + rest;
      if (text !== source.text && probeIn(parse(text), offset)) return { text };
    }
  }
  return undefined;
}

/** The nodes around the probe, from the document to the probe's own, if the tree has it. */
export function probeIn({ tree }: SourceFile, offset: number): Node[] | undefined {
  const nodes = nodesAt(tree, offset);
  const kind = nodes.at(-1)?.kind;
  return kind === "Identifier" || kind === "NameReference" ? nodes : undefined;
}

/** Nothing if the probe is in a comment, or in the text of a string or command. */
function tokensBefore({ tokens }: SourceFile, offset: number): readonly Token[] | undefined {
  const index = tokens.findIndex(({ start, kind }) => start === offset && kind === "word");
  return index < 0 ? undefined : tokens.slice(0, index);
}
