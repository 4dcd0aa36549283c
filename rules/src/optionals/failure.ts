import { nodesAt, type CallDefinition, type Model, type Node } from "@wdl-lint/core";
import { Conditions } from "./conditions.js";
import { all, assume, not, satisfy, type Assignment, type Atom, type Formula } from "./logic.js";

/** The inputs under which something fails, as words that follow "when". */
export function describeInputs(assignment: Assignment): string {
  const facts = [...assignment].reverse().flatMap(([{ about, subject }, truth]) => {
    if (about === "given") return `\`${subject}\` is ${truth ? "set" : "not set"}`;
    return about === "flag" ? `\`${subject}\` is ${truth}` : [];
  });
  return facts.join(" and ");
}

const suppliedInputs = new WeakMap<Model, Map<Node, Set<string>>>();

/**
 * Assumes that a task's input is set if the workflow in the same file sets it in every call.
 * The task itself allows `None` there, but nothing that runs it passes one.
 */
export function givenByCallers(model: Model, owner: Node | undefined, formula: Formula): Formula {
  if (owner?.kind !== "Task") return formula;
  let byTask = suppliedInputs.get(model);
  if (!byTask) suppliedInputs.set(model, (byTask = findSupplied(model)));
  const supplied = byTask.get(owner);
  if (!supplied) return formula;
  return assume(formula, (atom: Atom) =>
    atom.about === "given" && supplied.has(atom.subject) ? true : undefined,
  );
}

function findSupplied(model: Model): Map<Node, Set<string>> {
  const byTask = new Map<Node, Set<string>>();
  for (const call of model.definitions) {
    if (call.kind !== "call" || call.callee?.path !== model.path) continue;
    const earlier = byTask.get(call.callee.node);
    const names = namesWithValues(model, call).filter((name) => earlier?.has(name) ?? true);
    byTask.set(call.callee.node, new Set(names));
  }
  return byTask;
}

function namesWithValues(model: Model, { node }: CallDefinition): string[] {
  return node.inputs
    .filter(({ value }) => {
      if (!model.typeOf(value).optional) return true;
      const question = new Conditions(model);
      const path = nodesAt(model.source.tree, node.start);
      return (
        satisfy(all([question.reaching(path), not(question.presenceOf(value))])) === "impossible"
      );
    })
    .map(({ name }) => name.name);
}
