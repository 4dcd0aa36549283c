// Where Cromwell 89 looks at types. It checks less in tasks than in workflows.
import {
  type Call,
  type Declaration,
  type Expression,
  type Model,
  type Node,
  type Task,
  type Type,
} from "@wdl-lint/core";
import { evaluate } from "../../source/evaluation.js";
import { referencesIn } from "../../source/expressions.js";
import type { CromwellContext, Dialect } from "../dialect.js";
import { statementsOf } from "../structure/statements.js";
import { elementOf } from "./functions.js";
import { ANY, isNumber } from "./relations.js";
import { condition, Typing, type Refusal } from "./typing.js";

const NONE: ReadonlyMap<string, Type> = new Map();

const known = new WeakMap<Model, readonly Refusal[]>();

/** All types that Cromwell rejects in a file, except where the checker has an error too. */
export function refusalsIn({ model, dialect }: CromwellContext<never>): readonly Refusal[] {
  let refusals = known.get(model);
  if (refusals) return refusals;
  const check = new TypeCheck(model, dialect);
  for (const item of model.source.tree.items) {
    if (item.kind === "Task") check.task(item);
    else if (item.kind === "Workflow") check.statements(item.items, true);
  }
  refusals = check.typing.refusals.filter(({ user, operands }) => {
    const { start = 0, end = 0 } = user ?? operands[0]?.node ?? {};
    return !model.diagnostics.some((error) => start <= error.start && error.start < end);
  });
  known.set(model, refusals);
  return refusals;
}

class TypeCheck {
  readonly typing: Typing;
  readonly #isDraft: boolean;

  constructor(
    private readonly model: Model,
    dialect: Dialect,
  ) {
    this.typing = new Typing(model, dialect);
    this.#isDraft = dialect === "draft-2";
  }

  task(task: Task): void {
    const { typing } = this;
    const { items } = task;
    for (const item of items) {
      if (this.#isDraft) {
        for (const each of item.kind === "OutputSection" ? item.items : [item]) {
          if (each.kind === "Declaration") this.#declaration(each, { onlyResult: true });
        }
        continue;
      }
      typing.seesComputedDefaults = item.kind === "Declaration" || item.kind === "InputSection";
      if (item.kind === "OutputSection") typing.hiding = this.#hidingOutputs(task);
      for (const expression of expressionsOf(item)) typing.typeOf(expression);
      typing.hiding = NONE;
    }
    typing.seesComputedDefaults = false;
  }

  statements(items: readonly Node[], isTop = false): void {
    const { typing } = this;
    for (const item of items) {
      if (item.kind === "Declaration") {
        this.#declaration(item, { onlyResult: this.#isDraft && isTop && !usesNames(item) });
      } else if (item.kind === "InputSection") {
        for (const input of item.items)
          this.#declaration(input, { mayBeOptional: usesNames(input) });
      } else if (item.kind === "OutputSection") {
        this.statements(item.items);
      } else if (item.kind === "Call") {
        this.#call(item);
      } else if (item.kind === "Scatter") {
        const element = typing.apply("a scatter", [item.collection], (type) =>
          type?.kind === "Map" && !this.#isDraft ? undefined : type === ANY ? ANY : elementOf(type),
        );
        typing.bind(item, element);
        this.statements(item.body);
      } else if (item.kind === "Conditional") {
        for (const clause of item.clauses) {
          if (clause.condition)
            typing.apply("the condition of an `if`", [clause.condition], condition);
          this.statements(clause.body);
        }
      }
    }
  }

  #hidingOutputs(task: Task): ReadonlyMap<string, Type> {
    const outputs = this.model.tasks.get(task.name.name)?.outputs;
    const types = new Map<string, Type>();
    for (const { node } of statementsOf(task)) {
      if (node.kind === "Declaration" && outputs?.has(node.name.name))
        types.set(node.name.name, this.model.typeOf(node.type));
    }
    return types;
  }

  /** With `onlyResult`, Cromwell ignores errors inside the value, and evaluates a constant. */
  #declaration(
    { name, type, value }: Declaration,
    { onlyResult = false, mayBeOptional = false },
  ): void {
    if (!value) return;
    const { refusals } = this.typing;
    const count = refusals.length;
    if (onlyResult) this.typing.typeOf(value);
    if (refusals.splice(count).length > 0) return;
    const wanted = this.model.typeOf(type);
    const subject = `\`${name.name}\``;
    if (onlyResult && isNumber(wanted) && this.#isConstantText(value))
      this.typing.apply(`${subject}, which is \`${wanted.kind}\``, [value], () => undefined);
    else this.typing.expect(subject, value, wanted, mayBeOptional);
  }

  /** Whether a value uses no name, and is text that cannot be read as a number. */
  #isConstantText(value: Expression): boolean {
    return (
      referencesIn(value).length === 0 && Number.isNaN(Number(evaluate(this.model, value) ?? 0))
    );
  }

  #call({ inputs }: Call): void {
    for (const { name, value } of inputs) {
      const input = this.model.definitionOf(name);
      if (this.#isDraft || input?.kind !== "variable") {
        this.typing.typeOf(value);
        continue;
      }
      const hasDefault = input.node.kind === "Declaration" && !!input.node.value;
      this.typing.expect(`the input \`${name.name}\``, value, input.type, hasDefault);
    }
  }
}

function usesNames({ value }: Declaration): boolean {
  return !!value && referencesIn(value).length > 0;
}

/** The outermost expressions of one of a task's items. */
function expressionsOf(item: Node): Expression[] {
  switch (item.kind) {
    case "Declaration":
      return item.value ? [item.value] : [];
    case "InputSection":
    case "OutputSection":
      return item.items.flatMap(expressionsOf);
    case "CommandSection":
      return item.parts.flatMap((part) => (part.kind === "Placeholder" ? part.expression : []));
    case "RuntimeSection":
      return item.attributes.map(({ value }) => value);
    default:
      return [];
  }
}
