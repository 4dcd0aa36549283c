/** A block of WDL, in a fence that nothing in it can close. */
export function codeBlock(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}wdl\n${code}\n${fence}`;
}

/** A user's words, in which nothing becomes a link, an image or HTML. */
export function escapeMarkup(text: string): string {
  // A backtick that is left on its own could pair up with one of a later span.
  return text.replace(/`[^`\n<[]+`|[\\`*<[&]|(?<!\w)_|^\s*[#>~]/g, (found) =>
    found.length > 1 && found.startsWith("`") ? found : found.replace(/\S/, "\\$&"),
  );
}
