import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

export const DevelopmentVersion = defineRule({
  meta: {
    description: "The version is a released one.",
    explanation:
      "`development` means something else to each engine, and to each release of one. wdl-lint checks it as the newest version. With `runs_on: [cromwell]`, it is checked as Cromwell reads it, and this rule is silent.",
    examples: { bad: inWorkflow("development"), good: inWorkflow("1.2") },
    tags: ["Portability"],
    check: true,
    aliases: { UsingFallbackVersion: [] },
    messages: {
      unreleased:
        "`{{spelling}}` is no released version, and is read as {{version}}; name the one that you mean",
    },
  },
  create({ source: { tree, version }, runsOn, report }) {
    // `CromwellVersion` knows which of these spellings Cromwell reads.
    if (runsOn.includes("cromwell")) return;
    const spelling = tree.version?.spelling ?? "";
    if (tree.version && /^(?:development(?:-1\.1)?|draft-3)$/.test(spelling)) {
      report({ at: tree.version, messageId: "unreleased", data: { spelling, version } });
    }
  },
});
