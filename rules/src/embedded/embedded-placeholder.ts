import { defineRule } from "@wdl-lint/core";
import { excerptOf } from "../command/words.js";
import { holesOf } from "./holes.js";
import { lex } from "./lexing.js";
import { lostQuotesIn } from "./lost-quotes.js";
import { isBareBoolean, isList, isUnquotedText, leavesGap } from "./pasted-values.js";
import { LANGUAGE_NAMES, visitingPrograms } from "./programs.js";
import { inPython } from "./python/example.js";
import { constantTestOf, nullTestOf } from "./quoted-values.js";

const CONSTANTS = {
  python: { yes: "True", no: "False", none: "None" },
  r: { yes: "TRUE", no: "FALSE", none: "NULL" },
};

export const EmbeddedPlaceholder = defineRule({
  meta: {
    description: "A placeholder in Python or R code inserts a valid value of that language.",
    explanation:
      'A placeholder inserts plain text, which the interpreter then reads as code. A `String` or `File` without quotes becomes a name or a syntax error. A `Boolean` becomes `true` or `false`, which neither Python nor R defines. In quotes it is the string `"true"` or `"false"`: Python treats both as true, and neither is equal to `"True"`. An optional that is not set inserts nothing, which is a syntax error even in a branch that never runs. In quotes it is the empty string, and not `None` or `NULL`.\n\nA `String` can also hold a number or a piece of code. It is reported only if its default value, its name or its use shows that it holds text.',
    examples: { bad: inPython("print(~{sample})"), good: inPython('print("~{sample}")') },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      unquoted:
        "`{{placeholder}}` inserts text without quotes, so {{language}} reads it as code; put quotes around it",
      unquotedList:
        "`{{placeholder}}` inserts its elements without quotes, so {{language}} reads them as code; put quotes around each element",
      boolean:
        '`{{placeholder}}` inserts `true` or `false`, but {{language}} needs `{{yes}}` or `{{no}}`; write `if … then "{{yes}}" else "{{no}}"` in the placeholder',
      empty:
        '`{{placeholder}}` inserts nothing when it is not set, which breaks the {{language}} code; give it a default value such as "{{none}}"',
      alwaysTrue:
        'this is the string that `{{placeholder}}` inserts, and Python treats even "{{whenFalse}}" as true; compare it with "{{whenTrue}}"',
      neverNull:
        '`{{placeholder}}` in quotes gives an empty string when it is not set, and never `{{none}}`; compare it with ""',
      neverEqual:
        '`{{placeholder}}` gives the string "{{whenTrue}}" or "{{whenFalse}}", which is never equal to `{{other}}`; compare it with one of those strings',
    },
  },
  create: ({ model, source, report }) =>
    visitingPrograms(model, ["python", "r"], (program, command) => {
      const holes = holesOf(program, command);
      if (holes.length === 0 || lostQuotesIn(program, source.text)) return;
      // After a missing quote, it is not known which holes are in strings.
      const { isCertain, regions } = lex(program);
      if (!isCertain || regions.some(({ isClosed }) => !isClosed)) return;
      for (const hole of holes) {
        if (!hole.placeholder) continue;
        const { node: at, values = [] } = hole.placeholder;
        const site = { hole, program, command, model };
        const data = {
          placeholder: excerptOf(source, at),
          language: LANGUAGE_NAMES[program.language],
          ...CONSTANTS[program.language === "r" ? "r" : "python"],
        };
        if (hole.region) {
          const nullTest = nullTestOf(site);
          if (nullTest) report({ at: program.rangeInFile(nullTest), messageId: "neverNull", data });
          const test = constantTestOf(site);
          if (!test) continue;
          const spelled = (word: string): string =>
            values.find((value) => value.toLowerCase() === word) ?? word;
          const words = { whenTrue: spelled("true"), whenFalse: spelled("false") };
          const { messageId, range, other = "" } = test;
          report({ at: program.rangeInFile(range), messageId, data: { ...data, ...words, other } });
        } else if (isBareBoolean(site)) report({ at, messageId: "boolean", data });
        else if (isUnquotedText(site))
          report({ at, messageId: isList(site) ? "unquotedList" : "unquoted", data });
        else if (leavesGap(site)) report({ at, messageId: "empty", data });
      }
    }),
});
