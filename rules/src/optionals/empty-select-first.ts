import { defineRule, isAtLeast, type Expression, type Model, type Node } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { partsOf } from "../copy-paste/names.js";
import { variableOf } from "../source/values.js";
import { Conditions } from "./conditions.js";
import { describeInputs, givenByCallers } from "./failure.js";
import { gapIn, unhandledDefaultIn } from "./gaps.js";
import { all, any, assume, atomsOf, not, satisfy, type Atom, type Formula } from "./logic.js";
import { mistakenGuardOf } from "./wrong-guard.js";

const ANNOTATE = ["input { Boolean annotate }", 'if (annotate) { String report = "done" }'];

export const EmptySelectFirst = defineRule({
  meta: {
    description: "`select_first` always has a value to select.",
    explanation:
      'When none of its values exists, `select_first` does not return `None`. It fails the run, often at the very end, when the outputs are collected. The rule reports a `select_first` that fails:\n\n- for some setting of the Boolean inputs, or for the default of a `String` input;\n- for a number between two conditions, such as 10 for `n > 10` and `n < 10`;\n- although a condition checks its value, as in `defined(a) || defined(b)`;\n- because the condition checks a similar input that the guarded code does not use;\n- when optional inputs are not set, if it has only one value, its result is declared optional, it is in the runtime section, or its last value is named as a default.\n\nTwo common ways to require valid inputs are not reported. `select_first([bam, cram])` requires one of two inputs. Calls under `mode == "a"` and `mode == "b"` require `mode` to be one of those values.',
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
      guard:
        "`select_first` fails when `{{name}}` is not set, and the condition checks `{{tested}}` instead; did you mean `defined({{name}})`?",
    },
  },
  create: ({ model, report }) => ({
    FunctionCall(call, ancestors) {
      if (call.name.name !== "select_first") return;
      const [array, fallback] = call.arguments;
      if (array?.kind !== "ArrayLiteral" || fallback) return;
      const [first, second] = array.elements;
      if (!first || !array.elements.every((element) => model.typeOf(element).optional)) return;
      // From WDL 1.2 on, a placeholder that fails because of `None` is empty.
      if (isAtLeast(model.source.version, "1.2") && ancestors.some(isPlaceholder)) return;
      const conditions = new Conditions(model);
      // The last value is nearly always a default, which settles the question.
      if (conditions.presenceOf(array.elements.at(-1) ?? first) === true) return;
      const presence = any(array.elements.map((element) => conditions.presenceOf(element)));
      if (presence === true) return;
      const path = [...ancestors, call];
      const reaching = conditions.reaching(path);
      if (conditions.isExhausted) return;
      const failure = givenByCallers(model, ancestors[1], all([reaching, not(presence)]));
      const failing = satisfy(failure);
      if (typeof failing === "string") return;
      const success = all([reaching, presence]);
      if (satisfy(success) === "impossible") return report({ at: call, messageId: "always" });

      // An input that is left out is the user's mistake, unless the code says that it may be.
      const parent = ancestors.at(-1);
      const lone = second ? undefined : variableOf(model, first);
      const allowsUnset =
        (parent?.kind === "Declaration" && parent.type.optional) ||
        (reaching === true
          ? lone?.role === "input" || expectsDefault(model, array.elements, ancestors)
          : isCheckedInVain(presence, reaching));
      const isFree = ({ about }: Atom): boolean =>
        about === "flag" || (allowsUnset && about === "given");
      const causes = new Map([...failing].filter(([atom]) => isFree(atom)));
      const inputs =
        satisfy(assume(success, (atom) => causes.get(atom))) === "impossible"
          ? describeInputs(causes)
          : (gapIn(failure) ?? unhandledDefaultIn(failure));
      if (inputs !== undefined)
        return report({ at: call, messageId: "sometimes", data: { inputs } });
      const tested = lone?.role === "input" && mistakenGuardOf(model, lone, path);
      if (tested)
        report({ at: call, messageId: "guard", data: { name: lone.name, tested: tested.name } });
    },
  }),
});

/** Whether the values are inputs that only adjust a setting, so that none of them is required. */
function expectsDefault(
  model: Model,
  values: readonly Expression[],
  ancestors: readonly Node[],
): boolean {
  const variables = values.map((value) => variableOf(model, value));
  if (!variables.every((variable) => variable?.role === "input")) return false;
  return (
    ancestors.some(({ kind }) => kind === "RuntimeSection" || kind === "RequirementsSection") ||
    partsOf(variables.at(-1)?.name ?? "").some((word) => word === "default" || word === "fallback")
  );
}

/** Whether the conditions test only which inputs are set, including all that the values need. */
function isCheckedInVain(presence: Formula, reaching: Formula): boolean {
  const tested = atomsOf(reaching);
  return (
    [...tested].every(({ about }) => about === "given") &&
    [...atomsOf(presence)].every((atom) => tested.has(atom))
  );
}

function isPlaceholder({ kind }: Node): boolean {
  return kind === "Placeholder";
}
