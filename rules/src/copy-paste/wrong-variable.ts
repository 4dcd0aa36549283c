import {
  defineRule,
  nearestName,
  nodesAt,
  type Model,
  type Node,
  type Type,
  type VariableDefinition,
} from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { referencesIn } from "../source/expressions.js";
import { haveSameType, valueOf } from "../source/values.js";
import { scopesWithUnused } from "../unused/scopes.js";
import { labelsOf } from "./labels.js";
import { contrastOf, isNamedAfterFirst, type Contrast } from "./names.js";

const MOST_USES = 30;
const INPUT = "input { File read1  File read2 }";

export const WrongVariable = defineRule({
  meta: {
    description: "A name is not left unused while a similar one is used in its place.",
    explanation:
      "When a line is copied and one name in it is not changed, the workflow is valid and processes the wrong data. The rule reports an unused input or declaration when there is more evidence:\n\n- a similar name of the same type is used under an option, call or input that is named after the unused one;\n- a name that differs only in a number or a few letters is used more than once;\n- two calls of one task get the same file, while a similar file input is unused;\n- the unused declaration is a cleaned-up copy of a value that is still used directly.",
    examples: {
      bad: inTask("1.0", INPUT, "command <<< bwa mem ref.fa ~{read1} ~{read1} >>>"),
      good: inTask("1.0", INPUT, "command <<< bwa mem ref.fa ~{read1} ~{read2} >>>"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["CrossedCallInput", "IgnoredResourceInput", "MismatchedName", "ShellVariable"],
    messages: {
      twice:
        "`{{name}}` is never used, but the similar `{{other}}` is used more than once; one of those uses probably should be `{{name}}`",
      original:
        "`{{name}}` is computed from `{{other}}` and never used, while `{{other}}` is still used directly; use `{{name}}` there, or remove it",
    },
  },
  create({ model, report }) {
    for (const { owner, unused, variables } of scopesWithUnused(model)) {
      const busy = variables.filter((variable) => model.referencesTo(variable).length > 1);
      for (const variable of unused) {
        for (const other of busy) {
          const isAlike = owner.kind === "Task" ? haveSameText : haveSameType;
          const found = isAlike(variable.type, other.type) && mistakeOf(model, variable, other);
          if (!found) continue;
          const { start, end } = found.use;
          report({
            at: variable.nameRange,
            messageId: found.messageId,
            data: { name: variable.name, other: other.name },
            related: [{ start, end, message: `\`${other.name}\` is used here` }],
          });
          break;
        }
      }
    }
  },
});

/** In a command, a `File` and a `String` can take each other's place. */
function haveSameText(first: Type, second: Type): boolean {
  if (first.kind === "Array" && second.kind === "Array")
    return haveSameText(first.element, second.element);
  const isText = ({ kind }: Type): boolean => kind === "File" || kind === "String";
  return (isText(first) && isText(second)) || haveSameType(first, second);
}

function mistakeOf(
  model: Model,
  unused: VariableDefinition,
  other: VariableDefinition,
): { messageId: "twice" | "original"; use: Node } | undefined {
  const contrast = contrastOf(unused.name, other.name);
  const { first, second, shared } = contrast;
  const isSibling =
    shared > 0 && [first, second].every(({ length }) => length === 1 || length === 2);
  const isCopy = haveSameType(unused.type, other.type) && isCopyOf(model, unused, other, contrast);
  const isNear = isNearMiss(contrast, unused.role === "input");
  if (!isSibling && !isCopy && !isNear) return undefined;
  const uses = model
    .referencesTo(other)
    .slice(0, MOST_USES)
    .filter(
      ({ kind, start }) =>
        kind === "NameReference" && (start < unused.node.start || unused.node.end <= start),
    );
  if (isCopy) return uses[0] && { messageId: "original", use: uses[0] };
  if (uses.length < 2) return undefined;
  const isNamedAfterUnused = (label: string): boolean => isNamedAfterFirst(label, contrast);
  const isFileInput = unused.role === "input" && unused.type.kind === "File";
  const use =
    uses.find((each) => labelsOf(model, each).some(isNamedAfterUnused)) ??
    (isFileInput ? repeatedInput(model, uses) : undefined) ??
    (isNear ? uses.at(-1) : undefined);
  return use && { messageId: "twice", use };
}

/** `read1` and `read2`, or `prefix` and `preset`, but not `bed` and `bedpe`. */
function isNearMiss({ first, second }: Contrast, isInput: boolean): boolean {
  const [[one = ""], [other = ""]] = [first, second];
  if (first.length !== 1 || second.length !== 1) return false;
  if (/^\d$/.test(one) && /^\d$/.test(other)) return true;
  if (!isInput || one.length < 5 || one.includes(other) || other.includes(one)) return false;
  return nearestName(one, [other]) !== undefined;
}

/** A string such as `quoted_path` that is made from `path` and from nothing else. */
function isCopyOf(
  model: Model,
  unused: VariableDefinition,
  other: VariableDefinition,
  { second }: Contrast,
): boolean {
  const value = unused.role === "private" && unused.type.kind === "String" && valueOf(unused);
  if (!value || value.kind === "NameReference" || second.length > 0) return false;
  const names = referencesIn(value);
  return names.length > 0 && names.every((name) => model.definitionOf(name) === other);
}

/** A use that gives a task's input the same value that an earlier call of that task gave it. */
function repeatedInput(model: Model, uses: readonly Node[]): Node | undefined {
  const seen = new Set<string>();
  return uses.find((use) => {
    const path = nodesAt(model.source.tree, use.start);
    const call = path.find((node) => node.kind === "Call");
    const input = call?.inputs.find(({ value }) => value === use);
    if (!call || !input) return false;
    const key = [...call.target, input.name].map(({ name }) => name).join(".");
    return seen.size === seen.add(key).size;
  });
}
