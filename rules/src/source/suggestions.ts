import type { Range, Report } from "@wdl-lint/core";

/** The suggestion to replace a range, if there is a text to replace it with. */
export function suggestReplacing(
  { start, end }: Range,
  text: string | undefined,
): Report<never>["suggest"] {
  return text === undefined
    ? undefined
    : [{ desc: `Replace with \`${text}\``, fix: { start, end, text } }];
}
