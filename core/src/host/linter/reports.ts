import type { Edit, Suggestion } from "../../text/edit.js";
import type { Range } from "../../text/range.js";
import type { Fix } from "../contract/results.js";
import type { Report, RuleMeta } from "../contract/rule.js";

// A rule may be plain JavaScript, so nothing in its report is taken on trust. What is thrown here
// is blamed on the rule.

export function messageOf(
  { messages }: RuleMeta,
  { messageId, data = {} }: Pick<Report, "messageId" | "data">,
): string {
  if (!Object.hasOwn(messages, messageId)) {
    throw new Error(
      `it reports the \`messageId\` ${JSON.stringify(messageId)}, which is not in \`meta.messages\``,
    );
  }
  const pieces = piecesOf(messages[messageId] ?? "");
  let message = pieces[0] ?? "";
  for (let index = 1; index < pieces.length; index += 2) {
    const key = pieces[index] ?? "";
    if (data[key] === undefined)
      throw new Error(`its message \`${messageId}\` needs \`data.${key}\``);
    message += String(data[key]) + pieces[index + 1];
  }
  return message;
}

const templates = new Map<string, readonly string[]>();

/** A message's texts, with the names of its data between them. */
function piecesOf(template: string): readonly string[] {
  let pieces = templates.get(template);
  if (!pieces) templates.set(template, (pieces = template.split(/\{\{\s*(\w+)\s*\}\}/)));
  return pieces;
}

export function isLikelyBug({ likelyBug = false }: RuleMeta, messageId: string): boolean {
  return typeof likelyBug === "boolean" ? likelyBug : likelyBug.includes(messageId);
}

export function checkRange(text: string, range: Partial<Range> | undefined, field: string): void {
  const { start = NaN, end = NaN } = range ?? {};
  if (Number.isInteger(start) && start >= 0 && start <= end && end <= text.length) return;
  throw new Error(`it reports without a node or range of this file in \`${field}\``);
}

export function fixOf(
  { fixable }: RuleMeta,
  { fix, fixKind }: Report,
  text: string,
): Fix | undefined {
  if (!fix) return undefined;
  if (isList(fix) && fix.length === 0) return undefined;
  if (!fixable) throw new Error("it reports a `fix`, but has no `meta.fixable`");
  // ESLint's `code` and `whitespace` promise nothing about safety.
  return { kind: (fixKind ?? fixable) === "safe" ? "safe" : "unsafe", edits: editsOf(fix, text) };
}

export function suggestionsOf(
  meta: RuleMeta,
  suggest: NonNullable<Report["suggest"]>,
  text: string,
): Suggestion[] {
  if (!isList(suggest)) throw new Error("`suggest` must be a list");
  if (suggest.some((each) => !("desc" in each) && !("messageId" in each)))
    throw new Error("each needs a `desc` or a `messageId`");
  if (!meta.hasSuggestions && suggest.length > 0)
    throw new Error("it reports `suggest`, but has no `meta.hasSuggestions`");
  return suggest.map((each) => ({
    message: "desc" in each ? String(each.desc) : messageOf(meta, each),
    edits: editsOf(each.fix, text),
  }));
}

function editsOf(fix: Edit | readonly Edit[], text: string): Edit[] {
  if (typeof fix === "function")
    throw new Error("its `fix` is a function; a fix is `{ start, end, text }`, or a list of those");
  const edits = (isList(fix) ? fix : [fix]).map((edit): Edit => {
    checkRange(text, edit, "fix");
    if (typeof edit.text !== "string") throw new Error("an edit of its `fix` has no `text`");
    return { start: edit.start, end: edit.end, text: edit.text };
  });
  if (!areInOrder(edits)) edits.sort((a, b) => a.start - b.start || a.end - b.end);
  if (!areInOrder(edits)) throw new Error("the edits of its `fix` overlap");
  return edits;
}

function isList<Item>(value: Item | readonly Item[]): value is readonly Item[] {
  return Array.isArray(value);
}

function areInOrder(edits: readonly Edit[]): boolean {
  return edits.every(({ start }, index) => index === 0 || start >= (edits[index - 1]?.end ?? 0));
}

export function refusePromise(result: unknown, hook: string): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new Error(`${hook} must not be asynchronous; do such work in \`finish\``);
}
