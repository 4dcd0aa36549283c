import {
  defineRule,
  sectionOf,
  type Expression,
  type Model,
  type Node,
  type Task,
  type VariableDefinition,
} from "@wdl-lint/core";
import { pathsAsTextIn } from "../calls/paths-as-text.js";
import { inTask } from "../examples.js";
import { innermost, pastedIn, READS_CLOUD, wantsUrl } from "../source/pasting.js";
import { valueOf } from "../source/values.js";

/** A file in which this many tasks could never run on Cromwell is written for another engine. */
const HABIT = 3;

const INPUT = "input { File bed }";

export const UnlocalizedPath = defineRule({
  meta: {
    description: "A `File` becomes text only in the command.",
    explanation:
      'Cromwell evaluates a task\'s declarations before it copies the input files to the machine. A `String` that is built from a `File` there keeps the original path, such as `gs://bucket/targets.bed`, which does not exist in the container. The same is true of a list written with `write_lines`. In the command, the same expression gives the local path.\n\nA `File` that a call passes to a `String` input is not localized at all. That is often deliberate, because tools such as GATK read cloud paths. It is reported only if the task gives the path to a program that needs a local file, such as `cat` or `bwa`, or if the workflow builds an option such as `"-R " + reference` from it.\n\nThe rule skips tasks that use `localization_optional` or read cloud storage themselves. It also skips a file that seems to be written for another engine, such as miniwdl: one that mentions `s3://`, or that does this with a required input in three or more tasks.',
    examples: {
      bad: inTask("1.0", INPUT, 'String regions = "-L " + bed', "command <<< gatk ~{regions} >>>"),
      good: inTask("1.0", INPUT, 'command <<< gatk ~{"-L " + bed} >>>'),
    },
    tags: ["Correctness", "Portability"],
    likelyBug: true,
    messages: {
      early:
        "`{{name}}` gets the path of `{{file}}` before Cromwell localizes that file, so the command receives the original path; move this expression into the command",
      call: "`{{file}}` is passed to the `String` input `{{input}}`, so the file is not localized, and `{{task}}` gets its original path; pass it to a `File` input",
    },
  },
  create({ source, model, report }) {
    const found = source.tree.items
      .map((item) => (item.kind === "Task" ? earlyPathsIn(model, item) : []))
      .filter(({ length }) => length > 0);
    const passed = pathsAsTextIn(model);
    if (found.length + passed.length === 0 || source.text.includes("s3://")) return;
    const neverRun = found.filter((paths) => paths.some(({ file }) => !file.type.optional));
    if (neverRun.length >= HABIT) return;
    for (const { at, ...data } of passed) report({ at, messageId: "call", data });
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
    return wantsUrl(file.name) || wantsUrl(variable.name) ? [] : { variable, file };
  });
  const command = sectionOf(task, "CommandSection");
  if (paths.length === 0 || !command || READS_CLOUD.test(model.source.textOf(task))) return [];
  const inCommand = reachedFrom(model, command);
  return paths.filter(({ variable }) => inCommand.has(variable));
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
