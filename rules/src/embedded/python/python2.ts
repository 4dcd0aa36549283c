import type { CommandModel, EmbeddedProgram } from "@wdl-lint/core";
import { programOf } from "../../command/words.js";
import { mentionsOfFile } from "../programs.js";

/** Whether the program may be run by Python 2, as plain `python` is in old images. */
export function mayBePython2(program: EmbeddedProgram, command: CommandModel): boolean {
  const interpreters =
    program.interpreter === undefined
      ? [
          /^#!.*/.exec(program.text)?.[0] ?? "",
          ...mentionsOfFile(program, command).map(({ parent }) => programOf(parent)),
        ]
      : [program.interpreter];
  return !interpreters.some((name) => /(?:python|pypy)3/.test(name));
}

/** Turns `print` statements into assignments of the same length, so that the rest can be checked. */
export function withoutPrintStatements(text: string): string {
  return text.replace(
    /(?<=(?:^|[:;])[ \t]{0,200})print(?:[ \t]*>>|(?=[ \t]+[^\s(=#]|["']))/gm,
    (statement) => "_p_ =".padEnd(statement.length),
  );
}

/** The other syntax that Python 3 removed. */
const OLD_SYNTAX =
  /\bprint\b|\bexec\s+[^\s(]|\braise\s+[\w.]+\s*,|\bexcept\b.*,|<>|`|\b0\d+\b|\b\d+[lL]\b|\bur["']|^\s*\t|\b(?:lambda|def \w+\()\s*\(|\basync\b/;

/** Whether a line that Python 3 rejects may be valid Python 2. */
export function hasOldSyntax(line: string): boolean {
  return OLD_SYNTAX.test(line.replace(/\bprint\s*\(/g, ""));
}

const OLD_BUILTINS =
  /^(?:apply|basestring|buffer|cmp|coerce|execfile|file|intern|long|raw_input|reduce|reload|StandardError|unichr|unicode|xrange)$/;

/** Whether Python 2 defines a name: it is a built-in, or is bound by `except Error, name:`. */
export function isDefinedInPython2(name: string, text: string): boolean {
  if (OLD_BUILTINS.test(name)) return true;
  return Array.from(text.matchAll(/^[ \t]*except\b.*,\s*(\w+)\s*:/gm)).some(
    ([, bound]) => bound === name,
  );
}
