import { defineRule, type Expression } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { wordsOf } from "../naming/cases.js";
import { alternativesOf } from "../source/expressions.js";
import { visitingRequirements } from "./attributes.js";
import { disksFault, memoryFault, unitAfterNumber } from "./sizes.js";
import { falsePlaceholdersIn, templatesOf } from "./templates.js";

const FEWEST_BYTES = 1024 * 1024;

export const ResourceUnits = defineRule({
  meta: {
    description: "`memory` and `disks` have a valid format and the right unit.",
    explanation:
      "Engines read these values only when the task is about to start, which may be hours into a run. A plain number for `memory` is bytes. The rule also reports a variable such as `memory_gb` that is used with a different unit than its name says.",
    examples: {
      bad: inTask("1.1", "input { Int memory_gb = 8 }", "runtime { memory: memory_gb }"),
      good: inTask("1.1", "input { Int memory_gb = 8 }", 'runtime { memory: "~{memory_gb} GiB" }'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["MistypedPlaceholder"],
    messages: {
      malformed: "this `{{key}}` {{fault}}",
      bytes: 'a plain number for `memory` is bytes; write it with its unit, as in "{{amount}} GiB"',
      mismatch:
        "the name `{{name}}` says {{named}}, but the number is used as {{used}}; convert the number, or correct the unit or the name",
    },
  },
  create: ({ source, model, report }) =>
    visitingRequirements(({ key, value }) => {
      const faultOf =
        key.name === "memory" ? memoryFault : key.name === "disks" ? disksFault : undefined;
      if (!faultOf) return;
      for (const { at, text, numbers } of (value.kind === "ArrayLiteral"
        ? value.elements
        : [value]
      ).flatMap((each) => templatesOf(model, each))) {
        const fault = faultOf(text);
        const named = numbers[0] && unitInNameOf(numbers[0]);
        const used = named && unitAfterNumber(text);
        if (fault !== undefined) {
          const related = falsePlaceholdersIn(at);
          report({ at, messageId: "malformed", data: { key: key.name, fault }, related });
        } else if (numbers[0] && named && used && named !== used) {
          const name = source.textOf(numbers[0]);
          const data = { name, named: unitName(named), used: unitName(used) };
          report({ at, messageId: "mismatch", data });
        }
      }
      for (const at of key.name === "memory" ? alternativesOf(value) : []) {
        const definition = at.kind === "NameReference" ? model.definitionOf(at) : undefined;
        const literal = definition?.node.kind === "Declaration" ? definition.node.value : at;
        const isTiny =
          literal?.kind === "IntLiteral" && literal.value > 0 && literal.value < FEWEST_BYTES;
        if (!["Int", "Float"].includes(model.typeOf(at).kind) || !(isTiny || unitInNameOf(at)))
          continue;
        const amount =
          at.kind === "IntLiteral"
            ? at.raw
            : `${source.version === "draft-2" ? "$" : "~"}{${source.textOf(at)}}`;
        report({ at, messageId: "bytes", data: { amount } });
        break;
      }
    }),
});

function unitName(letter: string): string {
  return letter === "b" ? "bytes" : `${letter.toUpperCase()}B`;
}

/** The first letter of the unit with which a variable's name ends. */
function unitInNameOf(expression: Expression): string | undefined {
  const name =
    expression.kind === "MemberAccess"
      ? expression.member.name
      : expression.kind === "NameReference"
        ? expression.name
        : "";
  return /(?:^|_)([kmgt])_?i?_?b$/.exec(wordsOf(name).join("_"))?.[1];
}
