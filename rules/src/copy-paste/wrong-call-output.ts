import {
  defineRule,
  walk,
  type CallDefinition,
  type MemberAccess,
  type Model,
  type Node,
} from "@wdl-lint/core";
import { callsOf } from "../calls/inputs.js";
import { inWorkflow } from "../examples.js";
import { haveSameType } from "../source/values.js";
import { isUnused } from "../unused/usage.js";
import { labelsOf } from "./labels.js";
import { contrastOf, isNamedAfterFirst, type Contrast } from "./names.js";

/** Each repeated output is compared with the unused ones, so both numbers are limited. */
const MOST_COMPARED = 30;

const TASKS = `
task split {
    command <<< >>>
    output { File read1 = "1.fq"  File read2 = "2.fq" }
}

task align {
    input { Array[File] reads }
    command <<< >>>
}
`;
const example = (second: string): string =>
  inWorkflow("1.0", "call split", `call align { input: reads = [split.read1, split.${second}] }`) +
  TASKS;

export const WrongCallOutput = defineRule({
  meta: {
    description: "A call's output is not left unused while a similar one is used in its place.",
    explanation:
      "One output is used twice, and a similar one is never used. The unused one is another output of the same call, or the same output of another call of that task. The rule reports it when the repeated output appears twice in one call or array, or is given to an input that is named after the unused call.",
    examples: { bad: example("read1"), good: example("read2") },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["DuplicateOutput", "MismatchedName", "RepeatedOperand"],
    messages: {
      twice:
        "`{{used}}` is used more than once, and the similar `{{unused}}` is never used; did you mean `{{unused}}` here?",
    },
  },
  create({ model, report }) {
    const calls = usesOfOutputs(model);
    let idle: CallDefinition[] | undefined;
    for (const [call, outputs] of calls) {
      const repeated = [...outputs].filter(([, { length }]) => length > 1).slice(0, MOST_COMPARED);
      if (repeated.length === 0 || !call.callee) continue;
      idle ??= callsOf(model).filter((each) => isUnused(model, each));
      const twins = idle.filter(({ callee }) => callee === call.callee).slice(0, MOST_COMPARED);
      const spare = [...call.callee.outputs.values()]
        .filter(({ name }) => !outputs.has(name))
        .slice(0, MOST_COMPARED);
      for (const [name, uses] of repeated) {
        const type = call.callee.outputs.get(name)?.type;
        const used = `${call.name}.${name}`;
        const again = uses.find(({ list }, index) => list && list === uses[index - 1]?.list);
        const sibling =
          again &&
          spare.find(
            (other) => type && haveSameType(other.type, type) && differInOneWord(other.name, name),
          );
        if (again && sibling) {
          const data = { used, unused: `${call.name}.${sibling.name}` };
          report({ at: again.label, messageId: "twice", data });
          continue;
        }
        for (const twin of twins.filter((each) => differInOneWord(each.name, call.name))) {
          const use = namedAfter(model, uses, contrastOf(twin.name, call.name)) ?? again;
          if (!use) continue;
          report({
            at: use.label,
            messageId: "twice",
            data: { used, unused: `${twin.name}.${name}` },
          });
          break;
        }
      }
    }
  },
});

interface Use {
  readonly access: MemberAccess;
  /** The name of the call input or declaration that gets the output, or else the output itself. */
  readonly label: Node;
  /** The call or array in which the output is a direct value. */
  readonly list: Node | undefined;
}

/** The uses of each output, by call and by the output's name. */
function usesOfOutputs(model: Model): Map<CallDefinition, Map<string, Use[]>> {
  const calls = new Map<CallDefinition, Map<string, Use[]>>();
  if (!model.workflow) return calls;
  walk(model.workflow.node, (access, ancestors) => {
    if (access.kind !== "MemberAccess" || access.target.kind !== "NameReference") return;
    const call = model.definitionOf(access.target);
    if (call?.kind !== "call") return;
    const parent = ancestors.at(-1);
    const isNamed = parent?.kind === "CallInput" || parent?.kind === "Declaration";
    const list = ancestors
      .slice(-2)
      .findLast(({ kind }) => kind === "Call" || kind === "ArrayLiteral");
    const outputs = calls.get(call) ?? new Map<string, Use[]>();
    const uses = outputs.get(access.member.name) ?? [];
    uses.push({ access, label: isNamed ? parent.name : access, list });
    calls.set(call, outputs.set(access.member.name, uses));
  });
  return calls;
}

function differInOneWord(one: string, other: string): boolean {
  const { first, second, shared } = contrastOf(one, other);
  return shared > 0 && first.length === 1 && second.length === 1;
}

function namedAfter(model: Model, uses: readonly Use[], contrast: Contrast): Use | undefined {
  return uses
    .slice(0, MOST_COMPARED)
    .find(({ access }) =>
      labelsOf(model, access).some((label) => isNamedAfterFirst(label, contrast)),
    );
}
