import {
  sectionOf,
  stringValue,
  type Definition,
  type MetaEntry,
  type MetaValue,
  type Model,
  type Range,
  type SourceFile,
  type Struct,
  type Task,
  type VariableDefinition,
  type Workflow,
} from "@wdl-lint/core";

type Owner = Task | Workflow | Struct;

/** The task, workflow or struct that holds a definition of this file, or is that definition. */
export function ownerOf({ source }: Model, { node }: Definition): Owner | undefined {
  const item = source.tree.items.find(({ start, end }) => start <= node.start && node.start < end);
  return item && "items" in item ? item : undefined;
}

/** The entries of `parameter_meta` and `meta.outputs` that describe a variable of this file. */
export function entriesAbout(model: Model, variable: VariableDefinition): MetaEntry[] {
  const { name, role } = variable;
  const owner = ownerOf(model, variable);
  if (!owner || role === "scatter") return [];
  const parameter = entryOf(sectionOf(owner, "ParameterMetaSection"), name);
  if (role !== "output") return parameter ? [parameter] : [];
  const output = entryOf(entryOf(sectionOf(owner, "MetaSection"), "outputs")?.value, name);
  const callable = owner.kind === "Task" ? model.tasks.get(owner.name.name) : model.workflow;
  // Where an input has the same name, `parameter_meta` speaks of that.
  return [output ?? [], callable?.inputs.has(name) ? [] : (parameter ?? [])].flat();
}

/** What the author has written about a definition of this file, in paragraphs. */
export function documentationOf(model: Model, definition: Definition): string[] {
  const { node } = definition;
  const described =
    definition.kind === "variable"
      ? entriesAbout(model, definition)[0]?.value
      : "items" in node
        ? sectionOf(node, "MetaSection")
        : undefined;
  const texts = described?.kind === "StringLiteral" ? [described] : textsOf(described);
  const paragraphs = texts.flatMap(
    (text) => (text?.kind === "StringLiteral" && stringValue(text)) || [],
  );
  return paragraphs.length > 0 ? paragraphs : docCommentAbove(model.source, node);
}

type Entries = { readonly entries: readonly MetaEntry[] } | MetaValue | undefined;

function textsOf(owner: Entries): (MetaValue | undefined)[] {
  return ["description", "help"].map((key) => entryOf(owner, key)?.value);
}

function entryOf(owner: Entries, name: string): MetaEntry | undefined {
  return owner && "entries" in owner
    ? owner.entries.find(({ key }) => key.name === name)
    : undefined;
}

function docCommentAbove(source: SourceFile, { start }: Range): string[] {
  const lines: string[] = [];
  for (let index = source.positionAt(start).line - 2; index >= 0; index--) {
    const line = source.textOf(source.lines[index] ?? { start, end: start }).trim();
    if (/^##(?:\s|$)/.test(line)) lines.unshift(line.slice(3));
    else if (!line.startsWith("#@")) break;
  }
  return lines
    .join("\n")
    .split(/\n{2,}/)
    .filter(Boolean);
}
