import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathsIn, type Members } from "./values/value.js";

/** What Bash does not take as it stands: outside quotes, and within each kind of them. */
const SPECIAL_UNQUOTED = /[\s"'`$\\()&;|<>]/;
const SPECIAL_WITHIN = new Map([
  ['"', /["`$]/],
  ["'", /'/],
]);

/** A comment, a quoted text, an escape or any other character. */
const PIECE = /(?<!\S)#.*|"(?:[^"\\]|\\[^])*"|'[^']*'|\\?[^]/g;

/** Each takes a pass over the command, and a gather may have thousands. */
const MOST_SUSPECTS = 20;

/**
 * Further lines for the report of a failed attempt, if Bash has likely misread a path in its
 * command. Such a command works for its author, and fails for whoever has a space in a folder's name.
 */
export function misreadPathIn(directory: string, root: string, inputs: Members): string[] {
  // A file's link lies in the output folder, and keeps only its name.
  const given = pathsIn([...inputs.values()]).map(({ kind, path }) => ({
    text: kind === "File" ? `/${basename(path)}` : path,
    subject: `the input ${path}`,
  }));
  const suspects = [{ text: root, subject: `the output folder ${root}` }, ...given]
    .filter(({ text }) => SPECIAL_UNQUOTED.test(text))
    .slice(0, MOST_SUSPECTS);
  const command = suspects.length > 0 ? commandIn(directory) : "";
  for (const { text, subject } of suspects) {
    const character = misreadCharacter(command, text);
    if (character === undefined) continue;
    const culprit = character === " " ? "space" : `character ${character}`;
    return [
      `  the cause may be that Bash misreads the ${culprit} in ${subject}`,
      "  put the placeholder in quotes that protect it, or choose another name",
    ];
  }
  return [];
}

function misreadCharacter(command: string, name: string): string | undefined {
  // The name's own quotes must not count as the command's.
  for (const [piece] of command.replaceAll(name, "\0").matchAll(PIECE)) {
    if (!piece.includes("\0") || piece.startsWith("#")) continue;
    const [character] = (SPECIAL_WITHIN.get(piece.charAt(0)) ?? SPECIAL_UNQUOTED).exec(name) ?? [];
    if (character !== undefined) return character;
  }
  return undefined;
}

function commandIn(directory: string): string {
  try {
    return readFileSync(join(directory, "command"), "utf8");
  } catch {
    // The command has removed its own script.
    return "";
  }
}
