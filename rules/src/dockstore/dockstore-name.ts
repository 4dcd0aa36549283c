import { defineRule, type Range } from "@wdl-lint/core";
import { dockstoreExample } from "./examples.js";

export const DockstoreName = defineRule({
  meta: {
    description: "Each workflow in `.dockstore.yml` has a name of its own.",
    explanation:
      "Dockstore identifies a workflow by its repository and its name. A name is optional only if the file has one workflow. The same holds for tools.",
    examples: {
      bad: dockstoreExample(["align", "/wdl/align.wdl"], ["align", "/wdl/align.wdl"]),
      good: dockstoreExample(["align", "/wdl/align.wdl"]),
    },
    tags: ["Dockstore"],
    check: true,
    likelyBug: true,
    severity: "error",
    messages: {
      duplicate: "`{{name}}` is already the name of another entry in `{{section}}`",
      unnamed: "this is the second entry in `{{section}}` that has no `name`",
    },
  },
  checkDockstore({ entries, report }) {
    const seen = new Map<string, Range>();
    for (const { start, section, name } of entries) {
      const at = name ?? { start, end: start + 1 };
      const key = `${section} ${name?.text ?? ""}`;
      const first = seen.get(key);
      if (first) {
        const related = [{ start: first.start, end: first.end, message: "the first is here" }];
        report({
          at,
          messageId: name ? "duplicate" : "unnamed",
          data: { name: name?.text ?? "", section },
          related,
        });
      } else {
        seen.set(key, at);
      }
    }
  },
});
