import { nextCode, type Identifier, type Node } from "@wdl-lint/core";
import { inTask } from "../../examples.js";
import { insert, remove, replace } from "../../source/edits.js";
import { cromwellRule } from "../dialect.js";

export const CromwellPunctuation = cromwellRule({
  meta: {
    description: "Commas and quotes are where Cromwell's grammar has them.",
    explanation:
      "Cromwell rejects a comma between the entries of a section, a missing comma in a metadata object, and quotes around a key that is not a map's.",
    examples: {
      bad: inTask("1.0", 'runtime { docker: "ubuntu:24.04", cpu: 1 }'),
      good: inTask("1.0", "runtime {", '    docker: "ubuntu:24.04"', "    cpu: 1", "}"),
    },
    fixable: "safe",
    messages: {
      extra: "Cromwell rejects a comma here; remove it",
      missing: "Cromwell needs a comma before this entry",
      quoted: "Cromwell rejects quotes around this key; write it as a plain name",
    },
  },
  create({ source, report }) {
    const { text } = source;
    const refuseCommas = (items: readonly Node[]): void => {
      for (const { end } of items) {
        const start = nextCode(text, end);
        const at = { start, end: start + 1 };
        if (text[start] === ",")
          report({
            at,
            messageId: "extra",
            fix: /\s/.test(text.charAt(at.end)) ? remove(at) : replace(at, " "),
          });
      }
    };
    const refuseQuotes = (at: Identifier): void => {
      if (at.end - at.start === at.name.length) return;
      const fix = /^[A-Za-z]\w*$/.test(at.name) ? replace(at, at.name) : undefined;
      report({ at, messageId: "quoted", fix });
    };
    return {
      RuntimeSection: ({ attributes }) => refuseCommas(attributes),
      MetaSection: ({ entries }) => refuseCommas(entries),
      ParameterMetaSection: ({ entries }) => refuseCommas(entries),
      InputSection: ({ items }) => refuseCommas(items),
      OutputSection: ({ items }) => refuseCommas(items),
      Struct: ({ items }) => refuseCommas(items),
      MetaObject({ entries }) {
        entries.forEach(({ key }, index) => {
          const end = entries[index - 1]?.end;
          if (end !== undefined && text[nextCode(text, end)] !== ",")
            report({ at: key, messageId: "missing", fix: insert(end, ",") });
        });
      },
      MetaEntry: ({ key }) => refuseQuotes(key),
      Attribute: ({ key }) => refuseQuotes(key),
      LiteralMember: ({ name }) => refuseQuotes(name),
    };
  },
});
