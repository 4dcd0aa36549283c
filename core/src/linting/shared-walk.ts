import type { Visitor, Visitors } from "../plugins/rule.js";
import { NODE_KINDS } from "../syntax/node-kinds.js";
import type { Node } from "../syntax/tree.js";
import { childrenOf } from "../syntax/walk.js";
import { didYouMean } from "../text/suggest.js";
import { refusePromise } from "./reports.js";

interface Listener {
  readonly ruleId: string;
  readonly visit: Visitor<Node>;
}

/** One walk of a tree for the visitors of all rules. */
export class SharedWalk {
  /** The rule whose visitor was called last, which is the one to blame for an exception. */
  ruleId = "";
  readonly #entering = new Map<string, Listener[]>();
  readonly #leaving = new Map<string, Listener[]>();
  readonly #ancestors: Node[] = [];

  add(ruleId: string, visitors: Visitors): void {
    for (const [key, visit] of Object.entries(visitors)) {
      const isExit = key.endsWith(":exit");
      const listeners = isExit ? this.#leaving : this.#entering;
      const kind = isExit ? key.slice(0, -":exit".length) : key;
      if (!Object.hasOwn(NODE_KINDS, kind)) {
        throw new Error(
          `it visits \`${kind}\`, which is no kind of node${didYouMean(kind, Object.keys(NODE_KINDS))}`,
        );
      }
      // It is called only with nodes of its own kind.
      const listener = { ruleId, visit: visit as Visitor<Node> };
      listeners.set(kind, [...(listeners.get(kind) ?? []), listener]);
    }
  }

  run(root: Node): void {
    if (this.#entering.size + this.#leaving.size > 0) this.#descend(root);
  }

  #descend(node: Node): void {
    this.#call(this.#entering.get(node.kind), node);
    const children = childrenOf(node);
    if (children.length > 0) {
      this.#ancestors.push(node);
      for (const child of children) this.#descend(child);
      this.#ancestors.pop();
    }
    this.#call(this.#leaving.get(node.kind), node);
  }

  #call(listeners: readonly Listener[] | undefined, node: Node): void {
    if (!listeners) return;
    for (const { ruleId, visit } of listeners) {
      this.ruleId = ruleId;
      refusePromise(visit(node, this.#ancestors), "a visitor");
    }
  }
}
