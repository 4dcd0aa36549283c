import {
  walk,
  type Call,
  type CallableDefinition,
  type Model,
  type NameReference,
  type Node,
  type Statement,
} from "@wdl-lint/core";

function nameOfCall({ alias, target }: Call): string {
  return (alias ?? target.at(-1))?.name ?? "";
}

/** The statements of a task or workflow, with its inputs and without its outputs. */
export function bodyOf({ node }: CallableDefinition): Statement[] {
  const items: readonly Node[] = node.items;
  return items.flatMap((item): readonly Statement[] => {
    if (item.kind === "InputSection") return item.items;
    const { kind } = item;
    return kind === "Declaration" || kind === "Call" || kind === "Scatter" || kind === "Conditional"
      ? [item]
      : [];
  });
}

/** The bodies directly inside a statement. */
function bodiesOf(statement: Statement): (readonly Statement[])[] {
  if (statement.kind === "Scatter") return [statement.body];
  return statement.kind === "Conditional" ? statement.clauses.map(({ body }) => body) : [];
}

const owners = new WeakMap<readonly Statement[], ReadonlyMap<string, Statement>>();

/** For each name that a body declares at any depth, the body's own statement that holds it. */
export function ownersIn(body: readonly Statement[]): ReadonlyMap<string, Statement> {
  let known = owners.get(body);
  if (!known) {
    const namesOf = (statement: Statement): string[] => {
      if (statement.kind === "Declaration") return [statement.name.name];
      if (statement.kind === "Call") return [nameOfCall(statement)];
      return bodiesOf(statement).flatMap((inner) => [...ownersIn(inner).keys()]);
    };
    known = new Map(
      body.flatMap((statement) => namesOf(statement).map((name) => [name, statement] as const)),
    );
    owners.set(body, known);
  }
  return known;
}

/** The calls of this name in a statement. The clauses of a conditional may each have one. */
export function callsNamed(statement: Statement, name: string): Call[] {
  if (statement.kind === "Call") return [statement];
  return bodiesOf(statement).flatMap((body) => {
    const owner = ownersIn(body).get(name);
    return owner ? callsNamed(owner, name) : [];
  });
}

const references = new WeakMap<Node, readonly NameReference[]>();

/** The uses of declarations, calls and scatter variables in a node, which it has to wait for. */
export function referencesIn(model: Model, node: Node): readonly NameReference[] {
  let known = references.get(node);
  if (!known) {
    const found: NameReference[] = [];
    walk(node, (inner) => {
      if (inner.kind === "NameReference" && model.definitionOf(inner)?.kind !== "enum")
        found.push(inner);
    });
    references.set(node, (known = found));
  }
  return known;
}
