import { blockOf, defineRule, nextCode, type Call, type CallInput } from "@wdl-lint/core";
import { calling } from "../examples.js";
import { replace, unlessCommented } from "../source/edits.js";
import {
  indentationAt,
  indentationUnit,
  spaceAfter,
  spaceBefore,
  startsLine,
} from "../source/spaces.js";
import { hasInputLineBefore } from "./levels.js";

export const CallInputSpacing = defineRule({
  meta: {
    description: "A call has `{ input:` on its first line, and each of several inputs on its own.",
    explanation: "A change of one input then is a change of one line.",
    examples: {
      bad: calling("1.1", 'call align {input: bam="a.bam", threads=4}'),
      good: calling("1.1", "call align { input:", '    bam = "a.bam",', "    threads = 4,", "}"),
    },
    tags: ["Spacing", "Style"],
    severity: "note",
    fixable: "safe",
    options: {
      keyword_on_own_line: {
        type: "boolean",
        default: false,
        description: "Have `input:` on the line after the `{`.",
      },
    },
    messages: {
      keyword: "write `{ input:`, on one line and with one space",
      keywordLine: "put `input:` on a line of its own",
      line: "put each input of this call on a line of its own",
      equals: "put a space on each side of this `=`",
    },
  },
  create({ source, options, report }) {
    const { text } = source;
    const unit = indentationUnit(source);

    const checkKeyword = ({ inputKeyword: keyword, start }: Call, open: number): void => {
      if (!keyword) return;
      const gap = { start: open + 1, end: keyword.start };
      if (options.keyword_on_own_line) {
        const fix = replace(gap, `\n${indentationAt(source, start)}${unit}`);
        if (!startsLine(text, keyword.start))
          report({ at: keyword, messageId: "keywordLine", fix });
      } else if (source.textOf(gap) !== " ") {
        // The keyword moves up, and whatever stood between stays below it.
        const between = text.slice(gap.start, spaceBefore(text, keyword.start).start);
        const fix = replace({ start: gap.start, end: keyword.end }, ` input:${between}`);
        const isSound =
          between === "" ||
          /^[ \t]*[\r\n]/.test(text.slice(keyword.end, spaceAfter(text, keyword.end).end));
        report({
          at: { start: open, end: keyword.end },
          messageId: "keyword",
          fix: isSound ? unlessCommented(source, keyword, fix) : undefined,
        });
      }
    };

    const checkEquals = ({ name, value, shorthand }: CallInput): void => {
      const sign = nextCode(text, name.end);
      if (shorthand || (sign > name.end && value.start > sign + 1)) return;
      const range = { start: name.end, end: value.start };
      report({
        at: { start: sign, end: sign + 1 },
        messageId: "equals",
        fix: unlessCommented(source, range, replace(range, " = ")),
      });
    };

    return {
      CallInput: checkEquals,
      Call(call) {
        const block = blockOf(text, call);
        if (!block) return;
        checkKeyword(call, block.open);
        const crowded = call.inputs.filter(({ start }) => !startsLine(text, start));
        if (call.inputs.length < 2 || !crowded[0]) return;
        const base = indentationAt(source, call.start);
        const inner =
          base +
          unit.repeat(
            hasInputLineBefore(text, call, call.end) && options.keyword_on_own_line ? 2 : 1,
          );
        const fix = call.inputs.map(({ start }) => replace(spaceBefore(text, start), `\n${inner}`));
        if (!startsLine(text, block.close))
          fix.push(replace(spaceBefore(text, block.close), `\n${base}`));
        for (const { name } of crowded)
          report({ at: name, messageId: "line", fix: name === crowded[0].name ? fix : undefined });
      },
    };
  },
});
