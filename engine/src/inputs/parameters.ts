import { sectionOf, type CallableDefinition, type Model } from "@wdl-lint/core";
import { declarationsOf, isInput, type Declared } from "../program/declarations.js";
import { below, callsOf, modelOf, type Program } from "../program/program.js";
import { isLenient } from "../values/coerce.js";

/** An input of the target, or of one of the calls below it. */
export interface Parameter {
  readonly declared: Declared;
  /** Why the user cannot set it, if not. */
  readonly refusal?: string;
}

/** What inputs can name, each by its path below the target. */
export interface Parameters {
  readonly inputs: ReadonlyMap<string, Parameter>;
  readonly tasks: ReadonlySet<string>;
}

export function parametersOf(program: Program, target: CallableDefinition): Parameters {
  const inputs = new Map<string, Parameter>();
  const tasks = new Set<string>();

  const visit = (
    callable: CallableDefinition,
    path: string,
    setByCall: readonly string[],
    ban?: string,
  ): void => {
    const model = modelOf(program, callable);
    for (const declared of declarationsOf(model, callable)) {
      const key = below(path, declared.name);
      const known = inputs.get(key);
      // Two clauses of a conditional may have calls of one name, and an output that of an input.
      if (known && (known.refusal === undefined || !isInput(declared))) continue;
      if (declared.role === "output") continue;
      const refusal = !isInput(declared)
        ? "this is a private declaration, not an input"
        : setByCall.includes(declared.name)
          ? "the call sets this input itself"
          : ban;
      inputs.set(key, { declared, refusal });
    }
    if (callable.kind === "task") return void tasks.add(path);
    const isAllowed = nestedInputsHint(model) ?? (path !== "" || isLenient(model.source.version));
    const ownBan = `\`${callable.name}\` does not let its calls' inputs be set; give it the hint \`allow_nested_inputs: true\``;
    for (const { callee, name, node } of callsOf(model)) {
      const names = node.inputs.map((input) => input.name.name);
      visit(callee, below(path, name), names, ban ?? (isAllowed ? undefined : ownBan));
    }
  };
  visit(target, "", []);
  return { inputs, tasks };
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
