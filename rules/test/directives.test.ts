import { inWorkflow, testRule } from "./tester.js";

testRule(
  "KnownRules",
  [inWorkflow("1.0", "#@ except: SnakeCase, UnusedInput -- for now", "Int a = 1")],
  [
    [
      inWorkflow("1.0", "#@ except: SnakeCase, UnusedInputs, Zzz", "Int a = 1"),
      { message: "there is no rule named `UnusedInputs`; did you mean `UnusedInput`?" },
      "Zzz",
    ],
  ],
);
