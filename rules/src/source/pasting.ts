// Follows the text of a value, such as the path of a file, into the strings that contain it.
import { walk, type Model, type Node, type Type, type VariableDefinition } from "@wdl-lint/core";
import { partsOf } from "../copy-paste/names.js";

/** The functions whose result contains the whole path of a file that they are given. */
const KEEPS_PATH = new Set(
  "select_first select_all flatten prefix suffix quote squote sep write_lines write_tsv write_map write_json".split(
    " ",
  ),
);

/** Signs that a task reads files from cloud storage itself. */
export const READS_CLOUD =
  /gsutil|gcloud|\baws\s+s3|azcopy|gs:\/\/|GCS_OAUTH_TOKEN|localization_optional/;

/** Whether a name, or a name in some code, says that the original path is what the author wants. */
export function wantsUrl(name: string): boolean {
  return name
    .split(/\W+/)
    .flatMap(partsOf)
    .some((word) => /^(?:ur[il]s?|cloud|gcs|remote|original)$/.test(word));
}

/** The variables whose whole text becomes part of a node's value. */
export function pastedIn(model: Model, root: Node): Set<VariableDefinition> {
  const found = new Set<VariableDefinition>();
  walk(root, (node, ancestors) => {
    const variable = node.kind === "NameReference" ? model.definitionOf(node) : undefined;
    if (variable?.kind !== "variable") return;
    if (ancestors.every((outer, index) => keepsText(outer, ancestors[index + 1] ?? node)))
      found.add(variable);
  });
  return found;
}

/** Whether the value of `outer` contains the whole text of its child `inner`. */
export function keepsText(outer: Node, inner: Node): boolean {
  if (outer.kind === "FunctionCall") return KEEPS_PATH.has(outer.name.name);
  if (outer.kind === "IfThenElse") return inner !== outer.condition;
  return outer.kind !== "BinaryOperation" || outer.operator === "+";
}

/** The type of the elements of an array at any depth, or the type itself. */
export function innermost(type: Type): Type {
  return type.kind === "Array" ? innermost(type.element) : type;
}
