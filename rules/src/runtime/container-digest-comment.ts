import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { constantText } from "../source/expressions.js";
import { commentsIn, startsLine } from "../source/spaces.js";
import { isContainer, visitingRequirements } from "./attributes.js";
import { parseImage } from "./images.js";

export const ContainerDigestComment = defineRule({
  meta: {
    description: "A container's digest has a readable tag beside it.",
    explanation:
      "A digest does not say which version it is. Keep the tag in the name, before the `@`, or give it in a comment on the same line or the one above.",
    examples: {
      bad: inTask("1.1", "runtime {", '    container: "ubuntu@sha256:0123abcd"', "}"),
      good: inTask("1.1", "runtime {", '    container: "ubuntu@sha256:0123abcd"  # 24.04', "}"),
    },
    tags: ["Clarity"],
    severity: "note",
    messages: { bare: "say which tag this digest stands for, in the name or in a comment" },
  },
  create: ({ source, report }) =>
    visitingRequirements((attribute) => {
      const { value } = attribute;
      for (const at of !isContainer(attribute)
        ? []
        : value.kind === "ArrayLiteral"
          ? value.elements
          : [value]) {
        const image = parseImage(constantText(at) ?? "");
        if (image?.digest === undefined || image.tag !== undefined) continue;
        const { line } = source.positionAt(at.start);
        const near = {
          start: source.lines[line - 2]?.start ?? 0,
          end: source.lines[line - 1]?.end ?? 0,
        };
        const isExplained = commentsIn(source, near).some(
          ({ start, text }) =>
            !text.startsWith("#@") && (start > at.start || startsLine(source.text, start)),
        );
        if (!isExplained) report({ at, messageId: "bare" });
      }
    }),
});
