import type { Range } from "../../text/range.js";
import { AnalyzedCommand } from "../command/analyzed-command.js";
import type { Diagnostic, Tolerance } from "../diagnostic.js";
import type { CommandModel, Definition, Model, Name, Type } from "../model/model.js";
import { ANY } from "../model/types/types.js";
import type { Expression, Task, TypeAnnotation } from "../syntax/tree.js";
import { sectionOf } from "../syntax/walk.js";
import type { FileContext } from "./file-context.js";
import { NodeIndex } from "./node-index.js";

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
  #typed: NodeIndex | undefined;
  #referring: NodeIndex | undefined;
  #defining: NodeIndex | undefined;
  #references: Map<Definition, Name[]> | undefined;
  #commands: Map<Task, CommandModel> | undefined;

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
    // Of a node's several types, the last counts.
    this.#typed ??= new NodeIndex(typedNodes.toReversed());
    const index = this.#typed.indexOf(node);
    return index < 0 ? ANY : (nodeTypes[nodeTypes.length - 1 - index] ?? ANY);
  }

  definitionOf(name: Name): Definition | undefined {
    // The first wins: in `call align` the task, and of a conditional's clauses the earliest.
    this.#referring ??= new NodeIndex(this.#file.references);
    const index = this.#referring.indexOf(name);
    if (index >= 0) return this.#file.referents[index];
    this.#defining ??= new NodeIndex(this.definitions.map(({ nameRange }) => nameRange));
    return this.definitions[this.#defining.indexOf(name)];
  }

  referencesTo(definition: Definition): readonly Name[] {
    return (this.#references ??= referencesIn(this.#file)).get(definition) ?? [];
  }

  commandOf(task: Task): CommandModel | undefined {
    let command = this.#commands?.get(task);
    const section = command ? undefined : sectionOf(task, "CommandSection");
    if (section)
      (this.#commands ??= new Map()).set(task, (command = new AnalyzedCommand(this, section)));
    return command;
  }

  /** Lets the models of commands be collected. They are built again if they are asked for. */
  forgetCommands(): void {
    this.#commands = undefined;
  }
}

function referencesIn({ references, referents }: FileContext): Map<Definition, Name[]> {
  const byReferent = new Map<Definition, Name[]>();
  const unsorted = new Set<Name[]>();
  references.forEach((reference, index) => {
    // The two lists are of one length.
    const referent = referents[index] as Definition;
    const names = byReferent.get(referent);
    if (!names) return void byReferent.set(referent, [reference]);
    if (reference.start < (names[names.length - 1]?.start ?? 0)) unsorted.add(names);
    names.push(reference);
  });
  for (const names of unsorted) names.sort(byStart);
  return byReferent;
}

function byStart(first: Range, second: Range): number {
  return first.start - second.start;
}
