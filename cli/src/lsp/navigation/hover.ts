import { nodesAt, signaturesOf, typeName, type Model, type Range, type Type } from "@wdl-lint/core";
import type { Hover, MarkupKind } from "vscode-languageserver";
import { rangeIn } from "../text.js";
import { describe, describeFunction, render, type Description } from "./descriptions.js";
import { occurrencesAt, type Occurrence } from "./occurrences.js";
import type { Cursor } from "./references.js";

export function hoverAt(cursor: Cursor, formats: readonly MarkupKind[] | undefined): Hover | null {
  const { model, offset } = cursor;
  const occurrences = occurrencesAt(model, offset);
  const found = occurrences[0]
    ? { at: occurrences[0], descriptions: describeAll(model, occurrences) }
    : describeBuiltIn(cursor);
  if (!found) return null;
  return { contents: render(found.descriptions, formats), range: rangeIn(model.source, found.at) };
}

/** `{ input: bam }` speaks of two things, but `call align` of one. */
function describeAll(model: Model, occurrences: readonly Occurrence[]): Description[] {
  const descriptions = occurrences.map((occurrence) => describeHere(model, occurrence));
  return [...new Map(descriptions.map((each) => [JSON.stringify(each), each])).values()];
}

/** Outside its scatter or conditional, a name has another type than the one that it is declared with. */
function describeHere(model: Model, { definition, start, role }: Occurrence): Description {
  const { code, paragraphs } = describe(model, definition);
  const type = role === "value" || role === "use" ? typeAt(model, start) : undefined;
  const isWider =
    type && definition.kind === "variable" && typeName(type) !== typeName(definition.type);
  return { code: isWider ? `${code}  # here: ${typeName(type)}` : code, paragraphs };
}

/** A function, or a member that nothing declares, such as a pair's `left`. */
function describeBuiltIn({
  model,
  offset,
}: Cursor): { at: Range; descriptions: Description[] } | undefined {
  const [parent, node] = nodesAt(model.source.tree, offset).slice(-2);
  if (node?.kind !== "Identifier") return undefined;
  if (parent?.kind === "FunctionCall") {
    const signatures = signaturesOf(model.source.version).get(node.name);
    return signatures && { at: node, descriptions: [describeFunction(node.name, signatures)] };
  }
  const type = typeAt(model, offset);
  const code = type && `${typeName(type)} ${node.name}`;
  return code ? { at: node, descriptions: [{ code, paragraphs: [] }] } : undefined;
}

function typeAt(model: Model, offset: number): Type | undefined {
  const [parent, node] = nodesAt(model.source.tree, offset).slice(-2);
  const expression =
    node?.kind === "NameReference" ? node : parent?.kind === "MemberAccess" ? parent : undefined;
  const type = expression && model.typeOf(expression);
  return type?.kind === "Any" ? undefined : type;
}
