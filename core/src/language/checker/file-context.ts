import { replacement, type Suggestion } from "../../text/edit.js";
import type { Range, RelatedRange } from "../../text/range.js";
import { nearestName, offer } from "../../text/suggest.js";
import type { Diagnostic, Tolerance, ToleranceKind } from "../diagnostic.js";
import type {
  CallableDefinition,
  Definition,
  EnumDefinition,
  Name,
  NamespaceDefinition,
  StructDefinition,
  Type,
} from "../model/model.js";
import { tokensOf } from "../syntax/lexer/tokens.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Expression, Identifier, Node, TypeAnnotation } from "../syntax/tree.js";
import { isAtLeast, type Version } from "../syntax/versions.js";

const MOST_SUGGESTIONS = 50;

interface Named extends Range {
  readonly name: Identifier;
}

/** What the checker has learnt of one file so far. */
export class FileContext {
  readonly diagnostics: Diagnostic[] = [];
  readonly tolerances: Tolerance[] = [];
  readonly imports: NamespaceDefinition[] = [];
  readonly namespaces = new Map<string, NamespaceDefinition>();
  readonly types = new Map<string, StructDefinition | EnumDefinition>();
  /** The imported structs that differ from one of the file's own with the same name. */
  readonly hiddenStructs = new Map<string, StructDefinition | EnumDefinition>();
  readonly tasks = new Map<string, CallableDefinition>();
  workflow: CallableDefinition | undefined;
  readonly definitions: Definition[] = [];
  /** Set if types may be defined in text that could not be read, so that none is called unknown. */
  hasUnseenTypes = false;

  // Parallel lists, which cost less to fill than maps. Most runs never ask for the maps.
  readonly typedNodes: Node[] = [];
  readonly nodeTypes: Type[] = [];
  readonly references: Name[] = [];
  readonly referents: Definition[] = [];

  constructor(
    readonly path: string,
    readonly source: SourceFile,
  ) {}

  /** Whether the file's version is `oldest` or newer. */
  has(oldest: Version): boolean {
    return isAtLeast(this.source.version, oldest);
  }

  /** Whether Cromwell reads the file with its parsers for WDL 1.0 and later. */
  get isCromwellDialect(): boolean {
    const { version, tree } = this.source;
    return version === "1.0" || (version === "1.1" && tree.version?.spelling !== "1.1");
  }

  error(code: Diagnostic["code"], at: Range, message: string, related?: RelatedRange): void {
    this.diagnostics.push(located(code, at, message, related));
  }

  /** Records what engines accept although the specification does not. From 1.2 on it is an error. */
  tolerate(code: ToleranceKind, at: Range, message: string, related?: RelatedRange): void {
    (this.has("1.2") ? this.diagnostics : this.tolerances).push(
      located(code, at, message, related),
    );
  }

  /** Records what even the engines for WDL 1.2 and later accept. */
  tolerateAlways(code: ToleranceKind, at: Range, message: string): void {
    this.tolerances.push(located(code, at, message, undefined));
  }

  /** Reports `feature` if the file's version is older than the one that brought it. */
  needs(oldest: Version, at: Range, feature: string, advice = ""): boolean {
    if (this.has(oldest)) return true;
    const { version, tree } = this.source;
    const spelling = tree.version?.spelling ?? version;
    const reading = spelling === version ? "" : `, which is read as ${version}`;
    const actual =
      version === "draft-2" ? "has no version line" : `is version ${spelling}${reading}`;
    const message = `${feature} needs WDL ${oldest}, but this file ${actual}`;
    this.error("WrongVersion", at, advice === "" ? message : `${message}; ${advice}`);
    return false;
  }

  /** The name that `name` is likely a misspelling of. The search is slow, so it stops after many errors. */
  nearest(name: string, candidates: Iterable<string>): string | undefined {
    return this.diagnostics.length < MOST_SUGGESTIONS ? nearestName(name, candidates) : undefined;
  }

  /** Reports an unknown name, and suggests the nearest of the candidates. */
  unknown(at: Name, message: string, candidates: Iterable<string>): void {
    const meant = this.nearest(at.name, candidates);
    this.errorWith("UnknownName", at, message + offer(meant), meant && replacement(at, meant));
  }

  errorWith(
    code: Diagnostic["code"],
    at: Range,
    message: string,
    suggestion: Suggestion | "" | undefined,
  ): void {
    const error = located(code, at, message, undefined);
    this.diagnostics.push(suggestion ? { ...error, suggestions: [suggestion] } : error);
  }

  duplicate(at: Range, first: Range, message: string): void {
    this.error("DuplicateName", at, message, noteAt(first, "the first is here"));
  }

  /** Reports a second definition of a name. Cromwell ignores one that only repeats the first. */
  redefine(second: Named, first: Named, message: string): void {
    if (this.isCromwellDialect && codeOf(this.source, first) === codeOf(this.source, second))
      this.repeat(second, first);
    else this.duplicate(second.name, first.name, message);
  }

  repeat({ name }: Named, first: Named): void {
    const message = `\`${name.name}\` is declared twice; only Cromwell accepts this, so remove one`;
    this.tolerate("DuplicateDeclaration", name, message, noteAt(first.name, "the first is here"));
  }

  /** The fields that every definition has. */
  naming<Kind extends Node>(
    node: Kind,
    name: Identifier,
  ): { name: string; nameRange: Range; node: Kind; path: string } {
    return { name: name.name, nameRange: name, node, path: this.path };
  }

  define<Kind extends Definition>(definition: Kind): Kind {
    this.definitions.push(definition);
    return definition;
  }

  refer(name: Name, definition: Definition): void {
    this.references.push(name);
    this.referents.push(definition);
  }

  typed(node: Expression | TypeAnnotation, type: Type): Type {
    this.typedNodes.push(node);
    this.nodeTypes.push(type);
    return type;
  }
}

/** The tokens of a node, without the punctuation that formatting can change. */
function codeOf(source: SourceFile, node: Range): string {
  return tokensOf(source.textOf(node), source.version)
    .filter(({ kind, text }) => kind !== "punctuation" || !/^[(),]$/.test(text))
    .map(({ kind, text }) => (kind === "punctuation" && text === "'" ? '"' : text))
    .join(" ");
}

export function noteAt({ start, end }: Range, message: string): RelatedRange {
  return { start, end, message };
}

/** The keyword with which a section or statement begins. */
export function keywordOf({ start }: Range, keyword: string): Range {
  return { start, end: start + keyword.length };
}

function located<Code extends Diagnostic["code"]>(
  code: Code,
  { start, end }: Range,
  message: string,
  related: RelatedRange | undefined,
): Diagnostic & { code: Code } {
  return related
    ? { code, message, start, end, related: [related] }
    : { code, message, start, end };
}
