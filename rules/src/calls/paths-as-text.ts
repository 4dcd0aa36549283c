import {
  childrenOf,
  type CallableDefinition,
  type CallDefinition,
  type Expression,
  type Model,
  type Node,
  type Range,
  type Shell,
  type VariableDefinition,
} from "@wdl-lint/core";
import { programOf } from "../command/words.js";
import { innermost, keepsText, pastedIn, READS_CLOUD, wantsUrl } from "../source/pasting.js";
import { excerptOf, valueOf, variableOf } from "../source/values.js";
import { callsOf } from "./inputs.js";

/** Programs whose arguments are local files. GATK and others also accept a cloud path. */
const OPENS_FILES =
  /^(?:z?cat|cp|mv|ln|(?:g|bg|gun|un)zip|pigz|tar|head|tail|sort|cut|paste|wc|md5sum|tabix|(?:sam|bcf|bed|vcf)tools|bwa(?:-mem2)?|bowtie2?|minimap2|STAR|fastqc|fastp|seqtk)$/;

/** Programs that treat a path as text. */
const PRINTS = /^(?:echo|printf|basename|dirname|export|local|declare|test|\[)$/;

/** A string that ends with an option, so that the path after it is the option's value. */
const ENDS_WITH_OPTION = /(?:^|\s)--?[A-Za-z][\w-]{0,60}[ =]+['"]?$/;

const MOST_STEPS = 60;

/** A `File` that a call gives to a `String` input, which the task then opens. */
export interface PathAsText {
  readonly at: Range;
  readonly file: string;
  readonly input: string;
  readonly task: string;
}

/** The files that the workflow's calls do not localize, although their tasks need them. */
export function pathsAsTextIn(model: Model): PathAsText[] {
  return callsOf(model).flatMap((call) => pathsOf(model, call));
}

function pathsOf(model: Model, { node, callee }: CallDefinition): PathAsText[] {
  const paths: PathAsText[] = [];
  if (callee?.kind !== "task") return paths;
  for (const { name, value } of node.inputs) {
    const input = callee.inputs.get(name.name);
    if (!input || innermost(input.type).kind !== "String") continue;
    const search = { steps: MOST_STEPS, hasOption: false };
    const found = fileIn(model, value, search);
    if (!found) continue;
    const file = excerptOf(model, found);
    if (wantsUrl(file) || wantsUrl(input.name)) continue;
    if (isOpened(model, callee, input, search.hasOption))
      paths.push({ at: value, file, input: input.name, task: callee.name });
  }
  return paths;
}

/** The first `File` whose path is part of a value. It notes whether an option comes before it. */
function fileIn(
  model: Model,
  node: Node,
  search: { steps: number; hasOption: boolean },
): Expression | undefined {
  if (search.steps-- <= 0) return undefined;
  if (node.kind === "Text") {
    search.hasOption = ENDS_WITH_OPTION.test(node.raw);
    return undefined;
  }
  if (
    node.kind === "NameReference" ||
    node.kind === "MemberAccess" ||
    node.kind === "IndexAccess"
  ) {
    const { kind } = innermost(model.typeOf(node));
    if (kind === "File") return node;
    const value = kind === "String" ? valueOf(variableOf(model, node)) : undefined;
    return value && fileIn(model, value, search);
  }
  if (node.kind === "FunctionCall" && node.name.name.startsWith("write_")) return undefined;
  for (const child of childrenOf(node)) {
    const file = keepsText(node, child) ? fileIn(model, child, search) : undefined;
    if (file) return file;
  }
  return undefined;
}

function isOpened(
  caller: Model,
  callee: CallableDefinition,
  input: VariableDefinition,
  hasOption: boolean,
): boolean {
  const model = modelAt(caller, callee.path);
  const task = callee.node;
  if (!model || task.kind !== "Task" || READS_CLOUD.test(model.source.textOf(task))) return false;
  const command = model.commandOf(task);
  if (command?.status !== "parsed") return false;
  return [...command.placeholders.values()].some(
    ({ node, word }) =>
      word &&
      startsWith(word, node) &&
      isRead(word, hasOption) &&
      // A program that reads a list of paths need not open them.
      !model.source.textOf(node).includes("write_") &&
      pastedIn(model, node).has(input),
  );
}

/** After other text, a placeholder is only a part of some other file's name. */
function startsWith({ parts }: Shell.Word, placeholder: Node): boolean {
  const first = parts.find((part) => part.kind !== "Literal" || part.value !== "");
  return first?.kind === "Placeholder" && first.node === placeholder;
}

function isRead(word: Shell.Word, hasOption: boolean): boolean {
  const { role, parent } = word;
  if (role === "file")
    return parent.redirects.some(({ operator, target }) => operator === "<" && target === word);
  if (role !== "argument") return false;
  const program = programOf(parent);
  return hasOption ? !PRINTS.test(program) : OPENS_FILES.test(program);
}

/** The model of a file, or of one that it imports at any depth. */
function modelAt(root: Model, path: string): Model | undefined {
  const models = new Set([root]);
  for (const model of models) {
    if (model.path === path) return model;
    for (const each of model.imports) if (each.model) models.add(each.model);
  }
  return undefined;
}
