import type { Comment, Node } from "@wdl-lint/core";

/**
 * Where a comment is printed: on the lines `before` its node, `behind` it at the end of the line or
 * on the line `below`; or, in the node's own brackets, behind the `open` one or on the lines before
 * the one that `close`s.
 */
export type Place = "before" | "behind" | "below" | "open" | "close";

/** A comment once it has its node. */
export interface Attached extends Comment {
  place?: Place;
  /** Set if it was moved up from inside its node, where no line can end. */
  isHoisted?: boolean;
  /** Prettier's check that no comment is lost. */
  printed?: boolean;
}

type Commented = Node & { comments?: Attached[] };

export function attach(node: Commented, comment: Attached, place: Place): void {
  comment.place = place;
  (node.comments ??= []).push(comment);
}

const NONE: readonly Attached[] = [];

export function commentsAt(node: Commented, place: Place): readonly Attached[] {
  return node.comments?.filter((comment) => comment.place === place) ?? NONE;
}

/** Gives these comments of one node to another, ahead of its own. */
export function handOver(comments: readonly Attached[], from: Commented, to: Commented): void {
  from.comments = from.comments?.filter((comment) => !comments.includes(comment));
  to.comments = [...comments, ...(to.comments ?? [])];
}

export function isDirective({ text }: Comment): boolean {
  return text.startsWith("#@");
}

/** Whether `# prettier-ignore` stands above the node, which then keeps its text. */
export function isIgnored(node: Node): boolean {
  return commentsAt(node, "before").some(
    ({ text, isHoisted }) => !isHoisted && /^#\s*prettier-ignore\s*$/.test(text),
  );
}
