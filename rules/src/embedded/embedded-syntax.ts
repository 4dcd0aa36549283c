import { defineRule, type EmbeddedProgram, type Range } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { unbalancedIn } from "./brackets.js";
import { lineBefore } from "./holes.js";
import { lex } from "./lexing.js";
import { lostQuotesIn } from "./lost-quotes.js";
import { isFragment, LANGUAGE_NAMES, visitingPrograms } from "./programs.js";

/** What comes before the regular expression of a call that replaces or splits. */
const BEFORE_PATTERN: Partial<Record<EmbeddedProgram["language"], RegExp>> = {
  python: /\bre\.(?:sub|split|search|match|findall|compile)\(\s*r?$/,
  r: /\b(?:(?:g?sub|grepl?|g?regexpr)\(\s*(?:pattern\s*=\s*)?|(?:t?strsplit|str_(?:split|split_fixed|detect|replace|replace_all|remove|remove_all))\((?:[^(),]|\([^()]*\))*,\s*(?:(?:split|pattern)\s*=\s*)?)$/,
  awk: /\b(?:g|gen)?sub\(\s*$/,
  perl: /\bsplit\s*\(?\s*$/,
};

export const EmbeddedSyntax = defineRule({
  meta: {
    description:
      "Embedded R, awk and Perl code has balanced brackets and usable regular expressions.",
    explanation:
      "A missing bracket or quote in an embedded program is found only when the task runs. In the middle of a pipeline, the task may even succeed with empty output.\n\nThe rule also reports a regular expression that was meant as plain text, in these languages and in Python. `|` alone matches the empty string at every position, and `.` alone matches every character. Replacing or splitting on them gives wrong data and no error.",
    examples: {
      bad: inTask("1.1", "command <<< awk '{ print substr($1, 2 }' regions.bed >>>"),
      good: inTask("1.1", "command <<< awk '{ print substr($1, 2) }' regions.bed >>>"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      unbalanced: "{{language}} syntax error: {{message}}",
      pattern:
        "the regular expression `{{pattern}}` matches {{matched}}, and not just the character `{{pattern}}`; write `[{{pattern}}]`",
    },
  },
  create: ({ model, source, report }) =>
    visitingPrograms(model, ["r", "awk", "perl", "python"], (program, command) => {
      if (lostQuotesIn(program, source.text)) return;
      for (const range of plainPatternsIn(program)) {
        const pattern = program.text.charAt(range.start + 1);
        const matched = pattern === "|" ? "the empty string at every position" : "every character";
        report({
          at: program.rangeInFile(range),
          messageId: "pattern",
          data: { pattern, matched },
        });
      }
      // Ruff checks the syntax of Python.
      if (program.language === "python" || isFragment(program, command)) return;
      const unbalanced = unbalancedIn(program, command);
      if (!unbalanced) return;
      const data = { language: LANGUAGE_NAMES[program.language], message: unbalanced.message };
      report({ at: program.rangeInFile(unbalanced), messageId: "unbalanced", data });
    }),
});

/** The regular expressions that consist of only `|` or `.`, with their delimiters. */
function plainPatternsIn(program: EmbeddedProgram): Range[] {
  const { text, language } = program;
  if (!/["'/][|.]["'/]/.test(text)) return [];
  const { code, regions } = lex(program);
  return regions.filter(({ kind, start, end }) => {
    if (kind === "comment" || end - start !== 3) return false;
    const call = BEFORE_PATTERN[language]?.exec(lineBefore(code, start))?.[0];
    const isWhole = /^\s*[,)]/.test(code.slice(end, end + 80));
    if (!isWhole || call === undefined) return false;
    if (/\bfixed\s*=/.test(restOfCall(code, end))) return false;
    // `sub(".", "")` removes the first character, and `gsub(".", "N")` masks a sequence.
    return text[start + 1] === "|" || (text[start + 1] === "." && /^[\w.]*split/.test(call));
  });
}

/** The code from an offset to the bracket that closes the call around it. */
function restOfCall(code: string, offset: number): string {
  const rest = code.slice(offset, offset + 2000);
  let depth = 0;
  for (const { 0: bracket, index } of rest.matchAll(/[()]/g)) {
    depth += bracket === "(" ? 1 : -1;
    if (depth < 0) return rest.slice(0, index);
  }
  return rest;
}
