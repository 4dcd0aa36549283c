import { nodesMatching, sectionOf, type CallableDefinition, type Model } from "@wdl-lint/core";
import type { Parameters } from "@wdl-lint/core/inputs";

/** Why Cromwell rejects a key that other engines accept. `path` is the key without the target's name. */
export function whyNotAnInput(
  model: Model,
  target: CallableDefinition,
  { inputs, unknownCalls }: Parameters,
  key: string,
  path: string,
): string | undefined {
  if (target.kind === "task") {
    if (model.workflow)
      return `Cromwell runs the workflow \`${model.workflow.name}\`, and not this task`;
    if (key !== path) return `for a file with only a task, Cromwell expects the key \`${path}\``;
  } else if (key === path) {
    return `Cromwell expects the workflow's name in the key, as in \`${target.name}.${path}\``;
  }
  const node = inputs.get(path)?.definition.node;
  if (!node) {
    const isUnknown = unknownCalls.some((call) => path.startsWith(`${call}.`));
    return isUnknown ? undefined : "Cromwell does not let inputs override a runtime attribute";
  }
  const isInSubworkflow = path.split(".").length > 2;
  if (model.source.version === "draft-2") {
    if (node.value && nodesMatching(node.value, "NameReference").length > 0)
      return "in draft-2, Cromwell does not let inputs set a declaration that depends on another";
    return isInSubworkflow && node.value
      ? "in draft-2, Cromwell does not let inputs replace a default inside a subworkflow's call"
      : undefined;
  }
  return isInSubworkflow && !allowsNestedInputs(target)
    ? `Cromwell rejects an input of a call inside a subworkflow, unless \`${target.name}\` has \`allowNestedInputs: true\` in its \`meta\``
    : undefined;
}

function allowsNestedInputs({ node }: CallableDefinition): boolean {
  const entries = sectionOf(node, "MetaSection")?.entries ?? [];
  return entries.some(
    ({ key, value }) =>
      key.name === "allowNestedInputs" && value.kind === "BooleanLiteral" && value.value,
  );
}
