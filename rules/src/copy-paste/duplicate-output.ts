import { defineRule, type Model, type VariableDefinition } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { spellingOf, valueOf, variableOf } from "../source/values.js";
import { isCompanion } from "../unused/companions.js";
import { contrastOf } from "./names.js";

const BAM = '    File bam = "sorted.bam"';

export const DuplicateOutput = defineRule({
  meta: {
    description: "Two outputs do not name the same file.",
    explanation:
      "When an output is copied and only its name is changed, the run succeeds and delivers the wrong file, such as a BAM in place of its index. To give one value a second name on purpose, refer to the first output: `File alignments = bam`. Workflows and optional outputs often repeat a value on purpose. For those, the rule reports only an index that equals its data file, names that differ in a number, and an output for which the call has a better match.",
    examples: {
      bad: inTask("1.0", "output {", BAM, '    File bai = "sorted.bam"', "}"),
      good: inTask("1.0", "output {", BAM, '    File bai = "sorted.bam.bai"', "}"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["MismatchedName"],
    messages: {
      same: "the output `{{name}}` has the same value as `{{first}}`; change the one that should be different",
    },
  },
  create({ model, report }) {
    const callables = [...model.tasks.values(), ...(model.workflow ? [model.workflow] : [])];
    for (const { kind, outputs } of callables) {
      if (outputs.size < 2) continue;
      const seen = new Map<string, VariableDefinition>();
      for (const output of outputs.values()) {
        const key = keyOf(model, output);
        if (key === undefined) continue;
        const first = seen.get(key);
        // Of two optional outputs, a task may write the one or the other under the same name.
        const isSuspect = kind === "task" && !output.type.optional;
        if (!first) seen.set(key, output);
        else if (isSuspect || shouldDiffer(model, first, output)) {
          report({
            at: output.nameRange,
            messageId: "same",
            data: { name: output.name, first: first.name },
            related: [{ ...first.nameRange, message: "the first is here" }],
          });
        }
      }
    }
  },
});

function keyOf(model: Model, output: VariableDefinition): string | undefined {
  const written = valueOf(output);
  const named = written && variableOf(model, written);
  if (!written || named?.role === "output") return undefined;
  const value = (named?.role === "private" && valueOf(named)) || written;
  const { kind } = output.type;
  // Two outputs may well have the same constant.
  if (kind !== "File" && value.kind.endsWith("Literal")) return undefined;
  return `${kind} ${spellingOf(model, value)}`;
}

function shouldDiffer(model: Model, one: VariableDefinition, other: VariableDefinition): boolean {
  if (isCompanion(one.name, one.type) !== isCompanion(other.name, other.type)) return true;
  const { first, second } = contrastOf(one.name, other.name);
  if (/^\d+ \d+$/.test(`${first.join("_")} ${second.join("_")}`)) return true;
  const value = valueOf(other);
  if (value?.kind !== "MemberAccess" || value.target.kind !== "NameReference") return false;
  const call = model.definitionOf(value.target);
  const outputs = call?.kind === "call" ? call.callee?.outputs : undefined;
  return [one, other].some(({ name }) => name !== value.member.name && outputs?.has(name));
}
