/** Names in backticks, as a sentence lists them. A long list is cut short. */
export function listOf(names: readonly string[]): string {
  const words = names.slice(0, names.length > 6 ? 5 : 6).map((name) => `\`${name}\``);
  const last = names.length > 6 ? `${names.length - 5} more` : (words.pop() ?? "");
  return words.length === 0 ? last : `${words.join(", ")} and ${last}`;
}
