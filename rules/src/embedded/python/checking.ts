// Sends each Python program to the checker once, for all the rules that report on it.
import type {
  CommandModel,
  EmbeddedProgram,
  Report,
  Rule,
  RuleContext,
  Task,
} from "@wdl-lint/core";
import type { FilledText } from "../../command/stand-ins.js";
import { lostQuotesIn } from "../lost-quotes.js";
import { visitingPrograms } from "../programs.js";
import { checkPython } from "./checker-process.js";
import type { Problem, Reply } from "./protocol.js";
import { mayBePython2, withoutPrintStatements } from "./python2.js";
import { textsOf } from "./texts.js";

/** A program, with the problems that it has whatever its placeholders insert. */
export interface CheckedProgram {
  readonly program: EmbeddedProgram;
  readonly command: CommandModel;
  readonly task: Task;
  /** The text that the ranges of the problems refer to. */
  readonly text: FilledText;
  /** Either the first syntax error, or other problems. */
  readonly problems: readonly Problem[];
}

interface Check extends Pick<CheckedProgram, "program" | "command" | "task"> {
  readonly texts: readonly FilledText[];
  readonly reply: Promise<Reply>;
}

/** The longest real programs have about a quarter of this. */
const MOST_CHARACTERS = 100_000;

const checksByProgram = new WeakMap<EmbeddedProgram, Check>();
const checksByContext = new WeakMap<object, Check[]>();

/** The hooks of a rule that starts its checks during the walk, and reports when they are done. */
export function checkingPython<MessageId extends string>(
  reportsOf: (checked: CheckedProgram) => Report<MessageId>[],
): Pick<Rule<MessageId>, "create" | "finish" | "cacheKey"> {
  return {
    // The checker is part of the installation, which the cache already depends on.
    cacheKey: () => "",
    create(context) {
      const checks: Check[] = [];
      checksByContext.set(context, checks);
      return visitingPrograms(context.model, ["python"], (program, command, task) => {
        // `EmbeddedExpansion` reports the cause of what Python would say about this text.
        if (lostQuotesIn(program, context.source.text)) return;
        const check = checksByProgram.get(program) ?? start(program, command, task, context);
        checksByProgram.set(program, check);
        checks.push(check);
      });
    },
    async finish(contexts) {
      for (const context of contexts) {
        for (const check of checksByContext.get(context) ?? []) {
          const reply = await check.reply;
          if ("problems" in reply) {
            const certain = certainProblems(check.texts, reply.problems);
            if (certain) reportsOf({ ...check, ...certain }).forEach(context.report);
          } else if (reply.isGeneral) {
            context.skip(`Python code is not checked: ${reply.failure}`);
          } else {
            const { line } = context.source.positionAt(check.program.word.start);
            const place = `${context.model.path}:${line}`;
            context.skip(`the Python code at ${place} is not checked: ${reply.failure}`);
          }
        }
      }
    },
  };
}

function start(
  program: EmbeddedProgram,
  command: CommandModel,
  task: Task,
  { model }: Pick<RuleContext, "model">,
): Check {
  if (program.text.length > MOST_CHARACTERS) {
    const failure = `it is longer than ${MOST_CHARACTERS} characters`;
    return { program, command, task, texts: [], reply: Promise.resolve({ failure }) };
  }
  const texts = textsOf(program, command, model);
  const isLenient = mayBePython2(program, command);
  const request = texts.map(({ text }) => (isLenient ? withoutPrintStatements(text) : text));
  return { program, command, task, texts, reply: checkPython(request) };
}

/** A syntax error is certain if no text is valid. Another problem must be in every valid text. */
function certainProblems(
  texts: readonly FilledText[],
  results: readonly (readonly Problem[])[],
): Pick<CheckedProgram, "text" | "problems"> | undefined {
  const checked = texts.flatMap((text, index) => {
    const problems = results[index];
    return problems ? { text, problems } : [];
  });
  const [first, ...others] = checked.filter(({ problems }) => problems[0]?.code !== "syntax");
  if (!first) return checked[0];
  const keyOf = (text: FilledText, problem: Problem): string =>
    `${problem.code} ${text.rangeInFile(problem).start}`;
  const keys = others.map(
    ({ text, problems }) => new Set(problems.map((problem) => keyOf(text, problem))),
  );
  const { text, problems } = first;
  return {
    text,
    problems: problems.filter((problem) => keys.every((set) => set.has(keyOf(text, problem)))),
  };
}
