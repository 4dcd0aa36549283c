import { defineRule, nearestName } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { replace } from "../source/edits.js";

export const LintDirectiveFormatted = defineRule({
  meta: {
    description: "A directive is written `#@ name: …`, with a name that exists.",
    explanation:
      "One that is misspelt or lacks its colon does nothing, and one with other spacing does nothing in Sprocket.",
    examples: {
      bad: inWorkflow("1.1", "#@ except SnakeCase", "Int maxDepth = 8"),
      good: inWorkflow("1.1", "#@ except: SnakeCase", "Int maxDepth = 8"),
    },
    tags: ["Clarity", "Correctness", "SprocketCompatibility"],
    fixable: "safe",
    messages: {
      empty: "a directive needs a name, as in `#@ except: SnakeCase`",
      unknown: "there is no directive named `{{name}}`{{suggestion}}",
      form: "begin this directive with `#@ {{name}}:`",
    },
  },
  create({ source, known, report }) {
    for (const comment of source.comments) {
      if (!comment.text.startsWith("#@")) continue;
      const [head = "", name = "", colon] = /^#@\s*([\w-]*)\s*(:?)/.exec(comment.text) ?? [];
      const hasValues = comment.text.trimEnd().length > head.length;
      const wanted = `#@ ${name}${hasValues || colon ? ":" : ""}`;
      if (name === "") {
        report({ at: comment, messageId: "empty" });
      } else if (!known.directives.has(name)) {
        const nearest = nearestName(name, known.directives);
        const suggestion = nearest === undefined ? "" : `; did you mean \`${nearest}\`?`;
        report({ at: comment, messageId: "unknown", data: { name, suggestion } });
      } else if (head.trimEnd() !== wanted) {
        const fix = replace(
          { start: comment.start, end: comment.start + head.length },
          colon || !hasValues ? wanted : `${wanted} `,
        );
        // With its colon, the directive begins to work.
        report({
          at: comment,
          messageId: "form",
          data: { name },
          fix,
          fixKind: colon ? "safe" : "unsafe",
        });
      }
    }
  },
});
