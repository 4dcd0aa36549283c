import {
  isAtLeast,
  signaturesOf,
  type Call,
  type CallInput,
  type Definition,
  type Identifier,
  type MemberAccess,
  type MetaEntry,
  type Model,
  type Node,
  type StructLiteral,
  type Type,
  type VariableDefinition,
} from "@wdl-lint/core";
import { builtInTypes, itemKeywords, valueKeywords } from "./keywords.js";
import { hasTaskVariable, namedIn, namesInScope } from "./scope.js";

/** Something that can be written at the cursor. Candidates come with the likeliest first. */
export type Candidate = { readonly name: string } & (
  | { readonly kind: "keyword" | "type" }
  | { readonly kind: "function"; readonly signatures: readonly string[] }
  | { readonly kind: "member"; readonly type: Type; readonly definition?: Definition }
  | {
      readonly kind: "definition";
      readonly definition: Definition;
      /** What is written after the name. */
      readonly suffix?: string;
      readonly isRequired?: boolean;
    }
);

/** `nodes` run from the document to the name that is being typed. */
export function candidatesAt(model: Model, nodes: readonly Node[]): Candidate[] {
  const [name, parent, grandparent] = nodes.toReversed();
  if (!name || !parent) return [];
  if (name.kind === "NameReference") return values(model, nodes);
  switch (parent.kind) {
    case "TypeAnnotation":
      return types(model, nodes);
    case "FunctionCall":
    case "StructLiteral":
      return values(model, nodes);
    case "MemberAccess":
      return members(model, parent);
    case "Call":
      if (parent.after.some((other) => other === name)) return calls(model, nodes);
      return name === parent.alias
        ? []
        : callees(
            model,
            parent.target.filter(({ end }) => end < name.end),
          );
    case "CallInput":
      return grandparent?.kind === "Call" ? inputs(model, grandparent, parent) : [];
    case "LiteralMember":
      return grandparent?.kind === "StructLiteral" ? unsetMembers(model, grandparent) : [];
    case "MetaEntry":
      return grandparent?.kind === "ParameterMetaSection"
        ? undescribed(model, nodes, grandparent.entries)
        : [];
    case "OutputReference":
      return name === parent.path[0] ? calls(model, nodes) : outputsOf(model, parent.path[0]);
    case "ImportAlias": {
      const imported = model.imports.find(({ node }) => node === grandparent)?.model;
      return name === parent.original ? named(imported?.types ?? []) : [];
    }
    default:
      return [];
  }
}

export function keywords(names: readonly string[]): Candidate[] {
  return names.map((name) => ({ kind: "keyword", name }));
}

function named(entries: Iterable<readonly [string, Definition]>): Candidate[] {
  return Array.from(entries, ([name, definition]) => ({ kind: "definition", name, definition }));
}

function defined(definitions: readonly Definition[]): Candidate[] {
  return named(definitions.map((definition) => [definition.name, definition] as const));
}

function values(model: Model, nodes: readonly Node[]): Candidate[] {
  const { version } = model.source;
  const functions = [...signaturesOf(version)].map(([name, signatures]): Candidate => ({
    kind: "function",
    name,
    signatures,
  }));
  return [
    ...defined(namesInScope(model, nodes)),
    ...keywords(hasTaskVariable(model, nodes) ? ["task"] : []),
    ...functions,
    // A struct begins a literal, and an enum a choice.
    ...named(isAtLeast(version, "1.1") ? model.types : []),
    ...keywords(valueKeywords(version)),
  ];
}

/** The start of an item is read as the type of a declaration, though it may become a keyword. */
function types(model: Model, nodes: readonly Node[]): Candidate[] {
  const { version, text } = model.source;
  const [, annotation, item, block] = nodes.toReversed();
  const beginsItem = item?.kind === "Declaration" && item.start === annotation?.start;
  if (beginsItem && !/[\r\n{}][ \t]*$/.test(text.slice(Math.max(item.start - 200, 0), item.start)))
    return [];
  return [
    ...builtInTypes(version).map((name): Candidate => ({ kind: "type", name })),
    ...named(model.types),
    ...keywords(beginsItem && block ? itemKeywords(block.kind, version) : []),
  ];
}

function members(model: Model, { target }: MemberAccess): Candidate[] {
  const type = model.typeOf(target);
  switch (type.kind) {
    case "Struct":
      return named(type.definition.members);
    case "Enum": {
      const isItself =
        target.kind === "NameReference" && model.definitionOf(target)?.kind === "enum";
      return named(isItself ? type.definition.choices : []);
    }
    case "Pair":
      return (["left", "right"] as const).map((name) => ({
        kind: "member",
        name,
        type: type[name],
      }));
    case "Scoped":
      return [...type.members].map(([name, member]) => ({
        kind: "member",
        name,
        type: member,
        definition: type.callee?.outputs.get(name),
      }));
    default:
      return [];
  }
}

function calls(model: Model, nodes: readonly Node[]): Candidate[] {
  return defined(namesInScope(model, nodes).filter(({ kind }) => kind === "call"));
}

function outputsOf(model: Model, name: Identifier | undefined): Candidate[] {
  const call = name && model.definitionOf(name);
  return named((call?.kind === "call" ? call.callee?.outputs : undefined) ?? []);
}

/** `path` is what stands before the cursor, as the namespace does in `call tools.`. */
function callees(model: Model, path: readonly Identifier[]): Candidate[] {
  const last = path.at(-1);
  if (!last) return [...named(model.tasks), ...defined(model.imports)];
  const namespace = model.definitionOf(last);
  const imported = namespace?.kind === "namespace" ? namespace.model : undefined;
  return defined([imported?.workflow ?? [], ...(imported?.tasks.values() ?? [])].flat());
}

function inputs(model: Model, call: Call, input: CallInput): Candidate[] {
  if (!call.inputKeyword && !isAtLeast(model.source.version, "1.2")) return keywords(["input:"]);
  const definition = model.definitions.find(({ node }) => node === call);
  const all = definition?.kind === "call" ? definition.callee?.inputs : undefined;
  return unset(all?.values() ?? [], call.inputs, input.shorthand ? " = " : "");
}

function unsetMembers(model: Model, literal: StructLiteral): Candidate[] {
  const struct = model.definitionOf(literal.name);
  return unset(struct?.kind === "struct" ? struct.members.values() : [], literal.members);
}

/** The variables that nothing in `given` sets, with the required ones first. */
function unset(
  variables: Iterable<VariableDefinition>,
  given: readonly { readonly name: Identifier }[],
  suffix?: string,
): Candidate[] {
  return [...variables]
    .filter(({ name }) => !given.some((other) => other.name.name === name))
    .map((definition) => {
      const { name, node } = definition;
      const isRequired = node.kind === "Declaration" && !node.value && !node.type.optional;
      return { kind: "definition", name, definition, suffix, isRequired } as const;
    })
    .sort((a, b) => Number(b.isRequired) - Number(a.isRequired));
}

function undescribed(
  model: Model,
  nodes: readonly Node[],
  entries: readonly MetaEntry[],
): Candidate[] {
  const parameters = namedIn(model, nodes).filter(
    (each) => each.kind === "variable" && each.role !== "private" && each.role !== "scatter",
  );
  return defined(parameters.filter(({ name }) => !entries.some(({ key }) => key.name === name)));
}
