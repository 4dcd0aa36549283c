import { typeName, type Definition, type Model } from "@wdl-lint/core";
import {
  CompletionItemKind as Kind,
  type CompletionItem,
  type CompletionParams,
  type MarkupKind,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { describe, describeFunction, render } from "../navigation/descriptions.js";
import { realPath } from "../paths.js";
import type { Workspace } from "../workspace.js";
import { candidatesAt, keywords, type Candidate } from "./candidates.js";
import { itemKeywords } from "./keywords.js";
import { placeProbe, probeIn } from "./probe.js";

export const TRIGGERS = [".", "{"];

const KINDS: Record<Definition["kind"], Kind> = {
  variable: Kind.Variable,
  call: Kind.Reference,
  task: Kind.Method,
  workflow: Kind.Class,
  struct: Kind.Struct,
  enum: Kind.Enum,
  choice: Kind.EnumMember,
  namespace: Kind.Module,
};

type Formats = readonly MarkupKind[] | undefined;

/** All that can stand at the cursor. The editor narrows that down by what has been typed of it. */
export async function complete(
  workspace: Workspace,
  document: TextDocument,
  { position, context }: CompletionParams,
  formats: Formats,
): Promise<CompletionItem[]> {
  const text = document.getText().replace(/^\uFEFF/, " ");
  let start = document.offsetAt(position);
  while (/\w/.test(text.charAt(start - 1))) start--;
  const [before, after] = [text.slice(0, start), text.slice(start).replace(/^\w+/, "")];
  // After the `{` of a block the user wants a new line, and a list would take that key for a choice.
  if (context?.triggerCharacter === "{" && !/[~$]\{/.test(before.slice(-2))) return [];
  const probe = /\d/.test(text.charAt(start)) ? undefined : placeProbe(before, after);
  if (!probe) return [];

  const path = workspace.pathOf(document.uri);
  const model = await workspace.modelOf(path, new Map([[realPath(path), probe.text]]));
  const candidates = probe.isTopLevel
    ? definitionKeywords(model, before)
    : candidatesAt(model, probeIn(model.source, start) ?? []);
  // The clauses of a conditional may each have a name, and a variable may have a function's.
  const distinct = new Map(candidates.map((each) => [`${each.kind} ${each.name}`, each]));
  return [...distinct.values()].map((candidate, index) => ({
    label: candidate.name,
    sortText: String(index).padStart(4, "0"),
    ...detailsOf(model, candidate, formats),
  }));
}

function definitionKeywords({ source }: Model, before: string): Candidate[] {
  const offset = before.length;
  if (before.slice(offset - source.positionAt(offset).column + 1).trim() !== "") return [];
  const isFirst = source.tokens[0]?.start === offset;
  return keywords([...(isFirst ? ["version"] : []), ...itemKeywords("Document", source.version)]);
}

function detailsOf(model: Model, candidate: Candidate, formats: Formats): Partial<CompletionItem> {
  switch (candidate.kind) {
    case "keyword":
      return { kind: Kind.Keyword };
    case "type":
      return { kind: Kind.TypeParameter };
    case "function": {
      const { name, signatures } = candidate;
      const documentation = render([describeFunction(name, signatures)], formats);
      return { kind: Kind.Function, detail: signatures[0], documentation };
    }
    case "member": {
      const { type, definition } = candidate;
      const documentation = definition && render([describe(model, definition)], formats);
      return { kind: Kind.Field, detail: typeName(type), documentation };
    }
    case "definition": {
      const { name, definition, suffix, isRequired } = candidate;
      const what = definition.kind === "variable" ? typeName(definition.type) : definition.kind;
      return {
        kind: KINDS[definition.kind],
        detail: isRequired ? `${what} (required)` : what,
        documentation: render([describe(model, definition)], formats),
        insertText: suffix ? name + suffix : undefined,
      };
    }
  }
}
