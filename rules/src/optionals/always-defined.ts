import { defineRule, type Node, type VariableDefinition } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { constantText, referencesIn, withoutParentheses } from "../source/expressions.js";
import { valueOf, variableOf } from "../source/values.js";

const INPUT = "input { Boolean annotate = false }";

export const AlwaysDefined = defineRule({
  meta: {
    description: "`defined` is not used to test whether a value is true or not empty.",
    explanation:
      '`defined` tests only whether a value exists. It is true for `false` and for `""`. An input with such a default looks as if it were turned off, but the code that `defined` guards runs anyway. The rule skips a conditional that also tests the value in another way.',
    examples: {
      bad: inWorkflow("1.0", INPUT, 'if (defined(annotate)) { String report = "done" }'),
      good: inWorkflow("1.0", INPUT, 'if (annotate) { String report = "done" }'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      always:
        "`defined({{name}})` is true even when `{{name}}` is {{state}}; test `{{test}}` instead",
    },
  },
  create: ({ model, report }) => ({
    FunctionCall(call, ancestors) {
      const [argument] = call.arguments;
      const variable = call.name.name === "defined" && argument && variableOf(model, argument);
      const data = variable && variable.role === "input" && betterTestOf(variable);
      if (!data) return;
      const tests = testsAround(ancestors).flatMap(referencesIn);
      if (tests.filter((name) => model.definitionOf(name) === variable).length > 1) return;
      report({ at: call, messageId: "always", data: { name: variable.name, ...data } });
    },
  }),
});

function betterTestOf(input: VariableDefinition): { state: string; test: string } | undefined {
  const { name, type } = input;
  if (type.optional) return undefined;
  if (type.kind === "Boolean") return { state: "false", test: name };
  return constantText(valueOf(input)) === ""
    ? { state: "empty", test: `${name} != ""` }
    : undefined;
}

/** The whole condition that a node is part of, and a condition that directly follows its `then`. */
function testsAround(ancestors: readonly Node[]): Node[] {
  const user = ancestors.findLast(({ kind }) => !/Operation$|^Parenthesized$/.test(kind));
  if (user?.kind !== "IfThenElse")
    return user?.kind === "ConditionalClause" ? [user.condition ?? user] : user ? [user] : [];
  return [user, withoutParentheses(user.whenTrue)].flatMap((each) =>
    each.kind === "IfThenElse" ? each.condition : [],
  );
}
