import { sectionOf, type Definition, type Model, type Range, type Task } from "@wdl-lint/core";
import { withImports } from "../../with-imports.js";
import { touches } from "../text.js";
import { entriesAbout, ownerOf } from "./documentation.js";

/** A place where a file spells the name of something. */
export interface Occurrence extends Range {
  /** The spelling here, which an import's alias may have changed. */
  readonly name: string;
  readonly definition: Definition;
  /** A `value` is a use in an expression. A `mention` is what the checker takes for plain text. */
  readonly role: (typeof ROLES)[number];
}

/** Where one name stands for two things, as in `call align`, the user means the earlier of these. */
const ROLES = ["value", "use", "definition", "mention"] as const;

const known = new WeakMap<Model, readonly Occurrence[]>();

/** The model of the file that holds a definition which `model` can see. */
export function homeOf(model: Model, { path }: Definition): Model {
  return withImports([model]).find((other) => other.path === path) ?? model;
}

/** In the order of the source. */
export function occurrencesIn(model: Model): readonly Occurrence[] {
  let occurrences = known.get(model);
  if (!occurrences) {
    occurrences = [...usesIn(model), ...definitionsIn(model)].sort(
      (a, b) => a.start - b.start || ROLES.indexOf(a.role) - ROLES.indexOf(b.role),
    );
    known.set(model, occurrences);
  }
  return occurrences;
}

export function occurrencesAt(model: Model, offset: number): Occurrence[] {
  const cursor = { start: offset, end: offset };
  return occurrencesIn(model).filter((occurrence) => touches(occurrence, cursor));
}

function* usesIn(model: Model): Iterable<Occurrence> {
  for (const definition of withImports([model]).flatMap(({ definitions }) => definitions)) {
    for (const node of new Set(model.referencesTo(definition))) {
      const role = node.kind === "NameReference" ? "value" : "use";
      yield { ...withoutQuotes(model, node), name: node.name, definition, role };
    }
  }
  for (const { name: alias } of model.imports.flatMap(({ node }) => node.aliases)) {
    const { name, start, end } = alias;
    const definition = model.types.get(name);
    if (definition) yield { start, end, name, definition, role: "use" };
  }
}

function* definitionsIn(model: Model): Iterable<Occurrence> {
  for (const definition of model.definitions) {
    const { name, nameRange, node } = definition;
    yield { start: nameRange.start, end: nameRange.end, name, definition, role: "definition" };
    if (definition.kind !== "variable" || node.kind !== "Declaration") continue;
    const mentions = entriesAbout(model, definition).map(({ key }) => withoutQuotes(model, key));
    const owner = node.env ? ownerOf(model, definition) : undefined;
    if (owner?.kind === "Task") mentions.push(...expansionsIn(owner, name));
    for (const range of mentions) yield { ...range, name, definition, role: "mention" };
  }
}

/** Where a task's script reads the environment variable `name`. */
function expansionsIn(task: Task, name: string): Range[] {
  const expansion = new RegExp(`(?<=\\$(?:\\{[#!]?)?)${name}\\b`, "g");
  const texts = sectionOf(task, "CommandSection")?.parts.filter((part) => part.kind === "Text");
  return (texts ?? []).flatMap(({ raw, start }) =>
    Array.from(raw.matchAll(expansion), ({ index }) => ({
      start: start + index,
      end: start + index + name.length,
    })),
  );
}

function withoutQuotes({ source }: Model, { start, end }: Range): Range {
  const quotes = /["']/.test(source.text.charAt(start)) ? 1 : 0;
  return { start: start + quotes, end: end - quotes };
}
