import { NODE_KINDS } from "../../language/syntax/node-kinds.js";
import { compileSelector } from "../../language/syntax/selectors/compile.js";
import type { Node } from "../../language/syntax/tree.js";
import { childrenOf } from "../../language/syntax/walk.js";
import type { Visitor, Visitors } from "../contract/rule.js";
import { refusePromise } from "./reports.js";

interface Listener {
  readonly ruleId: string;
  readonly visit: Visitor<Node>;
}

/** Who listens for one kind of node. */
interface Listeners {
  readonly entering: Listener[];
  readonly leaving: Listener[];
}

/** One walk of a tree for the visitors of all rules. */
export class SharedWalk {
  /** The rule whose visitor was called last, which is the one to blame for an exception. */
  ruleId = "";
  readonly #byKind = new Map<string, Listeners>();
  readonly #ancestors: Node[] = [];

  add(ruleId: string, visitors: Visitors): void {
    for (const key of Object.keys(visitors)) {
      const isExit = key.endsWith(":exit");
      const name = isExit ? key.slice(0, -":exit".length) : key;
      // It is called only with the nodes that its key selects.
      const visit = visitors[key as keyof Visitors] as Visitor<Node>;
      if (Object.hasOwn(NODE_KINDS, name)) this.#listen(name, isExit, { ruleId, visit });
      else this.#addSelector(name, isExit, { ruleId, visit });
    }
  }

  run(root: Node): void {
    if (this.#byKind.size > 0) this.#descend(root);
  }

  #addSelector(selector: string, isExit: boolean, { ruleId, visit }: Listener): void {
    const compiled = compileSelector(selector);
    const listener: Listener = {
      ruleId,
      visit: (node, ancestors) =>
        compiled.matches(node, ancestors) ? visit(node, ancestors) : undefined,
    };
    for (const kind of compiled.kinds) this.#listen(kind, isExit, listener);
  }

  #listen(kind: string, isExit: boolean, listener: Listener): void {
    let listeners = this.#byKind.get(kind);
    if (!listeners) this.#byKind.set(kind, (listeners = { entering: [], leaving: [] }));
    (isExit ? listeners.leaving : listeners.entering).push(listener);
  }

  #descend(node: Node): void {
    const listeners = this.#byKind.get(node.kind);
    if (listeners) this.#call(listeners.entering, node);
    const children = childrenOf(node);
    if (children.length > 0) {
      this.#ancestors.push(node);
      for (let index = 0; index < children.length; index++) this.#descend(children[index] as Node);
      this.#ancestors.pop();
    }
    if (listeners?.leaving.length) this.#call(listeners.leaving, node);
  }

  #call(listeners: readonly Listener[], node: Node): void {
    for (const { ruleId, visit } of listeners) {
      this.ruleId = ruleId;
      const result: unknown = visit(node, this.#ancestors);
      if (result !== undefined) refusePromise(result, "a visitor");
    }
  }
}
