import type { Diagnostic, Tolerance } from "../diagnostic.js";
import type { Definition } from "../model/definitions.js";
import type { Model, Name } from "../model/model.js";
import type { Expression, TypeAnnotation } from "../syntax/tree.js";
import type { Range } from "../text/range.js";
import { ANY, type Type } from "../types/types.js";
import type { FileContext } from "./file-context.js";

/** The model of a file whose check has ended. Its indexes are built when first asked for. */
export class CheckedFile implements Model {
  readonly path: Model["path"];
  readonly source: Model["source"];
  readonly imports: Model["imports"];
  readonly types: Model["types"];
  readonly tasks: Model["tasks"];
  readonly workflow: Model["workflow"];
  readonly definitions: Model["definitions"];
  readonly diagnostics: readonly Diagnostic[];
  readonly tolerances: readonly Tolerance[];
  /** Whether an importer may find less in `types` than the file means to define. */
  readonly hasUnseenTypes: boolean;
  readonly #file: FileContext;
  #types: Map<Range, Type> | undefined;
  #definitions: Map<Range, Definition> | undefined;
  #references: Map<Definition, Name[]> | undefined;

  constructor(file: FileContext, diagnostics: Diagnostic[], tolerances: Tolerance[]) {
    this.path = file.path;
    this.source = file.source;
    this.imports = file.imports;
    this.types = file.types;
    this.tasks = file.tasks;
    this.workflow = file.workflow;
    this.definitions = file.definitions.sort((a, b) => byStart(a.nameRange, b.nameRange));
    this.diagnostics = diagnostics.sort(byStart);
    this.tolerances = tolerances.sort(byStart);
    this.hasUnseenTypes = file.hasUnseenTypes;
    this.#file = file;
  }

  typeOf(node: Expression | TypeAnnotation): Type {
    const { typedNodes, nodeTypes } = this.#file;
    this.#types ??= new Map(typedNodes.map((typed, index) => [typed, nodeTypes[index] ?? ANY]));
    return this.#types.get(node) ?? ANY;
  }

  definitionOf(name: Name): Definition | undefined {
    if (!this.#definitions) {
      const definitions = new Map<Range, Definition>();
      const add = (node: Range, definition: Definition): void => {
        if (!definitions.has(node)) definitions.set(node, definition);
      };
      // The first wins: in `call align` the task, and of a conditional's clauses the earliest.
      this.#eachReference(add);
      for (const definition of this.definitions) add(definition.nameRange, definition);
      this.#definitions = definitions;
    }
    return this.#definitions.get(name);
  }

  referencesTo(definition: Definition): readonly Name[] {
    if (!this.#references) {
      const references = new Map<Definition, Name[]>();
      this.#eachReference((reference, referent) => {
        const names = references.get(referent);
        if (names) names.push(reference);
        else references.set(referent, [reference]);
      });
      for (const names of references.values()) names.sort(byStart);
      this.#references = references;
    }
    return this.#references.get(definition) ?? [];
  }

  #eachReference(visit: (reference: Name, definition: Definition) => void): void {
    const { references, referents } = this.#file;
    references.forEach((reference, index) => {
      const referent = referents[index];
      if (referent) visit(reference, referent);
    });
  }
}

function byStart(first: Range, second: Range): number {
  return first.start - second.start;
}
