import {
  defineRule,
  sectionOf,
  walk,
  type Expression,
  type Model,
  type Node,
  type Task,
  type Type,
  type VariableDefinition,
} from "@wdl-lint/core";
import { partsOf } from "../copy-paste/names.js";
import { inTask } from "../examples.js";
import { valueOf } from "../source/values.js";

/** The functions whose result contains the whole path of a file that they are given. */
const KEEPS_PATH = new Set(
  "select_first select_all flatten prefix suffix quote squote sep write_lines write_tsv write_map write_json".split(
    " ",
  ),
);

/** Signs that a task reads files from cloud storage itself. */
const READS_CLOUD = /gsutil|gcloud|\baws\s+s3|azcopy|gs:\/\/|GCS_OAUTH_TOKEN|localization_optional/;

/** A word in a name that says that the original path is what the author wants. */
const WANTS_URL = /^(?:ur[il]s?|cloud|gcs|remote|original)$/;

/** A file in which this many tasks could never run on Cromwell is written for another engine. */
const HABIT = 3;

const INPUT = "input { File bed }";

export const UnlocalizedPath = defineRule({
  meta: {
    description: "A `File` becomes text only in the command.",
    explanation:
      "Cromwell evaluates a task's declarations before it copies the input files to the machine. A `String` that is built from a `File` there keeps the original path, such as `gs://bucket/targets.bed`, which does not exist in the container. The same is true of a list written with `write_lines`. In the command, the same expression gives the local path. The rule skips tasks that use `localization_optional` or read cloud storage themselves. It also skips a file that seems to be written for another engine, such as miniwdl: one that mentions `s3://`, or that does this with a required input in three or more tasks.",
    examples: {
      bad: inTask("1.0", INPUT, 'String regions = "-L " + bed', "command <<< gatk ~{regions} >>>"),
      good: inTask("1.0", INPUT, 'command <<< gatk ~{"-L " + bed} >>>'),
    },
    tags: ["Correctness", "Portability"],
    likelyBug: true,
    messages: {
      early:
        "`{{name}}` gets the path of `{{file}}` before Cromwell localizes that file, so the command receives the original path; move this expression into the command",
    },
  },
  create({ source, model, report }) {
    const found = source.tree.items
      .map((item) => (item.kind === "Task" ? earlyPathsIn(model, item) : []))
      .filter(({ length }) => length > 0);
    if (found.length === 0 || source.text.includes("s3://")) return;
    const neverRun = found.filter((paths) => paths.some(({ file }) => !file.type.optional));
    if (neverRun.length >= HABIT) return;
    for (const { variable, file } of found.flat()) {
      const data = { name: variable.name, file: file.name };
      report({ at: variable.nameRange, messageId: "early", data });
    }
  },
});

/** A private declaration that brings the original path of an input file into the command. */
interface EarlyPath {
  readonly variable: VariableDefinition;
  readonly file: VariableDefinition;
}

function earlyPathsIn(model: Model, task: Task): EarlyPath[] {
  const paths = task.items.flatMap((item) => {
    if (item.kind !== "Declaration" || !item.value) return [];
    if (innermost(model.typeOf(item.type)).kind !== "String" && !isWriting(item.value)) return [];
    const file = [...pastedIn(model, item.value)].find(
      (each) => each.role === "input" && innermost(each.type).kind === "File",
    );
    const variable = model.definitionOf(item.name);
    if (!file || variable?.kind !== "variable") return [];
    return [file, variable].some(({ name }) => partsOf(name).some((word) => WANTS_URL.test(word)))
      ? []
      : { variable, file };
  });
  const command = sectionOf(task, "CommandSection");
  if (paths.length === 0 || !command || READS_CLOUD.test(model.source.textOf(task))) return [];
  const inCommand = reachedFrom(model, command);
  return paths.filter(({ variable }) => inCommand.has(variable));
}

/** The variables whose whole text becomes part of a node's value. */
function pastedIn(model: Model, root: Node): Set<VariableDefinition> {
  const found = new Set<VariableDefinition>();
  walk(root, (node, ancestors) => {
    const variable = node.kind === "NameReference" ? model.definitionOf(node) : undefined;
    if (variable?.kind !== "variable") return;
    if (ancestors.every((outer, index) => keepsText(outer, ancestors[index + 1] ?? node)))
      found.add(variable);
  });
  return found;
}

function keepsText(outer: Node, inner: Node): boolean {
  if (outer.kind === "FunctionCall") return KEEPS_PATH.has(outer.name.name);
  if (outer.kind === "IfThenElse") return inner !== outer.condition;
  return outer.kind !== "BinaryOperation" || outer.operator === "+";
}

function reachedFrom(model: Model, command: Node): Set<VariableDefinition> {
  const reached = pastedIn(model, command);
  for (const variable of reached) {
    const value = valueOf(variable);
    if (value) for (const inner of pastedIn(model, value)) reached.add(inner);
  }
  return reached;
}

function isWriting(value: Expression): boolean {
  return value.kind === "FunctionCall" && value.name.name.startsWith("write_");
}

function innermost(type: Type): Type {
  return type.kind === "Array" ? innermost(type.element) : type;
}
