import { fixing, inTask, inWorkflow, testRule } from "./tester.js";

testRule(
  "KnownRules",
  [inWorkflow("1.0", "#@ except: SnakeCase, NamingConvention -- for now", "Int a = 1")],
  [
    [
      inWorkflow("1.0", "#@ except: SnakeCase, UnusedInputs, Zzz", "Int a = 1"),
      {
        message: "there is no rule named `UnusedInputs`; did you mean `UnusedInput`?",
        suggestions: [
          { output: inWorkflow("1.0", "#@ except: SnakeCase, UnusedInput, Zzz", "Int a = 1") },
        ],
      },
      "Zzz",
    ],
  ],
);

const before = (comment: string) => inWorkflow("1.0", comment, "Int A = 1");

testRule(
  "LintDirectiveFormatted",
  [inWorkflow("1.0", "Int A = 1  #@ except: SnakeCase")],
  [
    [fixing(before("#@except : A"), before("#@ except: A")), { fixKind: "safe" }],
    [fixing(before("#@ except A"), before("#@ except: A")), { fixKind: "unsafe" }],
    [
      before("#@ exept: A"),
      { message: "there is no directive named `exept`; did you mean `except`?" },
    ],
  ],
);

testRule(
  "LintDirectiveValid",
  [`#@ except: EndingNewline\n${before("#@ except: SnakeCase")}`],
  [
    [before("#@ except: EndingNewline"), { messageId: "file" }],
    [inWorkflow("1.0", "#@ except: SnakeCase"), { messageId: "nothing" }],
  ],
);

const alsoOn = ["SnakeCase", "PascalCase"];
testRule(
  "MeaninglessLintDirective",
  [{ code: before("#@ except: NamingConvention, LineWidth"), alsoOn }],
  [[{ code: before("#@ except: SnakeCase, PascalCase"), alsoOn }, "PascalCase"]],
);

const LONG = Array.from({ length: 900 }, (_, index) => `Int Number${index} = 1`);

// An exception holds to the end of a long element, and no further.
testRule(
  "SnakeCase",
  [],
  [
    [
      inWorkflow(
        "1.0",
        "#@ except: SnakeCase",
        "if (true) {",
        ...LONG,
        "}",
        "output { Int Last = 1 }",
      ),
      "Last",
    ],
  ],
);

// miniwdl's comments cover their own line, or else the one before.
testRule(
  "UnusedInput",
  [
    inTask(
      "1.0",
      "input {",
      "Int a  # !UnusedDeclaration",
      "Int b",
      "# !NameCollision, !UnusedDeclaration",
      "}",
    ),
  ],
  [
    [
      inTask(
        "1.0",
        "input {",
        "# !UnusedDeclaration",
        "Int a",
        "Int b  # wow!UnusedDeclaration",
        "}",
      ),
      "a",
      "b",
    ],
  ],
);
