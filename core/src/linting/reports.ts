import type { Edit, Report, RuleMeta } from "../plugins/rule.js";
import type { Range } from "../text/range.js";
import type { Fix } from "./results.js";

// A rule may be plain JavaScript, so nothing in its report is taken on trust. What is thrown here
// is blamed on the rule.

export function messageOf({ messages }: RuleMeta, { messageId, data = {} }: Report): string {
  if (!Object.hasOwn(messages, messageId)) {
    throw new Error(
      `it reports the \`messageId\` ${JSON.stringify(messageId)}, which is not in \`meta.messages\``,
    );
  }
  return (messages[messageId] ?? "").replace(/\{\{\s*(\w+)\s*\}\}/g, (_, key: string) => {
    if (data[key] === undefined)
      throw new Error(`its message \`${messageId}\` needs \`data.${key}\``);
    return String(data[key]);
  });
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
  const given = fix ? [fix].flat() : [];
  if (given.length === 0) return undefined;
  if (!fixable) throw new Error("it reports a `fix`, but has no `meta.fixable`");
  const edits = given.map((edit): Edit => {
    checkRange(text, edit, "fix");
    if (typeof edit.text !== "string") throw new Error("an edit of its `fix` has no `text`");
    return { start: edit.start, end: edit.end, text: edit.text };
  });
  edits.sort((a, b) => a.start - b.start || a.end - b.end);
  if (edits.some((edit, index) => edit.start < (edits[index - 1]?.end ?? 0))) {
    throw new Error("the edits of its `fix` overlap");
  }
  return { kind: fixKind ?? fixable, edits };
}

export function refusePromise(result: unknown, hook: string): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new Error(`${hook} must not be asynchronous; do such work in \`finish\``);
}
