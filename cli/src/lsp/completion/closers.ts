import type { Token } from "@wdl-lint/core";

/** What would end the constructs that are open at some place, each from the inside out. */
export interface Closers {
  /** The brackets, quotes and `if`s of the item at hand. */
  readonly ofItem: string;
  /** The command and the blocks around that item. */
  readonly ofBlocks: string;
}

interface Open {
  /** The token that ends it. */
  readonly end: string;
  /** The least text that completes it. */
  readonly closer: string;
  readonly isBlock?: boolean;
}

/** What an expression follows. */
const BEFORE_VALUE = /^(?:[-+*/%!<>=&|]{1,2}|[(,:[]|[~$]\{|then|in)$/;

export function closersAfter(tokens: readonly Token[]): Closers {
  const stack: Open[] = [];
  tokens.forEach(({ kind, text }, index) => {
    if (kind === "text") return;
    const before = tokens
      .slice(Math.max(index - 2, 0), index)
      .map((token) => token.text)
      .reverse();
    const innermost = stack.at(-1);
    if (text === innermost?.end) {
      stack.pop();
      if (text === "then") stack.push({ end: "else", closer: " else 0" });
      // What follows this `else` is a value, and not a block.
      if (text === "else") stack.push({ end: "", closer: "" });
    } else if (text === "," && innermost?.closer === ", Int]") {
      stack.splice(-1, 1, { end: "]", closer: "]" });
    } else if (/^(?:[)\]}]|>>>)$/.test(text)) {
      const depth = stack.findLastIndex(({ end }) => end === text);
      if (depth >= 0) stack.length = depth;
    } else {
      const isAfterElse = innermost?.end === "";
      if (isAfterElse) stack.pop();
      const isValue = isAfterElse || BEFORE_VALUE.test(before[0] ?? "");
      const open = openedBy(text, before, isValue, innermost);
      if (open) stack.push(open);
    }
  });
  const item = stack.splice(stack.findLastIndex(({ isBlock }) => isBlock) + 1);
  const join = (opens: Open[]): string => opens.reduce((all, { closer }) => closer + all, "");
  return { ofItem: join(item), ofBlocks: join(stack) };
}

/** `before` has the nearest token first. `isValue` says whether an expression can begin here. */
function openedBy(
  text: string,
  [last = "", earlier = ""]: string[],
  isValue: boolean,
  innermost: Open | undefined,
): Open | undefined {
  switch (text) {
    case "(": {
      const isStatement = last === "scatter" || (last === "if" && innermost?.end !== "then");
      return { end: ")", closer: isStatement ? ") {}" : ")" };
    }
    case "[":
      return { end: "]", closer: last === "Map" || last === "Pair" ? ", Int]" : "]" };
    case "{": {
      const isLiteral = isValue || (/^\w+$/.test(last) && BEFORE_VALUE.test(earlier));
      return { end: "}", closer: "}", isBlock: !isLiteral };
    }
    case "~{":
    case "${":
      return { end: "}", closer: "}" };
    case "<<<":
      return { end: ">>>", closer: ">>>", isBlock: last === "command" };
    case '"':
    case "'":
      return { end: text, closer: text };
    case "if":
      return isValue ? { end: "then", closer: " then 0 else 0" } : undefined;
    default:
      return undefined;
  }
}
