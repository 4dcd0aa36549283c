import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathsIn, type Members } from "../values/value.js";

/** What Bash does not take as it stands: outside quotes, and within each kind of them. */
const SPECIAL_UNQUOTED = /[\s"'`$\\()&;|<>]/;
const SPECIAL_WITHIN = new Map([
  ['"', /["`$]/],
  ["'", /'/],
]);

/** What opens a quote, a comment or a nested command, and what closes each. */
const CLOSERS = new Map(Object.entries({ '"': '"', "'": "'", "#": "\n", "$(": ")", "(": ")" }));
const TOKEN = /\\[^]|\$\(|(?<!\S)#|[()"'\n\0]/g;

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
  const open: string[] = [];
  // The name's own quotes must not count as the command's.
  for (const [token] of command.replaceAll(name, "\0").matchAll(TOKEN)) {
    const inner = open.at(-1) ?? "";
    if (token === "\0" && inner !== "#") {
      const [character] = (SPECIAL_WITHIN.get(inner) ?? SPECIAL_UNQUOTED).exec(name) ?? [];
      if (character !== undefined) return character;
    } else if (token === CLOSERS.get(inner)) open.pop();
    else if (opens(token, inner)) open.push(token);
  }
  return undefined;
}

function opens(token: string, inner: string): boolean {
  if (inner === '"') return token === "$(";
  return inner !== "'" && inner !== "#" && CLOSERS.has(token);
}

function commandIn(directory: string): string {
  try {
    return readFileSync(join(directory, "command"), "utf8");
  } catch {
    // The command has removed its own script.
    return "";
  }
}
