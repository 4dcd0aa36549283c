import type {
  CallableDefinition,
  CallDefinition,
  Model,
  VariableDefinition,
} from "../model/model.js";
import type { Declaration } from "../syntax/tree.js";
import { isAtLeast } from "../syntax/versions.js";
import { sectionOf } from "../syntax/walk.js";

/** A declaration of the target, or of one of the calls below it, that a key can name. */
export interface Parameter {
  readonly definition: VariableDefinition & { readonly node: Declaration };
  readonly isRequired: boolean;
  /** Why the user cannot set it, if not. */
  readonly refusal?: string;
}

/** What the keys of inputs can name, each by its path below the target, such as `align.threads`. */
export interface Parameters {
  readonly inputs: ReadonlyMap<string, Parameter>;
  readonly tasks: ReadonlySet<string>;
  /** The calls whose callee is in an import that was not read. */
  readonly unknownCalls: readonly string[];
}

const known = new WeakMap<CallableDefinition, Parameters>();

/** The inputs of a task or workflow of `root`, and of its calls at any depth. */
export function parametersOf(root: Model, target: CallableDefinition): Parameters {
  let parameters = known.get(target);
  if (!parameters) known.set(target, (parameters = new Collector(root, target)));
  return parameters;
}

class Collector implements Parameters {
  readonly inputs = new Map<string, Parameter>();
  readonly tasks = new Set<string>();
  readonly unknownCalls: string[] = [];
  readonly #models: Map<string, Model>;

  constructor(
    private readonly root: Model,
    target: CallableDefinition,
  ) {
    this.#models = new Map([[root.path, root]]);
    for (const { imports } of this.#models.values())
      for (const { model } of imports) if (model) this.#models.set(model.path, model);
    this.#visit(target, "", []);
  }

  /** `ban` says why no input at or below this call can be set. */
  #visit(
    callable: CallableDefinition,
    prefix: string,
    setByCall: readonly string[],
    ban?: string,
  ): void {
    const model = this.#models.get(callable.path) ?? this.root;
    for (const definition of declarationsOf(model, callable)) {
      const { name, role, node, type } = definition;
      // Engines treat a private declaration without a value as an input.
      const isInput = role === "input" || (role === "private" && !node.value);
      const earlier = this.inputs.get(prefix + name);
      // Two clauses of a conditional may have calls of one name, and an output that of an input.
      if (role === "output" || (earlier && (earlier.refusal === undefined || !isInput))) continue;
      const refusal = !isInput
        ? "this is a private declaration, not an input"
        : setByCall.includes(name)
          ? "the call sets this input itself"
          : ban;
      this.inputs.set(prefix + name, {
        definition,
        isRequired: !node.value && !type.optional,
        refusal,
      });
    }
    if (callable.kind === "task") return void this.tasks.add(prefix.slice(0, -1));
    const isAllowed =
      nestedInputsHint(model) ?? (prefix !== "" || !isAtLeast(model.source.version, "1.2"));
    const ownBan = `\`${callable.name}\` does not let its calls' inputs be set; give it the hint \`allow_nested_inputs: true\``;
    const calls = model.definitions.filter((each): each is CallDefinition => each.kind === "call");
    for (const { callee, name, node } of calls) {
      const names = node.inputs.map((input) => input.name.name);
      if (callee)
        this.#visit(callee, `${prefix}${name}.`, names, ban ?? (isAllowed ? undefined : ownBan));
      else this.unknownCalls.push(prefix + name);
    }
  }
}

const declarations = new WeakMap<CallableDefinition, readonly Parameter["definition"][]>();

function declarationsOf(
  model: Model,
  callable: CallableDefinition,
): readonly Parameter["definition"][] {
  let all = declarations.get(callable);
  if (!all) {
    const { start, end } = callable.node;
    all = model.definitions.filter(
      (each): each is Parameter["definition"] =>
        each.node.kind === "Declaration" && start < each.node.start && each.node.end < end,
    );
    declarations.set(callable, all);
  }
  return all;
}

function nestedInputsHint({ workflow }: Model): boolean | undefined {
  const node = workflow?.node ?? { items: [] };
  const entries = [
    ...(sectionOf(node, "HintsSection")?.attributes ?? []),
    ...(sectionOf(node, "MetaSection")?.entries ?? []),
  ];
  const hint = entries.find(({ key }) =>
    /^(?:allowNestedInputs|allow_nested_inputs)$/.test(key.name),
  );
  return hint?.value.kind === "BooleanLiteral" ? hint.value.value : undefined;
}
