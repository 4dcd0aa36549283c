import type {
  Call,
  Conditional,
  Declaration,
  Model,
  NameReference,
  Node,
  Scatter,
  Statement,
  VariableDefinition,
} from "@wdl-lint/core";
import { evaluate, evaluateCondition } from "../evaluation/evaluate.js";
import type { Site } from "../evaluation/site.js";
import { asList } from "../stdlib/arguments.js";
import { is, objectOf, type List, type Value } from "../values/value.js";
import { startShallow } from "./depth.js";
import { callsNamed, ownersIn } from "./names.js";

type Block = Scatter | Conditional;

/** What the statements of a workflow do. A frame decides only when they do it. */
export interface Statements {
  readonly model: Model;
  evaluate<Result>(frame: Frame, node: Node, evaluate: (site: Site) => Result): Promise<Result>;
  declare(frame: Frame, node: Declaration): Promise<Value>;
  call(frame: Frame, node: Call): Promise<Value>;
  outputOf(output: VariableDefinition): Promise<Value>;
  outputNamesOf(node: Call): string[];
}

/**
 * One pass through a body: a workflow's, a clause's, or a scatter's for one element. Each name is a
 * promise, so a statement starts at the moment when the last of those that it uses is kept.
 */
export class Frame {
  readonly #values = new Map<string, Promise<Value>>();
  #blocks: Map<Block, Promise<readonly Frame[]>> | undefined;

  constructor(
    private readonly workflow: Statements,
    private readonly body: readonly Statement[],
    private readonly parent?: Frame,
    /** Its indexes in this workflow's scatters. */
    readonly indexes: readonly number[] = [],
    private readonly element?: { readonly of: Scatter; readonly value: Value },
  ) {}

  /** Starts every statement, and waits for all. */
  run(): Promise<unknown> {
    const own = [...ownersIn(this.body)].filter(
      ([, { kind }]) => kind === "Declaration" || kind === "Call",
    );
    const blocks = this.body.filter(
      (statement) => statement.kind === "Scatter" || statement.kind === "Conditional",
    );
    return Promise.all([
      ...own.map(([name]) => this.valueOf(name)),
      ...blocks.map(async (block) =>
        Promise.all((await this.#framesOf(block)).map((frame) => frame.run())),
      ),
    ]);
  }

  resolve(reference: NameReference): Promise<Value> | Value {
    const definition = this.workflow.model.definitionOf(reference);
    if (definition?.kind !== "variable") return this.valueOf(reference.name);
    if (definition.role === "output") return this.workflow.outputOf(definition);
    return definition.node.kind === "Scatter"
      ? this.#elementOf(definition.node)
      : this.valueOf(reference.name);
  }

  /** The value of a declaration or call as it looks from here. */
  valueOf(name: string): Promise<Value> {
    const owner = ownersIn(this.body).get(name);
    if (!owner) return this.parent?.valueOf(name) ?? Promise.resolve(null);
    let value = this.#values.get(name);
    if (!value) this.#values.set(name, (value = startShallow(() => this.#start(owner, name))));
    return value;
  }

  #elementOf(scatter: Scatter): Value {
    if (this.element?.of === scatter) return this.element.value;
    return this.parent ? this.parent.#elementOf(scatter) : null;
  }

  #start(owner: Statement, name: string): Promise<Value> {
    if (owner.kind === "Declaration") return this.workflow.declare(this, owner);
    return owner.kind === "Call" ? this.workflow.call(this, owner) : this.#gather(owner, name);
  }

  /** A name leaves a scatter as an array, and a conditional as an optional. So does each output of a call. */
  async #gather(block: Block, name: string): Promise<Value> {
    const frames = (await this.#framesOf(block)).filter(({ body }) => ownersIn(body).has(name));
    const values = await Promise.all(frames.map((frame) => frame.valueOf(name)));
    const combine = (parts: List): Value => (block.kind === "Scatter" ? parts : (parts[0] ?? null));
    const calls = callsNamed(block, name);
    if (calls.length === 0) return combine(values);
    return objectOf(
      calls
        .flatMap((call) => this.workflow.outputNamesOf(call))
        .map((output) => [
          output,
          combine(
            values.map((value) =>
              is(value, "Object") ? (value.members.get(output) ?? null) : null,
            ),
          ),
        ]),
    );
  }

  #framesOf(block: Block): Promise<readonly Frame[]> {
    this.#blocks ??= new Map();
    let frames = this.#blocks.get(block);
    if (!frames)
      this.#blocks.set(
        block,
        (frames = block.kind === "Scatter" ? this.#scatter(block) : this.#choose(block)),
      );
    return frames;
  }

  async #scatter(scatter: Scatter): Promise<Frame[]> {
    const { collection, body } = scatter;
    const elements = await this.workflow.evaluate(this, collection, (site) =>
      asList(evaluate(site, collection)),
    );
    return elements.map(
      (value, index) =>
        new Frame(this.workflow, body, this, [...this.indexes, index], { of: scatter, value }),
    );
  }

  async #choose({ clauses }: Conditional): Promise<Frame[]> {
    for (const { condition, body } of clauses) {
      const holds =
        !condition ||
        (await this.workflow.evaluate(this, condition, (site) =>
          evaluateCondition(site, condition),
        ));
      if (holds) return [new Frame(this.workflow, body, this, this.indexes)];
    }
    return [];
  }
}
