import type { CallDefinition, Name, Type, VariableDefinition } from "../model/model.js";
import { quoted } from "../model/types/types.js";
import type { NameReference } from "../syntax/tree.js";
import {
  areAlternatives,
  eitherOf,
  sharedDepth,
  typeFrom,
  typeOutside,
  type Block,
  type Entry,
  type Named,
} from "./blocks.js";
import type { DeclaredVariable } from "./declarations.js";
import { Dependencies } from "./dependencies.js";
import type { Scope } from "./expressions/site.js";
import { noteAt, type FileContext } from "./file-context.js";
import { describe, outputHint } from "./outputs.js";

/**
 * The names of a workflow. Each is known throughout it, but leaves a scatter as an array and a
 * conditional as an optional. Only the clauses of one conditional may each declare the same name.
 */
export class WorkflowScope implements Scope {
  readonly dependencies = new Dependencies();
  outputs: ReadonlyMap<string, DeclaredVariable> = new Map();
  isInOutputs = false;
  /** The blocks around the statement at hand, from the outside in. */
  blocks: readonly Block[] = [];
  readonly #entries = new Map<string, Entry[]>();
  readonly #scatterVariables = new Set<string>();

  constructor(private readonly file: FileContext) {}

  find(name: string): Named | undefined {
    return this.#entries.get(name)?.[0]?.definition;
  }

  declare(definition: Named): void {
    const { name, nameRange } = definition;
    const entry = { definition, blocks: this.blocks };
    const entries = this.#entries.get(name) ?? [];
    const rival = entries.find((other) => !areAlternatives(other.blocks, entry.blocks));
    const first = this.#scatterVariable(name) ?? rival?.definition;
    if (first) {
      const advice = definition.kind === "call" ? "; name this call with `as`" : "";
      const message = `\`${name}\` already names ${describe(first)}${advice}`;
      const twin = rival && twinOf(entry, rival);
      if (twin && definition.kind === "variable")
        this.file.redefine(definition.node, twin.node, message);
      else this.file.duplicate(nameRange, first.nameRange, message);
    }
    if (rival) return;
    if (entries[0]) this.#checkAlternative(entries[0], entry);
    this.#entries.set(name, entries.concat(entry));
  }

  declareScatterVariable({ name, nameRange }: VariableDefinition): void {
    const other = this.#scatterVariable(name) ?? this.#visible(name)[0]?.definition;
    this.#scatterVariables.add(name);
    if (!other) return;
    const message = `the scatter's variable \`${name}\` hides ${describe(other)}; rename it`;
    this.file.tolerate(
      "ScatterShadowing",
      nameRange,
      message,
      noteAt(other.nameRange, "hidden here"),
    );
  }

  resolve(reference: NameReference): Type | undefined {
    const { name } = reference;
    const local = this.#scatterVariable(name);
    if (local) return this.#use(reference, local).type;
    const entries = this.use(reference);
    if (entries.length > 0) return typeFrom(entries, this.blocks);
    const output = this.isInOutputs ? this.outputs.get(name) : undefined;
    return output && this.#use(reference, output).type;
  }

  /** Records a use of the declarations or calls of this name, and gives them. */
  use(reference: Name): readonly Entry[] {
    const entries = this.#visible(reference.name);
    for (const { definition } of entries) this.#use(reference, definition);
    return entries;
  }

  names(): string[] {
    const variables = this.blocks.flatMap((block) =>
      "variable" in block ? block.variable.name : [],
    );
    return [
      ...variables,
      ...this.#entries.keys(),
      ...(this.isInOutputs ? this.outputs.keys() : []),
    ];
  }

  explain(name: string): string | undefined {
    if (this.#entries.has(name))
      return `\`${name}\` is declared in another clause of this conditional`;
    if (this.#scatterVariables.has(name)) return `\`${name}\` is known only inside its scatter`;
    return this.outputs.has(name) ? outputHint(name) : undefined;
  }

  #use<Kind extends VariableDefinition | CallDefinition>(reference: Name, definition: Kind): Kind {
    this.file.refer(reference, definition);
    this.dependencies.add(definition.node, reference);
    return definition;
  }

  #scatterVariable(name: string): VariableDefinition | undefined {
    if (!this.#scatterVariables.has(name)) return undefined;
    const block = this.blocks.findLast(
      (around) => "variable" in around && around.variable.name === name,
    );
    return block && "variable" in block ? block.variable : undefined;
  }

  #visible(name: string): readonly Entry[] {
    const entries = this.#entries.get(name) ?? [];
    if (this.blocks.length === 0) return entries;
    return entries.filter((entry) => !areAlternatives(entry.blocks, this.blocks));
  }

  #checkAlternative(first: Entry, second: Entry): void {
    const depth = sharedDepth(first.blocks, second.blocks);
    const [one, other] = [typeOutside([first], depth), typeOutside([second], depth)];
    const { name, nameRange } = second.definition;
    const note = noteAt(first.definition.nameRange, "the other clause has it here");
    if (first.definition.kind !== second.definition.kind) {
      const message = `\`${name}\` is a call in one clause and a declaration in another`;
      this.file.error("TypeMismatch", nameRange, message, note);
    } else if (!eitherOf(one, other)) {
      const message =
        one.kind === "Scoped"
          ? `the calls named \`${name}\` in these clauses have outputs of conflicting types`
          : `\`${name}\` is ${quoted(other)} after this clause, but ${quoted(one)} after another`;
      this.file.error("TypeMismatch", nameRange, message, note);
    }
  }
}

/** The other entry's declaration, if it has the same role and is in the same block. */
function twinOf({ definition, blocks }: Entry, other: Entry): DeclaredVariable | undefined {
  if (definition.kind !== "variable" || other.definition.kind !== "variable") return undefined;
  const isAlike =
    definition.role === other.definition.role && blocks.at(-1) === other.blocks.at(-1);
  return isAlike ? other.definition : undefined;
}
