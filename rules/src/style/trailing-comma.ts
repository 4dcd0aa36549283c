import { blockOf, defineRule, isAtLeast, nextCode, type Node, type Version } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { insert, remove, removeToLineEnd } from "../source/edits.js";
import { blanksBefore, breaksIn, startsLine } from "../source/spaces.js";
import { visiting } from "../source/visiting.js";

const LISTS = [
  "ArrayLiteral",
  "MapLiteral",
  "ObjectLiteral",
  "StructLiteral",
  "MetaArray",
  "MetaObject",
  "Call",
] as const;

export const TrailingComma = defineRule({
  meta: {
    description: "In a list over several lines, a comma follows every item, the last one too.",
    explanation:
      "A new item then changes one line. A list on one line has no such comma. None is asked for where some engine refuses it: in metadata before WDL 1.1, and in draft-2's `object` literals.",
    examples: {
      bad: inWorkflow("1.1", "Array[Int] lanes = [", "    1,", "    2", "]"),
      good: inWorkflow("1.1", "Array[Int] lanes = [", "    1,", "    2,", "]"),
    },
    tags: ["Style"],
    severity: "note",
    fixable: "safe",
    messages: {
      missing: "put a comma after the last item",
      apart: "put the comma right after its item",
      needless: "a list on one line needs no comma at its end",
    },
  },
  create({ source: { text, version }, report }) {
    return visiting(LISTS, (node) => {
      const block = blockOf(text, node);
      const last = block?.items.at(-1);
      if (!block || !last) return;
      const spansLines = breaksIn(text, { start: block.open, end: block.close }) > 0;
      for (const item of block.items) {
        const comma = nextCode(text, item.end);
        const at = { start: comma, end: comma + 1 };
        if (text[comma] !== ",") {
          const isWanted =
            item === last && spansLines && block.items.length > 1 && takesComma(node, version);
          if (isWanted)
            report({ at: endOf(text, item), messageId: "missing", fix: insert(item.end, ",") });
        } else if (item === last && !spansLines) {
          // `MetaKeyValueFormatting` breaks such a list up, and then it needs the comma.
          if (!node.kind.startsWith("Meta"))
            report({ at, messageId: "needless", fix: remove({ start: item.end, end: at.end }) });
        } else if (comma > item.end && spansLines) {
          const old = startsLine(text, comma)
            ? at
            : { start: blanksBefore(text, comma).start, end: at.end };
          const fix = [
            insert(item.end, ","),
            /^,[ \t]*[\r\n]/.test(text.slice(comma, comma + 80))
              ? removeToLineEnd(text, at)
              : remove(old),
          ];
          report({ at: { start: item.end, end: at.end }, messageId: "apart", fix });
        }
      }
    });
  },
});

function takesComma({ kind }: Node, version: Version): boolean {
  if (kind === "MetaArray" || kind === "MetaObject") return isAtLeast(version, "1.1");
  return kind !== "ObjectLiteral" || version !== "draft-2";
}

/** The last line of an item. */
function endOf(text: string, { start, end }: Node): { start: number; end: number } {
  return { start: breaksIn(text, { start, end }) === 0 ? start : end - 1, end };
}
