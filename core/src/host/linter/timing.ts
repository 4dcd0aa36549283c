import type { Node } from "../../language/syntax/tree.js";
import type { Rule, Visitor, Visitors } from "../contract/rule.js";

/** Wraps rules so that they report the time that they take. Other runs then pay nothing for it. */
export class RuleTimer {
  readonly #timed = new Map<Rule, Rule>();

  constructor(private readonly record: (ruleId: string, milliseconds: number) => void) {}

  timed(id: string, rule: Rule): Rule {
    let timed = this.#timed.get(rule);
    if (!timed) this.#timed.set(rule, (timed = this.#wrap(id, rule)));
    return timed;
  }

  #wrap(id: string, rule: Rule): Rule {
    const time = <Result>(work: () => Result): Result => {
      const start = performance.now();
      const result = work();
      this.record(id, performance.now() - start);
      return result;
    };
    const timeVisitors = (visitors: Visitors): Visitors =>
      Object.fromEntries(
        Object.entries(visitors as Record<string, Visitor<Node>>).map(([key, visit]) => [
          key,
          (node: Node, ancestors: readonly Node[]) => time(() => visit(node, ancestors)),
        ]),
      );
    const timed: Rule = {
      meta: rule.meta,
      create(context) {
        const visitors = time(() => rule.create?.(context));
        return !visitors || visitors instanceof Promise ? visitors : timeVisitors(visitors);
      },
    };
    if (rule.review) timed.review = (...given) => time(() => rule.review?.(...given));
    if (rule.checkInputs) timed.checkInputs = (context) => time(() => rule.checkInputs?.(context));
    if (rule.checkDockstore)
      timed.checkDockstore = (context) => time(() => rule.checkDockstore?.(context));
    if (rule.finish) {
      timed.finish = async (contexts) => {
        const start = performance.now();
        await rule.finish?.(contexts);
        this.record(id, performance.now() - start);
      };
    }
    return timed;
  }
}
