import { defineRule, isAtLeast } from "@wdl-lint/core";
import { isInDevelopment } from "../cromwell/dialect.js";
import { inTask } from "../examples.js";
import { REQUIREMENT_KEYS } from "../runtime/keys.js";
import { replace } from "../source/edits.js";
import { keywordOf } from "../source/spaces.js";

export const DeprecatedRuntimeSection = defineRule({
  meta: {
    description: "From WDL 1.2 on, a task has `requirements` and `hints`, not `runtime`.",
    explanation:
      "They tell what an engine must give from what it may ignore. The fix renames a section that has only requirements. It is unsafe because inputs files set these keys through the section's name. `version development` is exempt, because Cromwell has only `runtime`.",
    examples: {
      bad: inTask("1.2", "runtime { cpu: 4 }"),
      good: inTask("1.2", "requirements { cpu: 4 }"),
    },
    tags: ["Deprecated"],
    fixable: "unsafe",
    messages: {
      runtime:
        "`runtime` is deprecated from WDL 1.2 on; write `requirements`, and `hints` for an engine's own keys",
    },
  },
  create: ({ source, report }) => ({
    RuntimeSection(section) {
      if (!isAtLeast(source.version, "1.2") || isInDevelopment(source)) return;
      const at = keywordOf(source.text, section);
      const isPlain = section.attributes.every(({ key }) => REQUIREMENT_KEYS.includes(key.name));
      report({ at, messageId: "runtime", fix: isPlain ? replace(at, "requirements") : undefined });
    },
  }),
});
