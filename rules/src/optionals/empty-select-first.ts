import { defineRule, isAtLeast, type Node } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { variableOf } from "../source/values.js";
import { Conditions } from "./conditions.js";
import { describeInputs, givenByCallers } from "./failure.js";
import { all, any, assume, not, satisfy, type Atom } from "./logic.js";

const ANNOTATE = ["input { Boolean annotate }", 'if (annotate) { String report = "done" }'];

export const EmptySelectFirst = defineRule({
  meta: {
    description: "`select_first` always has a value to select.",
    explanation:
      "When none of its values exists, `select_first` does not return `None`. It fails the run, often at the very end, when the outputs are collected. The rule reports a call that fails for some setting of the Boolean inputs, whatever other inputs are given. It does not report `select_first([bam, cram])`, which is the usual way to require one of two inputs, unless the result is declared optional.",
    examples: {
      bad: inWorkflow("1.0", ...ANNOTATE, "output { String? result = select_first([report]) }"),
      good: inWorkflow("1.0", ...ANNOTATE, "output { String? result = report }"),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      always:
        "none of these values can exist here, so `select_first` always fails; check the conditions around it",
      sometimes:
        "`select_first` fails when {{inputs}}, because none of its values exists then; add a fallback value, or check with `defined` first",
    },
  },
  create: ({ model, report }) => ({
    FunctionCall(call, ancestors) {
      const [array, fallback] = call.arguments;
      if (call.name.name !== "select_first" || array?.kind !== "ArrayLiteral" || fallback) return;
      const [first, second] = array.elements;
      if (!first || !array.elements.every((element) => model.typeOf(element).optional)) return;
      // From WDL 1.2 on, a placeholder that fails because of `None` is empty.
      if (isAtLeast(model.source.version, "1.2") && ancestors.some(isPlaceholder)) return;
      const conditions = new Conditions(model);
      // The last value is nearly always a default, which settles the question.
      if (conditions.presenceOf(array.elements.at(-1) ?? first) === true) return;
      const presence = any(array.elements.map((element) => conditions.presenceOf(element)));
      if (presence === true) return;
      const reaching = conditions.reaching([...ancestors, call]);
      if (conditions.isExhausted) return;
      const failing = satisfy(givenByCallers(model, ancestors[1], all([reaching, not(presence)])));
      if (typeof failing === "string") return;
      const success = all([reaching, presence]);
      if (satisfy(success) === "impossible") return report({ at: call, messageId: "always" });

      // An input that is left out is the user's mistake, unless the code says that it may be.
      const parent = ancestors.at(-1);
      const isLoneInput = !second && variableOf(model, first)?.role === "input";
      const allowsUnset =
        (isLoneInput && reaching === true) ||
        (parent?.kind === "Declaration" && parent.type.optional);
      const isFree = ({ about }: Atom): boolean =>
        about === "flag" || (allowsUnset && about === "given");
      const causes = new Map([...failing].filter(([atom]) => isFree(atom)));
      if (satisfy(assume(success, (atom) => causes.get(atom))) !== "impossible") return;
      report({ at: call, messageId: "sometimes", data: { inputs: describeInputs(causes) } });
    },
  }),
});

function isPlaceholder({ kind }: Node): boolean {
  return kind === "Placeholder";
}
