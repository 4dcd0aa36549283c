import type { Comment, SourceFile } from "../../language/syntax/source-file.js";
import type { Node } from "../../language/syntax/tree.js";
import { childrenOf } from "../../language/syntax/walk.js";
import { startsLine } from "../../text/lines.js";
import { contains, firstEndingAfter } from "../../text/range.js";
import type { Directive, DirectiveHandler, DirectiveValue } from "../contract/directive.js";

const HEAD = /^#@\s*([A-Za-z][\w-]*)\s*(?::|$)/;

/** A directive that is written in another tool's way. */
export interface ForeignDirective {
  readonly name: string;
  readonly pattern: RegExp;
}

export function foreignDirectives(
  handlers: ReadonlyMap<string, DirectiveHandler>,
): ForeignDirective[] {
  return [...handlers].flatMap(([name, { pattern }]) =>
    pattern
      ? { name, pattern: new RegExp(pattern, `${pattern.flags.replace(/[gd]/g, "")}gd`) }
      : [],
  );
}

/** The directives of a file, whoever handles them. */
export function findDirectives(
  source: SourceFile,
  foreign: readonly ForeignDirective[],
): Directive[] {
  const directives: Directive[] = [];
  for (const comment of source.comments) {
    for (const { name, pattern } of foreign) {
      if (comment.text.search(pattern) < 0) continue;
      directives.push({
        name,
        values: matchesIn(comment, pattern),
        comment,
        ...scopeOf(source, comment),
      });
    }
    const head = comment.text.startsWith("#@") ? HEAD.exec(comment.text) : null;
    if (!head?.[1]) continue;
    const values = valuesOf(comment, head[0].length);
    directives.push({ name: head[1], values, comment, ...scopeOf(source, comment) });
  }
  return directives;
}

function valuesOf({ text, start }: Comment, from: number): DirectiveValue[] {
  const [list = ""] = text.slice(from).split(/\s--(?:\s|$)|#/, 1);
  return Array.from(list.matchAll(/[^,\s](?:[^,]*[^,\s])?/g), ({ 0: value, index }) => ({
    text: value,
    start: start + from + index,
    end: start + from + index + value.length,
  }));
}

function matchesIn({ text, start }: Comment, pattern: RegExp): DirectiveValue[] {
  return Array.from(text.matchAll(pattern), ({ indices }) => {
    const [from, to] = indices?.[1] ?? indices?.[0] ?? [0, 0];
    return { text: text.slice(from, to), start: start + from, end: start + to };
  });
}

function scopeOf(
  source: SourceFile,
  comment: Comment,
): Pick<Directive, "scope" | "range" | "node"> {
  if (!startsLine(source.text, comment.start)) {
    const line = source.lines[source.positionAt(comment.start).line - 1] ?? comment;
    return { scope: "line", range: line, node: undefined };
  }
  if (isInPreamble(source, comment)) return { scope: "file", range: source.tree, node: undefined };
  const node = elementAfter(source.tree, comment);
  if (!node) return { scope: "nothing", range: comment, node };
  return { scope: "element", range: { start: comment.start, end: node.end }, node };
}

/** Draft-2 has no version line. There a blank line parts the preamble from the first element. */
function isInPreamble({ tree, text }: SourceFile, comment: Comment): boolean {
  if (tree.version) return comment.start < tree.version.start;
  const first = tree.items[0];
  return (
    !first ||
    (comment.start < first.start &&
      /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text.slice(comment.end, first.start)))
  );
}

function elementAfter(parent: Node, comment: Comment): Node | undefined {
  const children = childrenOf(parent);
  const next = children[firstEndingAfter(children, comment.start)];
  return next && contains(next, comment.start) ? elementAfter(next, comment) : next;
}
