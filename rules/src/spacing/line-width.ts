import { defineRule, type Range } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { spaceAfter } from "../source/spaces.js";
import { visiting } from "../source/visiting.js";

const CONTIGS = Array.from({ length: 12 }, (_, index) => `"chr${index + 1}",`);

export const LineWidth = defineRule({
  meta: {
    description: "Lines are no longer than a limit.",
    explanation:
      "Long lines are hard to read side by side in a review. Commands count too. Metadata, imports and container names are exempt, since WDL cannot break a string.",
    examples: {
      bad: inWorkflow("1.1", `Array[String] contigs = [${CONTIGS.join(" ").slice(0, -1)}]`),
      good: inWorkflow(
        "1.1",
        "Array[String] contigs = [",
        ...CONTIGS.map((contig) => `    ${contig}`),
        "]",
      ),
    },
    tags: ["Spacing", "Style"],
    severity: "note",
    options: {
      max: {
        type: "integer",
        minimum: 1,
        default: 90,
        description: "The most characters on a line.",
      },
    },
    messages: { long: "this line has {{width}} characters, and the limit is {{max}}" },
  },
  create({ source, options: { max }, report }) {
    const exempt: Range[] = [];
    const check = (): void => {
      let next = 0;
      for (const line of source.lines) {
        if (line.end - line.start <= max) continue;
        while ((exempt[next]?.end ?? Infinity) < line.start) next++;
        const width = [...source.textOf(line)].length;
        if (width <= max || (exempt[next]?.start ?? Infinity) < line.end) continue;
        const start = Math.min(spaceAfter(source.text, line.start).end, line.end);
        report({ at: { start, end: line.end }, messageId: "long", data: { width, max } });
      }
    };
    return {
      ...visiting(
        ["MetaSection", "ParameterMetaSection", "Import"],
        (node) => void exempt.push(node),
      ),
      Attribute(node) {
        if (node.key.name === "container" || node.key.name === "docker") exempt.push(node);
      },
      "Document:exit": check,
    };
  },
});
