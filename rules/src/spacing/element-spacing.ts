import { blockOf, defineRule, type Node, type Range } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { endWithComma, isSection } from "../source/blocks.js";
import { withBreaks } from "../source/edits.js";
import { breaksIn, gapsIn, indentationAt, lineAt } from "../source/spaces.js";
import { visiting } from "../source/visiting.js";

const BODIES = [
  "Task",
  "Workflow",
  "Struct",
  "Enum",
  "Scatter",
  "ConditionalClause",
  "Call",
] as const;
const COMPACT = [
  "InputSection",
  "OutputSection",
  "MetaSection",
  "ParameterMetaSection",
  "RuntimeSection",
  "RequirementsSection",
  "HintsSection",
  "MetaObject",
] as const;

export const ElementSpacing = defineRule({
  meta: {
    description: "Blank lines part definitions and sections, and stand nowhere inside a section.",
    explanation:
      "A blank line stands between top-level elements and around each section, and never next to a brace. Between calls and declarations it is yours to choose, and so it is above a comment that heads a group.",
    examples: {
      bad: inWorkflow("1.1", "input {", "", "    File bam", "}", "output {}"),
      good: inWorkflow("1.1", "input {", "    File bam", "}", "", "output {}"),
    },
    tags: ["Spacing", "Style"],
    severity: "note",
    fixable: "safe",
    options: {
      allow_groups: {
        type: "boolean",
        default: false,
        description: "Allow blank lines between the entries of a section.",
      },
    },
    messages: { missing: "put a blank line here", extra: "remove the blank line here" },
  },
  create({ source, options, report }) {
    const { text } = source;
    const forbidBlank = (gaps: readonly Range[]): void => {
      for (const gap of gaps) {
        if (breaksIn(text, gap) > 1)
          report({ at: gap, messageId: "extra", fix: withBreaks(text, gap, 1) });
      }
    };
    const requireBlank = (before: Node, after: Node): void => {
      const gaps = gapsIn(text, { start: before.end, end: after.start });
      // It belongs after a comment that ends the line, and before those that head what follows.
      const gap = gaps.find((each) => breaksIn(text, each) > 0) ?? gaps[0];
      if (!gap || gaps.some((each) => breaksIn(text, each) > 1)) return;
      const indentation =
        breaksIn(text, gap) === 0 ? indentationAt(source, before.start) : undefined;
      report({ at: gap, messageId: "missing", fix: withBreaks(text, gap, 2, indentation) });
    };

    // Without the blank line, the `##` would document what follows.
    const followsDocComment = ({ start }: Range): boolean =>
      /^\s*##/.test(source.textOf(lineAt(source, start)));

    const checkBlock = (node: Node, isCompact: boolean): void => {
      const block = blockOf(text, node);
      if (!block) return;
      let start =
        node.kind === "Call" && node.inputKeyword ? node.inputKeyword.end : block.open + 1;
      [...block.items, undefined].forEach((item, index) => {
        const gaps = gapsIn(text, { start, end: item?.start ?? block.close });
        const before = block.items[index - 1];
        const afterOpen = before ? undefined : gaps.find((gap) => breaksIn(text, gap) > 0);
        const beforeClose = item ? undefined : gaps.at(-1);
        const isTight = isCompact && !options.allow_groups;
        forbidBlank(
          gaps.filter(
            (gap) =>
              (isTight && text[gap.end] !== "#" && !followsDocComment(gap)) ||
              gap === afterOpen ||
              gap === beforeClose,
          ),
        );
        if (before && item && (isSection(before) || isSection(item))) requireBlank(before, item);
        if (item) start = endWithComma(text, item);
      });
    };

    return {
      Document({ items }) {
        items.forEach((item, index) => {
          const before = items[index - 1];
          if (before && (before.kind !== "Import" || item.kind !== "Import"))
            requireBlank(before, item);
        });
      },
      ...visiting(BODIES, (node) => checkBlock(node, false)),
      ...visiting(COMPACT, (node) => checkBlock(node, true)),
    };
  },
});
