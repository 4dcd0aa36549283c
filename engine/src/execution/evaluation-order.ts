import type { Model } from "@wdl-lint/core";
import type { Declared } from "../program/declarations.js";
import { referencesIn } from "./names.js";

const known = new WeakMap<readonly Declared[], readonly Declared[]>();

/** The declarations, each after those that it uses. It needs no recursion, however long a chain is. */
export function inEvaluationOrder(model: Model, all: readonly Declared[]): readonly Declared[] {
  const cached = known.get(all);
  if (cached) return cached;
  const unseen = new Map<unknown, Declared>(all.map((declared) => [declared, declared]));
  const order: Declared[] = [];
  const stack = all.map((declared) => ({ declared, isExpanded: false })).reverse();
  for (let step = stack.pop(); step; step = stack.pop()) {
    const { declared, isExpanded } = step;
    if (isExpanded) order.push(declared);
    else if (unseen.delete(declared)) {
      stack.push({ declared, isExpanded: true });
      for (const reference of referencesIn(model, declared.node).toReversed()) {
        const used = unseen.get(model.definitionOf(reference));
        if (used) stack.push({ declared: used, isExpanded: false });
      }
    }
  }
  known.set(all, order);
  return order;
}
