import type * as Shell from "../model/command/shell.js";

const LONG_NAMES = new Map(
  Object.entries({
    a: "allexport",
    C: "noclobber",
    E: "errtrace",
    e: "errexit",
    f: "noglob",
    u: "nounset",
    v: "verbose",
    x: "xtrace",
  }),
);

type Options = ReadonlySet<string>;

/**
 * The options that are on at each statement. A `set` in a branch or a function counts from there
 * on, and one in a subshell counts until the subshell ends. A `#!` line has no effect, because
 * engines pass the script to Bash themselves.
 */
export function optionsByStatement(
  statements: readonly Shell.Statement[],
): Map<Shell.Statement, Options> {
  const result = new Map<Shell.Statement, Options>();
  const outermost = { end: Infinity, options: new Set<string>() as Options };
  const subshells: (typeof outermost)[] = [];
  for (const statement of statements) {
    while (statement.start >= (subshells.at(-1) ?? outermost).end) subshells.pop();
    let shell = subshells.at(-1) ?? outermost;
    const end = endOfSubshellAt(statement);
    if (end !== undefined) subshells.push((shell = { end, options: shell.options }));
    result.set(statement, shell.options);
    if (statement.kind === "Command") shell.options = afterCommand(statement, shell.options);
  }
  return result;
}

/** If a subshell starts with this statement, the offset at which it ends. */
function endOfSubshellAt(statement: Shell.Statement): number | undefined {
  const { parent } = statement;
  if (parent.kind === "Pipeline" && parent.pipes.length > 0) return statement.end;
  if (statement.kind === "Group" && statement.isSubshell) return statement.end;
  if (parent.kind !== "Block" || parent.statements[0] !== statement) return undefined;
  const isSubstitution = parent.role === "substitution" || parent.role === "process";
  return isSubstitution ? parent.statements.at(-1)?.end : undefined;
}

function afterCommand({ words }: Shell.Command, before: Options): Options {
  const program = words[0]?.text;
  if (program !== "set" && program !== "shopt") return before;
  const args = words.slice(1).map(({ text }) => text);
  const options = new Set(before);
  for (const [name, isOn] of program === "set" ? changesOfSet(args) : changesOfShopt(args)) {
    if (isOn) options.add(name);
    else options.delete(name);
  }
  return options;
}

function changesOfSet(args: string[]): [string, boolean][] {
  const changes: [string, boolean][] = [];
  for (let index = 0; /^[-+][A-Za-z]+$/.test(args[index] ?? ""); index++) {
    const [sign, ...letters] = args[index] ?? "";
    for (const letter of letters) {
      const takesName = letter === "o" && /^\w/.test(args[index + 1] ?? "");
      const name = takesName ? args[++index] : LONG_NAMES.get(letter);
      if (name !== undefined) changes.push([name, sign === "-"]);
    }
  }
  return changes;
}

function changesOfShopt(args: string[]): [string, boolean][] {
  const flags = args.filter((arg) => arg.startsWith("-")).join("");
  if (!/[su]/.test(flags)) return [];
  return args.filter((arg) => !arg.startsWith("-")).map((name) => [name, flags.includes("s")]);
}
