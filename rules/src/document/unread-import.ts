import { defineRule } from "@wdl-lint/core";

export const UnreadImport = defineRule({
  meta: {
    description: "Every import could be read.",
    explanation:
      "With `--offline`, a URL that is not in the cache stays unread. Calls of its tasks and uses of its structs are then taken on trust. One run without the flag fills the cache.",
    examples: {
      bad: 'version 1.1\n\nimport "https://example.org/qc.wdl"\n\nworkflow example {}\n',
      good: {
        code: 'version 1.1\n\nimport "qc.wdl"\n\nworkflow example {}\n',
        files: { "qc.wdl": "version 1.1\n\nworkflow qc {}\n" },
      },
    },
    tags: ["Portability"],
    check: true,
    messages: {
      unread: "this import is not read, so what comes from it goes unchecked: {{reason}}",
    },
  },
  create({ model, report }) {
    for (const { node, unread } of model.imports) {
      if (unread !== undefined)
        report({ at: node.uri, messageId: "unread", data: { reason: unread } });
    }
  },
});
