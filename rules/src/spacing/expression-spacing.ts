import {
  defineRule,
  nextCode,
  type ArrayLiteral,
  type Edit,
  type IfThenElse,
  type Node,
  type Range,
} from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { insert, remove, replace, unlessCommented } from "../source/edits.js";
import {
  blanksBefore,
  breaksIn,
  endOfLine,
  endsLine,
  indentationAt,
  indentationUnit,
  spaceAfter,
  spaceBefore,
  startsLine,
} from "../source/spaces.js";

export const ExpressionSpacing = defineRule({
  meta: {
    description: "Operators have spaces around them, and long expressions break in one way.",
    explanation:
      "An infix operator and `=` have white space on both sides, a prefix operator has none after it, and brackets have none on their inside. Brackets over several lines break after the opening one and before the closing one. An `if` over several lines stands in parentheses, with `if`, `then` and `else` each beginning a line.",
    examples: {
      bad: inWorkflow("1.1", "Int disk_gb=( 2*40 )+ 10"),
      good: inWorkflow("1.1", "Int disk_gb = (2 * 40) + 10"),
    },
    tags: ["Spacing", "Style"],
    severity: "note",
    fixable: "safe",
    messages: {
      infix: "put a space on each side of `{{operator}}`",
      prefix: "remove the space after `{{operator}}`",
      inside: "remove the space on the inside of this bracket",
      open: "these brackets span lines, so break the line after this one",
      close: "these brackets span lines, so begin a line with this one",
      parentheses: "put an `if` that spans lines in parentheses",
      keyword: "this `if` spans lines, so begin a line with `{{keyword}}`",
    },
  },
  create({ source, report }) {
    const { text } = source;
    const unit = indentationUnit(source);
    const lineBefore = (offset: number, indentation: string): Edit =>
      replace(spaceBefore(text, offset), `\n${indentation}`);

    const checkInfix = (left: Range, operator: string): void => {
      const start = nextCode(text, left.end);
      const end = start + operator.length;
      const fix = [start === left.end ? start : [], /\s/.test(text.charAt(end)) ? [] : end]
        .flat()
        .map((offset) => insert(offset, " "));
      if (fix.length > 0)
        report({ at: { start, end }, messageId: "infix", data: { operator }, fix });
    };

    const checkInside = (open: number, close: number): void => {
      const [after, before] = [spaceAfter(text, open + 1), blanksBefore(text, close)];
      if (after.end > after.start && !endsLine(text, open + 1))
        report({ at: after, messageId: "inside", fix: remove(after) });
      if (before.start < close && before.start > after.start && !startsLine(text, close)) {
        report({ at: before, messageId: "inside", fix: remove(before) });
      }
    };

    const checkBreaks = ({ start, end, elements }: ArrayLiteral): void => {
      const base = indentationAt(source, start);
      if (!endsLine(text, start + 1)) {
        const aligned = elements
          .filter((element) => startsLine(text, element.start) && breaksIn(text, element) === 0)
          .map((element) => replace(blanksBefore(text, element.start), base + unit));
        report({
          at: { start, end: start + 1 },
          messageId: "open",
          fix: [lineBefore(nextCode(text, start + 1), base + unit), ...aligned],
        });
      }
      if (!startsLine(text, end - 1))
        report({ at: { start: end - 1, end }, messageId: "close", fix: lineBefore(end - 1, base) });
    };

    /** The `)` leaves a comment with its branch, and takes a placeholder's `}` onto its own line. */
    const closing = ({ end }: Range, until: number, indentation: string): Edit => {
      const gap = spaceAfter(text, end);
      const parenthesis = `\n${indentation})`;
      if (text[gap.end] === "#" && breaksIn(text, gap) === 0)
        return insert(endOfLine(text, end), parenthesis);
      return replace({ start: end, end: until }, parenthesis);
    };

    /** An expression with the white space that parts it from its placeholder's braces. */
    const withSpace = (placeholder: Range, node: Range): Range => {
      const [{ start }, { end }] = [spaceBefore(text, node.start), spaceAfter(text, node.end)];
      return {
        start: start === placeholder.start + 2 ? start : node.start,
        end: end === placeholder.end - 1 ? end : node.end,
      };
    };

    const checkIf = (node: IfThenElse, parent: Node | undefined): void => {
      if (breaksIn(text, node) === 0) return;
      const isChained = parent?.kind === "IfThenElse" && parent.whenFalse === node;
      const isWrapped = parent?.kind === "Parenthesized";
      const base = indentationAt(
        source,
        isWrapped || parent?.kind === "Placeholder" ? parent.start : node.start,
      );
      const keywords = {
        if: node.start,
        then: nextCode(text, node.condition.end),
        else: nextCode(text, node.whenTrue.end),
      };
      if (!isWrapped && !isChained) {
        const inner = [keywords.then, keywords.else].map((offset) =>
          lineBefore(offset, base + unit),
        );
        const around = parent?.kind === "Placeholder" ? withSpace(parent, node) : node;
        const fix = [
          replace({ start: around.start, end: node.start }, `(\n${base}${unit}`),
          ...inner,
          closing(node, around.end, base),
        ];
        report({ at: node, messageId: "parentheses", fix });
        return;
      }
      for (const [keyword, start] of Object.entries(keywords)) {
        if (startsLine(text, start) || (keyword === "if" && isChained)) continue;
        const fix = lineBefore(start, isChained ? base : base + unit);
        report({
          at: { start, end: start + keyword.length },
          messageId: "keyword",
          data: { keyword },
          fix,
        });
      }
    };

    return {
      Declaration: ({ name, value }) => value && checkInfix(name, "="),
      BinaryOperation: ({ left, operator }) => checkInfix(left, operator),
      UnaryOperation({ start, operand, operator }) {
        const gap = { start: start + 1, end: operand.start };
        if (gap.end > gap.start)
          report({
            at: gap,
            messageId: "prefix",
            data: { operator },
            fix: unlessCommented(source, gap, remove(gap)),
          });
      },
      Parenthesized: ({ start, end }) => checkInside(start, end - 1),
      IndexAccess: ({ target, end }) => checkInside(nextCode(text, target.end), end - 1),
      ArrayLiteral(node) {
        if (breaksIn(text, node) > 0) checkBreaks(node);
      },
      IfThenElse: (node, ancestors) => checkIf(node, ancestors.at(-1)),
    };
  },
});
