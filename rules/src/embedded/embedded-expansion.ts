import {
  defineRule,
  nearestName,
  type CommandModel,
  type EmbeddedProgram,
  type Report,
  type SourceFile,
  type Task,
} from "@wdl-lint/core";
import { excerptOf } from "../command/words.js";
import { inTask } from "../examples.js";
import { isColumn, isOwnSyntax, isQuotedName, shellNamesOf } from "./expansions.js";
import { holesOf } from "./holes.js";
import { lostQuotesIn } from "./lost-quotes.js";
import { declaredNamesOf, LANGUAGE_NAMES, visitingPrograms } from "./programs.js";
import { unexpandedIn } from "./unexpanded.js";

type ExpansionReport = Report<"expanded" | "misspelled" | "backticks">;

const example = (delimiter: string): string =>
  inTask(
    "1.1",
    "command <<<",
    `    Rscript - <<${delimiter}`,
    '    counts <- read.csv("counts.csv")',
    "    print(sum(counts$reads))",
    "    CODE",
    ">>>",
  );

export const EmbeddedExpansion = defineRule({
  meta: {
    description: "Bash passes an embedded program to its interpreter as it was meant.",
    explanation:
      "Bash expands `$name` and runs text in backticks inside double quotes, and inside a here-document whose delimiter has no quotes. R's `counts$reads` becomes `counts`, and `awk \"{print $1}\"` prints whole lines, often without any error. Write the delimiter as `<<'CODE'`, use single quotes, or write `\\$`. WDL placeholders work in all of these forms.\n\nThe rule also reports quotes in a program that end Bash's own string, and a shell variable where Bash does not expand it: in a single-quoted awk program, or in a Python or R string in a quoted here-document. A variable that the script sets is taken to be expanded on purpose, and an upper-case name is taken to come from the environment.",
    examples: { bad: example("CODE"), good: example("'CODE'") },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      expanded:
        "Bash expands `{{text}}` before {{language}} sees it, and the script never sets that variable; if it is meant for {{language}}, {{advice}}",
      misspelled:
        "Bash expands `{{text}}` in the {{language}} code, but the script never sets that variable; did you mean `{{nearest}}`?",
      backticks:
        "Bash runs the text in these backticks as a command before {{language}} sees it; {{advice}}",
      quotes:
        "this {{quote}} quote ends the shell's string, so {{language}} never sees it; use the other kind of quote, or a here-document",
      unexpanded:
        "Bash does not expand `{{text}}` in a here-document with a quoted delimiter; export the variable, and read it from the environment in {{language}}",
      unexpandedInAwk:
        'Bash does not expand `{{text}}` in single quotes, so awk does not get its value; pass it with `-v {{name}}="${{name}}"` and use `{{name}}`',
    },
  },
  create: ({ model, source, report }) =>
    visitingPrograms(
      model,
      ["python", "r", "perl", "awk", "ruby", "javascript"],
      (program, command, task) => {
        const lost = lostQuotesIn(program, source.text);
        const language = LANGUAGE_NAMES[program.language];
        if (lost) report({ at: lost, messageId: "quotes", data: { quote: lost.quote, language } });
        expansionsIn(program, command, task, source).forEach(report);
        const messageId = program.language === "awk" ? "unexpandedInAwk" : "unexpanded";
        for (const { name, ...range } of unexpandedIn(program, command)) {
          const data = { text: program.text.slice(range.start, range.end), name, language };
          report({ at: program.rangeInFile(range), messageId, data });
        }
      },
    ),
});

/** Reports each misspelled name once. One change of quotes fixes the rest, so that is one report. */
function expansionsIn(
  program: EmbeddedProgram,
  command: CommandModel,
  task: Task,
  source: SourceFile,
): ExpansionReport[] {
  const reports = new Map<string, ExpansionReport>();
  const { word } = program;
  const language = LANGUAGE_NAMES[program.language];
  const remedy =
    word.role === "document"
      ? "quote the here-document's delimiter"
      : "put the program in single quotes";
  const judged = new Set<string>();
  for (const hole of holesOf(program, command)) {
    const { part: at, region } = hole;
    if (at.kind !== "Variable" && at.kind !== "Substitution") continue;
    const text = excerptOf(source, at);
    if (reports.has(text)) continue;
    if (judged.add(text).size > MOST_TEXTS) break;
    const data = { text, language, advice: `escape it with \`\\\`, or ${remedy}` };
    if (at.kind === "Substitution") {
      if (text.startsWith("`") && region?.kind !== "comment" && isQuotedName(at, program, command))
        reports.set(text, {
          at,
          messageId: "backticks",
          data: { ...data, advice: `escape them with \`\\\`, or ${remedy}` },
        });
      continue;
    }
    const { name, operator } = at;
    const names = shellNamesOf(command);
    if (names.set.has(name) || /^:?[-=+?]$/.test(operator ?? "")) continue;
    // In a comment, the expansion does harm only by stopping the script.
    if (region?.kind === "comment" && !command.optionsAt(word.parent).has("nounset")) continue;
    // `ShellVariable` reports the names of WDL's declarations.
    if (declaredNamesOf(task).has(name) && !isColumn(hole, program)) continue;
    if (isOwnSyntax(hole, name, program, command)) {
      reports.set(text, { at, messageId: "expanded", data });
    } else if (!names.isOpen && /^[A-Za-z]/.test(name)) {
      const nearest = nearestName(name, names.set);
      if (nearest && !ENVIRONMENT.test(name))
        reports.set(text, { at, messageId: "misspelled", data: { ...data, nearest } });
      else if (/^[a-z]/.test(name)) reports.set(text, { at, messageId: "expanded", data });
    }
  }
  const misspelled = [...reports.values()].filter(({ messageId }) => messageId === "misspelled");
  const [first, ...others] = [...reports.values()].filter((each) => !misspelled.includes(each));
  if (!first) return misspelled;
  const message = "Bash expands this too";
  const related = others.map(({ at: { start, end } }) => ({ start, end, message }));
  return [{ ...first, related }, ...misspelled];
}

/** Each different text is compared with all the variables, so their number is limited. */
const MOST_TEXTS = 200;

const ENVIRONMENT =
  /^(?:HOME|HOSTNAME|OLDPWD|PATH|PWD|RANDOM|SECONDS|SHELL|TMPDIR|USER|\w+_(?:HOME|PATH|PREFIX))$/;
