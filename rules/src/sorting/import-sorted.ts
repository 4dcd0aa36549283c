import { defineRule, sortImports } from "@wdl-lint/core";
import { withImports } from "../examples.js";
import { isSameOrder, reorder } from "./reorder.js";

export const ImportSorted = defineRule({
  meta: {
    description: "Imports are sorted by their paths.",
    explanation:
      "A sorted list has one place for a new import, so two changes seldom collide. Capitals come first.",
    examples: {
      bad: withImports('import "qc.wdl"', 'import "align.wdl"'),
      good: withImports('import "align.wdl"', 'import "qc.wdl"'),
    },
    tags: ["Sorting"],
    severity: "note",
    fixable: "safe",
    messages: { unsorted: "these imports are not sorted by their paths" },
  },
  create({ source, model, report }) {
    const { version, items } = source.tree;
    const imports = items.filter((item) => item.kind === "Import");
    const sorted = sortImports(imports);
    if (!imports[0] || isSameOrder(imports, sorted)) return;
    // Where two imports bring different structs of one name, their order decides which counts.
    const matters = [...model.tolerances, ...model.diagnostics].some(
      ({ code, start }) =>
        (code === "StructShadowing" || code === "DuplicateName") &&
        start < (imports.at(-1)?.end ?? 0),
    );
    const { fix, fixKind } = isSameOrder(imports, items)
      ? reorder(source, version?.end ?? imports[0].start, imports, sorted)
      : {};
    report({ at: imports[0], messageId: "unsorted", fix, fixKind: matters ? "unsafe" : fixKind });
  },
});
