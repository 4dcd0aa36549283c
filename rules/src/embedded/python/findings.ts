// Turns Ruff's problems into reports, leaving out all that a hole could explain.
import { nearestName, type Range, type Report } from "@wdl-lint/core";
import type { FilledText } from "../../command/stand-ins.js";
import { unbalancedIn } from "../brackets.js";
import { holesOf, lineAfter, lineBefore } from "../holes.js";
import { lex, namesOf } from "../lexing.js";
import { declaredNamesOf, isFragment, mentionsOfFile } from "../programs.js";
import type { CheckedProgram } from "./checking.js";
import { importOf } from "./imports.js";
import { UNKNOWN, type Problem } from "./protocol.js";
import { hasOldSyntax, isDefinedInPython2, mayBePython2 } from "./python2.js";
import { overlapsStandIn } from "./texts.js";

type PythonReport = Report<"syntax" | "missingImport" | "undefinedName" | "wdlName" | "other">;

/** The reports for the problems that Ruff found in a program. */
export function ruffReportsOf(checked: CheckedProgram): PythonReport[] {
  const { text } = checked;
  const [first] = checked.problems;
  if (first?.code === "syntax") return syntaxReports(checked, first);
  const problems = checked.problems.filter(
    (problem) => !/^(?:type|literal)$/.test(problem.code) && !overlapsStandIn(text, problem),
  );
  const isName = ({ code }: Problem): boolean => code === "undefined-name";
  return [
    ...nameReports(checked, problems.filter(isName)),
    ...problems
      .filter((problem) => !isName(problem))
      .map((problem): PythonReport => ({
        at: text.rangeInFile(problem),
        messageId: "other",
        data: { code: problem.code, message: lowerFirst(problem.message) },
      })),
  ];
}

function syntaxReports({ program, command, text }: CheckedProgram, error: Problem): PythonReport[] {
  if (isFragment(program, command)) return [];
  const rest = lineAfter(text.text, error.start);
  const line = lineBefore(text.text, error.start) + rest;
  if (mayBePython2(program, command) && hasOldSyntax(line)) return [];
  if (isNearUnknownCode(text, error)) return [];

  // Ruff notices a missing bracket or quote only by what follows from it.
  const unbalanced = unbalancedIn(program, command);
  const cause = unbalanced && program.rangeInFile(unbalanced);
  const endOfLine = text.rangeInFile({ start: error.start, end: error.start + rest.length }).end;
  if (cause && cause.start < endOfLine)
    return [{ at: cause, messageId: "syntax", data: { message: unbalanced.message } }];
  const message = /^\s*print\s+[^\s(=]/.test(line)
    ? "`print` needs parentheses in Python 3"
    : lowerFirst(error.message);
  return [{ at: text.rangeInFile(error), messageId: "syntax", data: { message } }];
}

/**
 * Whether unknown text could supply what is missing: an operator or a keyword next to the error, or
 * the start of a block on the line above it.
 */
function isNearUnknownCode({ text }: FilledText, { start, end }: Range): boolean {
  const before = text.slice(0, start).trimEnd();
  const after = text.slice(start, Math.max(end, start + UNKNOWN.length) + 40);
  const next = after.slice(end - start).trimStart();
  return before.endsWith(UNKNOWN) || after.startsWith(UNKNOWN) || next.startsWith(UNKNOWN);
}

function nameReports(checked: CheckedProgram, problems: readonly Problem[]): PythonReport[] {
  if (problems.length === 0 || definesNamesUnseen(checked)) return [];
  const { program, command, task, text } = checked;
  const nameOf = ({ start, end }: Range): string => text.text.slice(start, end);
  const others = new Set(namesOf(program));
  for (const name of [...problems.map(nameOf), ...KEYWORDS]) others.delete(name);
  const declared = declaredNamesOf(task);

  const seen = new Set<string>();
  return problems.flatMap((problem): PythonReport[] => {
    const name = nameOf(problem);
    if (seen.has(name) || seen.size >= MOST_NAMES) return [];
    seen.add(name);
    if (mayBePython2(program, command) && isDefinedInPython2(name, text.text)) return [];
    const at = text.rangeInFile(problem);
    const statement = importOf(name, text.text[problem.end] === ".");
    if (statement) return [{ at, messageId: "missingImport", data: { name, statement } }];
    if (declared.has(name)) return [{ at, messageId: "wdlName", data: { name } }];
    const nearest = CONSTANTS.get(name) ?? nearestName(name, others);
    const advice = nearest
      ? `did you mean \`${nearest}\`?`
      : "assign it first, or quote it if it is text";
    return [{ at, messageId: "undefinedName", data: { name, advice } }];
  });
}

const MOST_NAMES = 50;

const KEYWORDS =
  `and as assert break class continue def del elif else except finally for from global if
  import in is lambda not or pass raise return try while with yield`.split(/\s+/);

const CONSTANTS = new Map([
  ["true", "True"],
  ["false", "False"],
  ["null", "None"],
]);

/** Whether the program may get names from code that is not in its text. */
function definesNamesUnseen({ program, command }: CheckedProgram): boolean {
  if (isFragment(program, command)) return true;
  // A saved file that nothing names may be the config of a tool that supplies names of its own.
  if (program.interpreter === undefined && mentionsOfFile(program, command).length === 0)
    return true;
  if (/\b(?:exec|execfile)\b|\b(?:globals|locals|vars)\(\)\s*[.[]/.test(lex(program).code))
    return true;
  return holesOf(program, command).some(({ region, before, after, placeholder }) => {
    if (region || placeholder?.values) return false;
    const isStatement = /(?:^|;)\s*$/.test(before) && /^\s*(?:$|;)/.test(after);
    const isTarget = /^[\s\w,]*$/.test(before) && /^[\s\w,]*=(?!=)/.test(after);
    return isStatement || isTarget || /\bimport\b/.test(before);
  });
}

function lowerFirst(message: string): string {
  return message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
}
