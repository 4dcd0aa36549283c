import {
  sectionOf,
  type Declaration,
  type Node,
  type OutputReference,
  type Struct,
  type Task,
  type Workflow,
} from "@wdl-lint/core";
import { groupBy } from "../collections.js";
import { capitalized } from "../text/labels.js";
import { compareNames } from "../text/order.js";
import { entriesOf, extract, parameterNotesOf, type Notes } from "./notes.js";
import type { File, Item } from "./workspace.js";

/** An input, an output, a member of a struct or a choice of an enum. */
export interface Parameter {
  readonly name: string;
  /** Its id on the page. */
  readonly anchor: string;
  readonly type: Node | undefined;
  readonly value: Node | undefined;
  readonly notes: Notes;
}

export interface InputGroup {
  readonly title: string;
  readonly inputs: readonly Parameter[];
}

/** Draft-2 has no `input` section, and later engines take a declaration without a value as one. */
export function inputsOf(node: Task | Workflow, isDraft: boolean): Declaration[] {
  return node.items.flatMap((item) => {
    if (item.kind === "InputSection") return item.items;
    return item.kind === "Declaration" && (isDraft || !item.value) ? item : [];
  });
}

export function isDraft({ model }: Pick<File, "model">): boolean {
  return model.source.version === "draft-2";
}

export function isRequired({ value, type }: Declaration): boolean {
  return !value && !type.optional;
}

/** Required, Common, the other groups alphabetically, Resources, and what has no group. */
export function inputGroupsOf(node: Task | Workflow, file: File): InputGroup[] {
  const describe = describer(node, file, "input");
  const inputs = inputsOf(node, isDraft(file)).map((declaration) => {
    const parameter = describe(declaration);
    const [group = "Other", notes] = extract(parameter.notes, "group");
    const title = isRequired(declaration) ? "Required" : titleOf(group);
    return { ...parameter, notes, title };
  });
  return Array.from(
    groupBy(inputs, ({ title }) => title),
    ([title, members]) => ({ title, inputs: members }),
  ).sort((a, b) => rankOf(a.title) - rankOf(b.title) || compareNames(a.title, b.title));
}

/** `Required` is kept for what is, whatever a group calls itself. */
function titleOf(group: string): string {
  return /^required$/i.test(group) ? "Other" : capitalized(group.replaceAll("_", " "));
}

function rankOf(title: string): number {
  const ranks = [/^required$/i, /^common$/i, undefined, /^resources?$/i, /^other$/i];
  const rank = ranks.findIndex((pattern) => pattern?.test(title));
  return rank < 0 ? ranks.indexOf(undefined) : rank;
}

export function outputsOf(node: Task | Workflow, file: File): Parameter[] {
  return outputNodesOf(node).map(describer(node, file, "output"));
}

function outputNodesOf(node: Task | Workflow): (Declaration | OutputReference)[] {
  return node.items.flatMap((item) => (item.kind === "OutputSection" ? item.items : []));
}

/** An item's notes, less the entries of `meta.outputs` that its table of outputs shows. */
export function notesBesideOutputs({ node, notes }: Item): Notes {
  const outputs = notes.others.get("outputs");
  if (outputs?.kind !== "MetaObject" || node.kind === "Struct" || node.kind === "Enum")
    return notes;
  const names = new Set(outputNodesOf(node).map(nameOf));
  const entries = outputs.entries.filter(({ key }) => !names.has(key.name));
  const others = new Map(notes.others).set("outputs", { ...outputs, entries });
  if (entries.length === 0) others.delete("outputs");
  return { ...notes, others };
}

/** All that the tables of an item's page list. */
export function parametersOf({ node, parent: file }: Item): Parameter[] {
  switch (node.kind) {
    case "Enum":
      return node.choices.map((choice) => ({
        name: choice.name.name,
        anchor: `choice-${choice.name.name}`,
        type: undefined,
        value: choice.value,
        notes: parameterNotesOf(undefined, file.commentOf(choice)),
      }));
    case "Struct":
      return node.items
        .filter((item) => item.kind === "Declaration")
        .map(describer(node, file, "member"));
    default:
      return [
        ...inputGroupsOf(node, file).flatMap(({ inputs }) => inputs),
        ...outputsOf(node, file),
      ];
  }
}

function describer(
  owner: Task | Workflow | Struct,
  file: File,
  role: "input" | "output" | "member",
): (node: Declaration | OutputReference) => Parameter {
  const entries = entriesOf(sectionOf(owner, "ParameterMetaSection"));
  const outputs = role === "output" && entriesOf(sectionOf(owner, "MetaSection")).get("outputs");
  const preferred = entriesOf(outputs && outputs.kind === "MetaObject" ? outputs : undefined);
  return (node) => {
    const name = nameOf(node);
    const declaration = node.kind === "Declaration" ? node : undefined;
    return {
      name,
      anchor: `${role}-${name}`,
      type: declaration?.type,
      value: role === "output" ? undefined : declaration?.value,
      notes: parameterNotesOf(preferred.get(name) ?? entries.get(name), file.commentOf(node)),
    };
  };
}

function nameOf(node: Declaration | OutputReference): string {
  if (node.kind === "Declaration") return node.name.name;
  return node.path.map(({ name }) => name).join(".") + (node.wildcard ? ".*" : "");
}
