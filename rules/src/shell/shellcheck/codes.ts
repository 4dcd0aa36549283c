import type { ShellComment } from "./run.js";

/**
 * The codes that nearly always mean a bug. Codes for mistakes that our own rules find are not
 * listed, so that `essential` reports each mistake once, with or without ShellCheck.
 */
const LIKELY_BUGS = new Set([
  // Misplaced keywords and characters
  1014, 1037, 1097, 1127,
  // Tests and `case` patterns that cannot work
  2055, 2056, 2057, 2058, 2074, 2081, 2170, 2193, 2195, 2198, 2221, 2222, 2252,
  // Values that are not assigned
  2036, 2037, 2097, 2098, 2168, 2178, 2179,
  // Control flow
  2104, 2105, 2106, 2218, 2242, 2251, 2320,
  // Pipes, redirections and arguments that have no effect
  2067, 2069, 2095, 2182, 2183, 2216, 2217, 2224, 2225, 2259, 2261,
]);

/** The id of the message that reports a comment, which decides its severity. */
export function messageIdOf({ code, level }: ShellComment): "bug" | "problem" | "comment" {
  if (LIKELY_BUGS.has(code)) return "bug";
  return level === "error" || level === "warning" ? "problem" : "comment";
}

/** Whether the comment is about the syntax of the script. */
export function isAboutSyntax({ code }: ShellComment): boolean {
  return code < 2000 || (code > 2280 && code < 2289);
}
