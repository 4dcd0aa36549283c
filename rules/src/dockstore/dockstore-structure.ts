import { defineRule, nearestName } from "@wdl-lint/core";
import type { Datum } from "@wdl-lint/core/inputs";
import { suggestReplacing } from "../source/suggestions.js";
import { dockstoreExample } from "./examples.js";

const SECTIONS = ["workflows", "tools", "notebooks", "service"];
const ENTRY_KEYS = [
  ...["name", "subclass", "primaryDescriptorPath", "testParameterFiles", "readMePath"],
  ...[
    "authors",
    "description",
    "enableAutoDois",
    "filters",
    "latestTagAsDefault",
    "publish",
    "topic",
  ],
];

const GOOD = dockstoreExample(["align", "/wdl/align.wdl"]);

export const DockstoreStructure = defineRule({
  meta: {
    description: "`.dockstore.yml` has a list of workflows, and no misspelled keys.",
    explanation:
      "A misspelled key hides its value, both from Dockstore and from the other Dockstore rules. An unknown key is reported only if it resembles a known one, because Dockstore adds keys over time.",
    examples: { bad: { ...GOOD, code: GOOD.code.replace("workflows", "workflow") }, good: GOOD },
    tags: ["Dockstore"],
    check: true,
    likelyBug: true,
    hasSuggestions: true,
    severity: "warning",
    messages: {
      misspelled: "`{{key}}` is not a key of `.dockstore.yml`; did you mean `{{meant}}`?",
      list: "`{{key}}` must be a list of entries, each of which starts with `- `",
      empty: "this file has no `workflows`, `tools`, `notebooks` or `service`",
    },
  },
  checkDockstore({ data, report }) {
    /** Gives the keys of a mapping as they were meant. */
    const checkKeys = (datum: Datum, known: readonly string[]): string[] =>
      (datum.kind === "mapping" ? datum.entries : []).map(({ key: at }) => {
        const key = at.text;
        const meant = known.includes(key) ? undefined : nearestName(key, known);
        if (meant !== undefined)
          report({
            at,
            messageId: "misspelled",
            data: { key, meant },
            suggest: suggestReplacing(at, meant),
          });
        return meant ?? key;
      });
    const keys = checkKeys(data, ["version", ...SECTIONS]);
    if (!keys.some((key) => SECTIONS.includes(key)))
      report({ at: { start: 0, end: 0 }, messageId: "empty" });
    for (const { key, value } of data.kind === "mapping" ? data.entries : []) {
      if (key.text !== "workflows" && key.text !== "tools") continue;
      if (value.kind === "sequence" && value.items.every(({ kind }) => kind === "mapping"))
        for (const entry of value.items) checkKeys(entry, ENTRY_KEYS);
      else report({ at: key, messageId: "list", data: { key: key.text } });
    }
  },
});
