import { HOLE } from "../../model/command/parts.js";
import type * as Shell from "../../model/command/shell.js";
import { combined, UNKNOWN, type Alternatives } from "./alternatives.js";
import { EFFECTS, INERT } from "./effects.js";
import { SPLIT } from "./expansion.js";
import { GENOMICS_EFFECTS } from "./genomics-effects.js";
import type { Argument, Invocation } from "./invocation.js";
import type { ShellState } from "./shell-state.js";

/** The stack of `pushd` is kept as a variable, with this character after each directory. */
const STACK = { name: "DIRSTACK", separator: "\u0002" };

/** Shell syntax that a placeholder has supplied. */
const SYNTAX = /[<>|;&`]|\$\(/;

/** Records the effects of a simple command, given the expansion of each of its words. */
export function runProgram(run: Invocation, state: ShellState, words: readonly Argument[]): void {
  // Most programs are not known, and then their arguments do not matter.
  const [name = ""] = words[0]?.texts.length === 1 ? words[0].texts : [];
  if (/^[\w.-]+$/.test(name) && !isKnown(name)) return run.addUnknown();
  const { args, isRegular } = argumentsOf(words);
  const [first, ...rest] = args;
  const program = first?.texts[0]?.replace(/^(?:\/usr)?\/bin\//, "");
  if (program === undefined) return;
  const hasSyntax = words.some(suppliesSyntax);
  if (program === "cd" || program === "pushd" || program === "popd")
    return changeDirectory(run, state, program, isRegular && !hasSyntax ? rest : undefined);
  if (words[0]?.texts.some((text) => /(?:^|\0)(?:cd|pushd|popd)\0/.test(text)))
    state.set("PWD", UNKNOWN);
  if (hasSyntax || first?.texts.length !== 1) return run.addUnknown();
  if (INERT.has(program)) return;
  const effect = EFFECTS.get(program) ?? GENOMICS_EFFECTS.get(program);
  if (effect && isRegular) effect(run, rest);
  else run.addUnknown();
}

function isKnown(program: string): boolean {
  return (
    /^(?:cd|pushd|popd)$/.test(program) ||
    INERT.has(program) ||
    EFFECTS.has(program) ||
    GENOMICS_EFFECTS.has(program)
  );
}

function suppliesSyntax({ word, texts }: Argument): boolean {
  const isPasted = ({ kind, quoting }: Shell.Part): boolean =>
    kind === "Placeholder" && quoting === "none";
  return word.parts.some(isPasted) && texts.some((text) => SYNTAX.test(text));
}

/** The arguments are regular if the same ones are options and operands in every alternative. */
function argumentsOf(words: readonly Argument[]): { args: Argument[]; isRegular: boolean } {
  const args: Argument[] = [];
  let isRegular = true;
  for (const arg of words) {
    const { word, texts } = arg;
    const [first = ""] = texts;
    if (texts.length > 1) {
      isRegular &&= !texts.some((text) => text === "" || /^-|\0/.test(text));
      args.push(arg);
    } else if (first.includes(SPLIT)) {
      for (const text of first.split(SPLIT)) if (text !== "") args.push({ word, texts: [text] });
    } else {
      args.push(arg);
    }
  }
  return { args, isRegular };
}

/** `args` is missing if the arguments are not known. */
function changeDirectory(
  run: Invocation,
  state: ShellState,
  program: "cd" | "pushd" | "popd",
  args: readonly Argument[] | undefined,
): void {
  const target = args?.find(({ texts }) => !/^-[-LP]$/.test(texts[0] ?? ""));
  const stacks = state.get(STACK.name) ?? UNKNOWN;
  let next: Alternatives = UNKNOWN;
  if (program === "popd") {
    const popped = stacks.map((stack) => stack.split(STACK.separator));
    if (args?.length === 0) next = popped.map(([top = HOLE]) => top);
    state.set(
      STACK.name,
      popped.map((stack) => stack.slice(1).join(STACK.separator) || HOLE),
    );
  } else if (target?.texts[0] === "-") {
    next = state.get("OLDPWD") ?? UNKNOWN;
  } else if (target && !/^[-+]/.test(target.texts[0] ?? "")) {
    next = run.pathsOf(target.texts);
  }
  if (program === "pushd") {
    const pushed = combined(run.directories, stacks, (top, rest) => top + STACK.separator + rest);
    state.set(STACK.name, pushed);
  }
  run.addEntry(next, target?.word);
  state.set("OLDPWD", run.directories);
  state.set("PWD", next);
}
