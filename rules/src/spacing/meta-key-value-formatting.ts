import { defineRule, type Edit, type MetaArray, type MetaObject } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { replace } from "../source/edits.js";
import { blanksBefore, breaksIn, indentationAt, startsLine } from "../source/spaces.js";
import { visiting } from "../source/visiting.js";
import { INDENT } from "./indent-option.js";

export const MetaKeyValueFormatting = defineRule({
  meta: {
    description: "Arrays and objects in metadata have one element to a line.",
    explanation:
      "Each element is indented one level under the line that opens them, and the closing bracket stands under that line's start. Metadata is edited an element at a time, and its diffs should be too.",
    examples: {
      bad: inWorkflow("1.1", "meta {", '    authors: ["core", "qc"]', "}"),
      good: inWorkflow(
        "1.1",
        "meta {",
        "    authors: [",
        '        "core",',
        '        "qc",',
        "    ]",
        "}",
      ),
    },
    tags: ["Spacing", "Style"],
    severity: "note",
    fixable: "safe",
    options: { indent: INDENT },
    messages: {
      oneLine: "put each element of this on a line of its own",
      line: "begin a line with each element and with the closing bracket",
      indentation: "{{what}} should be indented by {{expected}} spaces",
    },
  },
  create({ source, options, report }) {
    const { text } = source;
    const check = (node: MetaArray | MetaObject): void => {
      const items = node.kind === "MetaArray" ? node.elements : node.entries;
      if (items.length === 0) return;
      const base = indentationAt(source, node.start);
      const places = [
        ...items.map(({ start, end }) => ({
          start,
          end,
          indentation: base + " ".repeat(options.indent),
        })),
        { start: node.end - 1, end: node.end, indentation: base },
      ];
      const editFor = ({ start, indentation }: (typeof places)[number]): Edit =>
        replace(
          blanksBefore(text, start),
          startsLine(text, start) ? indentation : `\n${indentation}`,
        );
      if (breaksIn(text, node) === 0)
        return report({ at: node, messageId: "oneLine", fix: places.map(editFor) });
      for (const place of places) {
        // The first element sets the indentation of all, so its finding shows the bracket too.
        const at = place === places[0] ? { start: node.start, end: place.end } : place;
        const isAlone = startsLine(text, place.start);
        if (isAlone && indentationAt(source, place.start) === place.indentation) continue;
        const data = {
          what: place === places[0] ? "the elements of this" : "this",
          expected: place.indentation.length,
        };
        report({
          at,
          messageId: isAlone ? "indentation" : "line",
          data,
          fix: editFor(place),
        });
      }
    };
    return visiting(["MetaArray", "MetaObject"], check);
  },
});
