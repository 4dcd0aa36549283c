import { defineRule, walk, type Edit, type Node } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

export const ConsistentNewlines = defineRule({
  meta: {
    description: "A file has one kind of line break.",
    explanation:
      "A mix of `\\n` and `\\r\\n` comes from editing on two systems, and makes diffs of lines that look alike. The fix takes the commoner kind. It is unsafe if it would change a command.",
    examples: { bad: inWorkflow("1.1").replace("\n", "\r\n"), good: inWorkflow("1.1") },
    tags: ["Spacing", "Clarity", "Portability"],
    severity: "note",
    fixable: "safe",
    messages: { mixed: "this line ends with `{{odd}}`, and most others with `{{usual}}`" },
  },
  create({ source: { text, tree }, report }) {
    if (!text.includes("\r")) return;
    const breaks = [...text.matchAll(/\r\n?|\n/g)];
    const windows = breaks.filter(([kind]) => kind === "\r\n").length;
    const usual = windows * 2 > breaks.length ? "\r\n" : "\n";
    const odd = breaks.filter(([kind]) => kind !== usual);
    const fix = odd.map(({ index, 0: kind }) => ({
      start: index,
      end: index + kind.length,
      text: usual,
    }));
    if (!fix[0] || odd.length === breaks.length) return;
    const spell = (kind = ""): string => JSON.stringify(kind).slice(1, -1);
    const data = { odd: spell(odd[0]?.[0]), usual: spell(usual) };
    report({
      at: fix[0],
      messageId: "mixed",
      data,
      fix,
      fixKind: changesText(tree, fix) ? "unsafe" : "safe",
    });
  },
});

function changesText(tree: Node, edits: readonly Edit[]): boolean {
  let changes = false;
  walk(tree, (node) => {
    if (node.kind !== "Text" || !/[\r\n]/.test(node.raw)) return;
    changes ||= edits.some(({ start }) => node.start <= start && start < node.end);
  });
  return changes;
}
