import {
  walk,
  type Expression,
  type Model,
  type Node,
  type VariableDefinition,
} from "@wdl-lint/core";
import { partsOf } from "./names.js";

type ByWords = ReadonlyMap<string, VariableDefinition>;

/** The values that could be written in place of another one, by the words of their names. */
export class Neighbors {
  readonly #known = new Map<object | undefined, ByWords>();

  constructor(private readonly model: Model) {}

  of(value: Expression, owner: Node | undefined): ByWords {
    if (value.kind !== "MemberAccess") return this.#index(owner, () => this.#variablesOf(owner));
    const { target } = value;
    const call = target.kind === "NameReference" ? this.model.definitionOf(target) : undefined;
    const outputs = call?.kind === "call" ? call.callee?.outputs : undefined;
    return this.#index(outputs, () => outputs?.values() ?? []);
  }

  #variablesOf(owner: Node | undefined): VariableDefinition[] {
    const variables: VariableDefinition[] = [];
    if (!owner) return variables;
    walk(owner, (node) => {
      const variable = node.kind === "Declaration" && this.model.definitionOf(node.name);
      if (variable && variable.kind === "variable" && variable.role !== "output")
        variables.push(variable);
    });
    return variables;
  }

  #index(key: object | undefined, list: () => Iterable<VariableDefinition>): ByWords {
    let index = this.#known.get(key);
    if (!index) {
      index = new Map([...list()].map((each) => [partsOf(each.name).join("_"), each]));
      this.#known.set(key, index);
    }
    return index;
  }
}
