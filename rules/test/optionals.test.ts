import fc from "fast-check";
import { expect, it } from "vitest";
import { gapIn } from "../src/optionals/gaps.js";
import { all, any, assume, not, satisfy } from "../src/optionals/logic.js";
import { inTask, inWorkflow, testRule } from "./tester.js";

const INPUT = "input { Boolean p = false  Boolean q = false  Int? x  Int? y  String mode = '' }";
const workflow = (...lines: string[]) => inWorkflow("1.0", INPUT, ...lines);
const task = (...lines: string[]) => inTask("1.0", INPUT, ...lines);
const TASK = "task t { input { Int n  Int m = 1 } command {} output { Int o = 1 } }";

testRule(
  "EmptySelectFirst",
  [
    workflow("Int a = select_first([x, 1])"),
    workflow("Int a = select_first([x, y])"),
    workflow("if (defined(x)) { Int a = select_first([x]) }"),
    workflow("Boolean has = defined(x) && p", "if (has) { Int a = select_first([x]) }"),
    workflow("if (p) { Int a = 1 }", "if (!p) { Int b = 2 }", "Int c = select_first([a, b])"),
    workflow("if (p) { Int a = 1 }", "if (p && q) { Int b = select_first([a]) }"),
    workflow("if (!defined(x)) { Int a = 1 }", "Int b = select_first([x, a])"),
    workflow(
      "if (mode == 'a') { Int a = 1 }",
      "if (mode == 'b') { Int b = 2 }",
      "Int c = select_first([a, b])",
    ),
    inWorkflow("1.0", "input { Int? x = 1 }", "Int a = select_first([x])"),
    inWorkflow("1.2", "input { Int? x }", 'String a = "~{select_first([x])}"'),
    inWorkflow("1.0", "call u { input: n = 1 }") +
      "task u { input { Int? n } command { ~{select_first([n])} } }",
  ],
  [
    [
      workflow("if (p) { Int a = 1  if (q) { Int b = 2 } }", "Int? c = select_first([b, a])"),
      {
        message:
          "`select_first` fails when `p` is false, because none of its values exists then; add a fallback value, or check with `defined` first",
      },
    ],
    [
      workflow("if (p) { call t { input: n = 1 } }", "if (q) { Int a = select_first([t.o]) }") +
        TASK,
      { messageId: "sometimes" },
    ],
    [task("Int a = select_first([x])"), { messageId: "sometimes" }],
    [workflow("Int? a = select_first([x, y])"), { messageId: "sometimes" }],
    [workflow("if (!defined(x)) { Int a = select_first([x]) }"), { messageId: "always" }],
  ],
);

const branches = (...conditions: string[]) =>
  inWorkflow(
    "1.0",
    "input { Int n  Int limit  String mode  String kind = 'c' }",
    ...conditions.map((condition, index) => `if (${condition}) { Int v${index} = 1 }`),
    `Int result = select_first([${conditions.map((_, index) => `v${index}`).join(", ")}])`,
  );
const guarded = (condition: string, body: string) =>
  inWorkflow(
    "1.0",
    "input { File? tumor_bam  File? tumor_bai  File? normal_bam  File? bed }",
    `if (${condition}) { ${body} }`,
  );
const failsWhen = (inputs: string) => ({
  message: `\`select_first\` fails when ${inputs}, because none of its values exists then; add a fallback value, or check with \`defined\` first`,
});

testRule(
  "EmptySelectFirst",
  [
    branches("n > 10", "n <= 10"),
    branches("n > 10", "n < 11"),
    branches("n > 10", "n < 10", "10 == n"),
    branches("n > limit", "n < limit", "limit == n"),
    branches("n > 1", "n == 1"),
    branches("n == 1", "n == 3"),
    branches("n > 10", "n < 10", "mode == 'a'"),
    branches("mode == 'a'", "mode == 'b'"),
    branches("kind == 'a'", "kind == 'c'"),
    guarded("defined(tumor_bam)", "File a = select_first([tumor_bai])"),
    guarded("defined(tumor_bam)", "File a = select_first([bed])"),
    guarded("defined(tumor_bam)", "Array[File?] a = [tumor_bam, select_first([normal_bam])]"),
    guarded("!defined(tumor_bam)", "File a = select_first([normal_bam])"),
    guarded("defined(tumor_bam) || defined(bed)", "File a = select_first([bed, tumor_bam])"),
    task("Int a = select_first([x, y])"),
    task("runtime { cpu: select_first([x, y, 1]) }"),
  ],
  [
    [branches("n > 10", "n < 10"), failsWhen("`n` is 10")],
    [branches("n >= 11", "9 >= n"), failsWhen("`n` is 10")],
    [branches("n == 0", "n > 1"), failsWhen("`n` is 1")],
    [branches("n > limit", "n < limit"), failsWhen("`limit` equals `n`")],
    [branches("kind == 'a'", "kind == 'b'"), failsWhen("`kind` has its default value")],
    [
      guarded("defined(tumor_bam) || defined(bed)", "File a = select_first([bed])"),
      failsWhen("`tumor_bam` is set and `bed` is not set"),
    ],
    [guarded("defined(tumor_bam)", "File a = select_first([normal_bam])"), { messageId: "guard" }],
    [task("runtime { cpu: select_first([x, y]) }"), failsWhen("`x` is not set and `y` is not set")],
    [
      inTask("1.0", "input { Int? n  Int? default_n }", "Int a = select_first([n, default_n])"),
      { messageId: "sometimes" },
    ],
  ],
);

testRule(
  "UnguardedOptional",
  [
    task("Int a = if defined(x) then x * 2 else 1"),
    task("Boolean has = defined(x)", "Int a = if has then x * 2 else 1"),
    task("Boolean a = !defined(x) || x > 1"),
    task("Int a = if mode == 'x' then x * 2 else 1"),
    task("command <<< ~{x * 2} ~{'-n ' + x} >>>"),
    inTask("1.0", "input { Int? x = 1 }", "Int a = x * 2"),
    workflow("if (defined(x)) { call t { input: n = x } }") + TASK,
    workflow("call t { input: n = 1, m = x }") + TASK,
  ],
  [
    [task("Int a = x * 2"), { text: "x", messageId: "missing" }],
    [task("Int a = if defined(y) then x * 2 else 1"), "x"],
    [task("Int a = if defined(x) || p then x * 2 else 1"), "x"],
    [workflow("call t { input: n = x }") + TASK, { text: "x", messageId: "missing" }],
    [inWorkflow("1.0", "input { Int? x  Int a = x }"), { messageId: "missing" }],
    [inWorkflow("1.1", "input { Int? x }", "Int a = x"), { messageId: "missing" }],
    [task("Array[Int?] a = [x]", "command <<< ~{sep=' ' a} >>>"), { messageId: "elements" }],
  ],
);

testRule(
  "IgnoredOverride",
  [
    workflow("Int a = select_first([x, y, 4])"),
    workflow("Int a = select_first([3, 4])"),
    workflow(
      "call t { input: n = 1 }",
      "if (p) { call t as u { input: n = 1 } }",
      "Int a = select_first([t.o, u.o])",
    ) + TASK,
  ],
  [
    [workflow("Int a = select_first([x, 4, y])"), "select_first([x, 4, y])"],
    [
      workflow("call t { input: n = 1 }", "Int a = select_first([t.o, x])") + TASK,
      "select_first([t.o, x])",
    ],
  ],
);

testRule(
  "AlwaysDefined",
  [
    workflow("if (defined(x)) {}"),
    workflow("if (defined(p) && p) {}"),
    workflow("Int a = if defined(mode) then (if mode == '' then 1 else 2) else 3"),
    inWorkflow("1.0", "input { Boolean? p  Int n = 1 }", "if (defined(p) && defined(n)) {}"),
  ],
  [
    [workflow("if (q && defined(p)) {}"), "defined(p)"],
    [
      task("command <<< ~{if defined(mode) then '-m ' + mode else ''} >>>"),
      { message: '`defined(mode)` is true even when `mode` is empty; test `mode != ""` instead' },
    ],
  ],
);

it("the solver agrees with a truth table", () => {
  const atoms = ["a", "b", "c", "d"].map((key) => ({
    kind: "atom",
    key,
    about: "flag",
    subject: key,
  }));
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...atoms),
      tie("formula").map(not),
      fc.array(tie("formula"), { maxLength: 3 }).map(all),
      fc.array(tie("formula"), { maxLength: 3 }).map(any),
    ),
  }));
  fc.assert(
    fc.property(formula, (given) => {
      const rows = Array.from({ length: 16 }, (_, row) =>
        assume(given, (atom) => !!(row & (1 << atoms.indexOf(atom)))),
      );
      const found = satisfy(given);
      if (!rows.includes(true)) expect(found).toBe("impossible");
      else expect(assume(given, (atom) => found.get(atom))).toBe(true);
    }),
    { seed: 16, numRuns: 300 },
  );
});

it("finds a gap between two ranges exactly when an integer is in neither", () => {
  const compared = (bound: number, sign: number) => ({
    kind: "atom",
    comparison: { subject: "n", bound, sign },
  });
  const bound = fc.integer({ min: -5, max: 5 });
  fc.assert(
    fc.property(bound, bound, (low, high) => {
      const gap = gapIn(not(any([compared(low, -1), compared(high, 1)])));
      expect(gap).toBe(low <= high ? `\`n\` is ${low}` : undefined);
    }),
    { seed: 16 },
  );
});
