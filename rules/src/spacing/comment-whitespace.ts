import { defineRule, nextCode, type Comment, type SourceFile } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { insert, replace } from "../source/edits.js";
import { blanksBefore, indentationAt, startsLine } from "../source/spaces.js";
import { INDENT } from "./indent-option.js";
import { indentationFor } from "./levels.js";

export const CommentWhitespace = defineRule({
  meta: {
    description: "Comments are indented like code, or stand two spaces after it.",
    explanation:
      "A comment on its own line has the indentation of its level, one behind code has two spaces before it, and each has a space after its `#`. A comment is moved only where the code around it is indented as it should be.",
    examples: {
      bad: inWorkflow("1.1", "Int lanes = 4 #of one flow cell"),
      good: inWorkflow("1.1", "Int lanes = 4  # of one flow cell"),
    },
    tags: ["Spacing", "Style"],
    severity: "note",
    fixable: "safe",
    options: { indent: INDENT },
    messages: {
      inline: "put two spaces between code and its comment",
      indentation: "indent this comment by {{expected}} spaces",
      space: "put a space after the `#`",
    },
  },
  create({ source, options, report }) {
    const { text, tree } = source;
    const unit = " ".repeat(options.indent);
    for (const comment of source.comments) {
      if (comment.start < (tree.version?.start ?? 0)) continue;
      const before = blanksBefore(text, comment.start);
      const isAlone = startsLine(text, comment.start);
      const expected = isAlone ? indentationFor(source, comment.start, unit) : "  ";
      if (source.textOf(before) !== expected && !(isAlone && headsContinuation(source, comment))) {
        const fix =
          !isAlone || fitsCode(source, comment.end, expected, unit)
            ? replace(before, expected)
            : undefined;
        const data = { expected: expected.length };
        report({ at: comment, messageId: isAlone ? "indentation" : "inline", data, fix });
      }
      // Directives have a rule of their own, and `#!` begins a script.
      const marks = /^#+(?=[^#\s@!])/.exec(comment.text)?.[0];
      if (marks)
        report({ at: comment, messageId: "space", fix: insert(comment.start + marks.length, " ") });
    }
  },
});

/** Whether the comment is level with an operator, `then` or `else` that goes on with an expression. */
function headsContinuation(source: SourceFile, { start, end }: Comment): boolean {
  const next = nextCode(source.text, end);
  const goesOn = /^(?:[-+*/%<>]|[=!]=|&&|\|\||then\b|else\b)/.test(
    source.text.slice(next, next + 5),
  );
  return goesOn && indentationAt(source, next) === indentationAt(source, start);
}

function fitsCode(source: SourceFile, offset: number, expected: string, unit: string): boolean {
  const next = nextCode(source.text, offset);
  const isCloser = /[)\]}]/.test(source.text.charAt(next));
  return (
    next === source.text.length || indentationAt(source, next) + (isCloser ? unit : "") === expected
  );
}
