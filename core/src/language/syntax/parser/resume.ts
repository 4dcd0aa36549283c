import { EOF, tokenMatcher, type IToken } from "chevrotain";
import { indentationAt, startsLine } from "../../../text/lines.js";
import * as T from "../lexer/vocabulary.js";

/** An item that could not be parsed, by the indexes of its tokens. */
export interface BrokenItem {
  readonly first: number;
  readonly failed: number;
  /** Whether a comma ends it, as it does a call's input. */
  readonly endsAtComma: boolean;
}

export interface Resumption {
  /** The token with which parsing goes on. */
  readonly index: number;
  /** The `{` of the item's body, if the fault came before it. */
  readonly body: number | undefined;
  /** How many of the item's braces were given up as never closed, or -1 for one never opened. */
  readonly abandonedBraces: number;
}

/** No expression goes on with one of these, however deep its line is indented. */
const ONLY_BEGIN_ITEMS = new Set([T.BuiltInType, T.Call, T.Scatter]);

/**
 * Finds the end of a broken item: the brace that closes the block around it, or the next line that
 * begins with a word and is indented no deeper. While the file lacks `missingBraces`, such a line
 * also ends an item whose own braces are still open.
 */
export function findResumption(
  text: string,
  tokens: readonly IToken[],
  item: BrokenItem,
  missingBraces: number,
): Resumption {
  const start = tokens[item.first]?.startOffset ?? 0;
  const indentation = startsLine(text, start) ? indentationAt(text, start) : Infinity;
  let braces = 0;
  let brackets = 0;
  let body: number | undefined;
  let index = item.first;
  for (let token = tokens[index]; token && token.tokenType !== EOF; token = tokens[++index]) {
    const type = token.tokenType;
    if (index >= item.failed) {
      if (braces === 0 && type === T.RightBrace) {
        // In a file with a `}` too many, one in the middle of a line is the broken item's own.
        if (missingBraces >= 0 || startsLine(text, token.startOffset)) break;
        return { index: index + 1, body, abandonedBraces: -1 };
      }
      if (braces === 0 && brackets <= 0 && item.endsAtComma && type === T.Comma) {
        return { index: index + 1, body, abandonedBraces: 0 };
      }
      const isNextItem =
        index > item.first &&
        braces <= Math.max(missingBraces, 0) &&
        beginsItem(text, token) &&
        (indentationAt(text, token.startOffset) <= indentation ||
          (braces === 0 && ONLY_BEGIN_ITEMS.has(type)));
      if (isNextItem) return { index, body, abandonedBraces: braces };
      if (braces === 0 && type === T.LeftBrace) body ??= index;
    }
    if (type === T.LeftBrace || type === T.PlaceholderOpen) braces++;
    else if (type === T.RightBrace) braces--;
    else if (type === T.LeftBracket || type === T.LeftParenthesis) brackets++;
    else if (type === T.RightBracket || type === T.RightParenthesis) brackets--;
  }
  return { index, body, abandonedBraces: 0 };
}

/** The index of the `}` that matches the `{` or placeholder opening at `open`. */
export function closingBraceOf(tokens: readonly IToken[], open: number): number {
  let braces = 0;
  let index = open;
  for (let token = tokens[index]; token && token.tokenType !== EOF; token = tokens[++index]) {
    if (token.tokenType === T.LeftBrace || token.tokenType === T.PlaceholderOpen) braces++;
    else if (token.tokenType === T.RightBrace && --braces === 0) return index;
  }
  return index - 1;
}

function beginsItem(text: string, token: IToken): boolean {
  return (
    tokenMatcher(token, T.Word) &&
    token.tokenType !== T.Then &&
    token.tokenType !== T.Else &&
    startsLine(text, token.startOffset)
  );
}

const DEFINITIONS = new Set([T.Task, T.Workflow, T.Struct, T.Enum]);

/** Whether a top-level item plainly begins at `index`. */
export function beginsDefinition(tokens: readonly IToken[], index: number): boolean {
  const [keyword, name, next] = tokens.slice(index, index + 3);
  if (!keyword || !name) return false;
  if (keyword.tokenType === T.Import)
    return name.tokenType !== T.Colon && name.tokenType !== T.Equals;
  return (
    DEFINITIONS.has(keyword.tokenType) &&
    (next?.tokenType === T.LeftBrace || next?.tokenType === T.LeftBracket)
  );
}

const SECTIONS = new Set([
  T.Input,
  T.Output,
  T.Command,
  T.Runtime,
  T.Requirements,
  T.Hints,
  T.Meta,
  T.ParameterMeta,
]);

/** Whether a section plainly begins at `index`. */
export function beginsSection(tokens: readonly IToken[], index: number): boolean {
  const keyword = tokens[index]?.tokenType;
  const next = tokens[index + 1]?.tokenType;
  return !!keyword && SECTIONS.has(keyword) && (next === T.LeftBrace || next === T.CommandOpen);
}
