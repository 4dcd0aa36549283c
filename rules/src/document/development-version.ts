import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

export const DevelopmentVersion = defineRule({
  meta: {
    description: "The version is a released one.",
    explanation:
      "`development` means something else to each engine, and to each release of one. It is checked here as the newest version.",
    examples: { bad: inWorkflow("development"), good: inWorkflow("1.2") },
    tags: ["Portability"],
    check: true,
    aliases: { UsingFallbackVersion: [] },
    messages: {
      unreleased:
        "`{{spelling}}` is no released version, and is read as {{version}}; name the one that you mean",
    },
  },
  create({ source: { tree, version }, report }) {
    const spelling = tree.version?.spelling ?? "";
    if (tree.version && /^(?:development(?:-1\.1)?|draft-3)$/.test(spelling)) {
      report({ at: tree.version, messageId: "unreleased", data: { spelling, version } });
    }
  },
});
