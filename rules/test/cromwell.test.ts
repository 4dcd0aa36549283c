import { Linter } from "@wdl-lint/core";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { CASES, documentOf, fixedCode, task, workflow } from "./cromwell-cases.js";
import { fixing, inWorkflow, testRule } from "./tester.js";

const runsOn = ["cromwell"];

it("every rule for what Cromwell rejects has cases", () => {
  // The cases of `CromwellInputs` are in test/cromwell/inputs-cases.js.
  expect([...Object.keys(CASES), "CromwellInputs"].sort()).toEqual(
    plugin.runsOn.cromwell.rejects.toSorted(),
  );
});

for (const [id, { accepted, rejected }] of Object.entries(CASES)) {
  testRule(
    id,
    accepted.map((given) => ({ ...documentOf(given), runsOn })),
    rejected.map(([given, text, change]) => [
      { ...documentOf(given), runsOn, output: change && fixedCode(documentOf(given), change) },
      text,
    ]),
  );
}

testRule(
  "CromwellOptional",
  [
    workflow("input { Int? n } Int m = n", "1.1"),
    workflow("input { Int? n } Int m = n", "development-1.1"),
  ],
  [
    ["if (defined(n))", "safe"],
    ["if (true)", "unsafe"],
  ].map(([head, fixKind]) => {
    const code = workflow(`input { Int? n } ${head} { Int m = n }`);
    return [fixing(code, code.replace("= n", "= select_first([n])")), { fixKind }];
  }),
);

const COMPUTED = "input { Int n = 1  Int m = 2 * n }";

testRule(
  "CromwellIgnoredDefault",
  [
    task(`${COMPUTED} command { ~{m} } output { Int o = m }`),
    task("input { Int m = 2 * 4 } Int k = m"),
    task(`${COMPUTED} Int k = select_first([m, 2])`),
    `${task(`${COMPUTED} Int k = m`)}workflow w { call t { input: m = 1 } }`,
    workflow(`${COMPUTED} Int k = m`),
  ],
  ["m - 1", '"~{m}"', "select_first([m])"].map((value) => {
    const code = task(`${COMPUTED} String k = ${value}`);
    return [fixing(code, code.replace(value, value.replace("m", "select_first([m, 2 * n])"))), "m"];
  }),
);

const OPTIONALS = "input { String? s  Array[Int] a }";

testRule(
  "CromwellIgnoredOption",
  [
    task(`${OPTIONALS} command { ~{sep="," a} }`),
    workflow(`${OPTIONALS} String t = "~{default='' s}"`),
  ],
  [
    [workflow(`${OPTIONALS} String t = "~{default='x' s}"`), "default='x'"],
    [task(`${OPTIONALS} command { ~{true="-v" false="" s} }`), { messageId: "notBoolean" }],
    [task(`${OPTIONALS} command { ~{"-l ~{sep=',' a}"} }`), "sep=','"],
  ],
);

testRule(
  "CromwellOptionalJoin",
  [
    workflow(`${OPTIONALS} String t = "~{'_' + s}"`),
    workflow(`${OPTIONALS} String t = if defined(s) then "~{s + '_'}" else ""`),
    task(`${OPTIONALS} command { ~{"a" + s + "b"} }`),
  ],
  [
    [workflow(`${OPTIONALS} String t = "~{s + '_' + 'b'}"`), "s"],
    [workflow(`${OPTIONALS} String t = "~{'a' + s + 'b'}"`), "s"],
    [workflow("String? s  String t = \"${'_' + s}\"", "draft-2"), "s"],
  ],
);

testRule(
  "CromwellOptionalComparison",
  [
    workflow(`${OPTIONALS} Boolean b = defined(s) && s == "a"`),
    workflow('input { String? s = "a" } Boolean b = s == "a"'),
    workflow(`${OPTIONALS} Boolean b = s == "a"`, "1.1"),
  ],
  [
    [workflow(`${OPTIONALS} if ("a" == s) {}`), "s"],
    [task(`${OPTIONALS} command { ~{if s != "a" then 1 else 2} }`), "s"],
  ],
);

testRule(
  "CromwellInteger",
  [
    workflow("input { Int gb } Int a = gb * 1024 * 1024  Float b = gb * 1024.0 * 1024 * 1024"),
    workflow("input { Int gb = 1 } Int a = gb * 1000 * 1000 * 1000  Int b = 007"),
  ],
  [
    [workflow("input { Int gb } Int a = gb * 1024 * 1024 * 1024 + 1"), "gb * 1024 * 1024 * 1024"],
    [workflow("Int a = 010"), { messageId: "octal" }],
  ],
);

testRule(
  "CromwellEscape",
  [workflow(String.raw`String s = "\\x41\101\u0041"`), task(String.raw`command { printf '\x41' }`)],
  [
    [workflow(String.raw`String s = "\x41\a"`), "\\x41", "\\a"],
    [workflow(String.raw`Int n = 1  String s = "\~{n}"`), { messageId: "opens" }],
  ],
);

testRule(
  "CromwellFunctionArgument",
  [workflow(String.raw`String s = sub("a", "(a)$", "$1\\$")  Float f = size("a", "Gi")`)],
  [
    ['size("a", "Gb")', "unit"],
    [String.raw`sub("a", "(a)", "\\1")`, "group"],
    ['sub("a", "a", "US$")', "dollar"],
    ['sub("a", "[[:digit:]]", "")', "posix"],
  ].map(([call, messageId]) => [workflow(`String s = ${call}`), { messageId }]),
);

testRule(
  "MisspelledParameterMeta",
  [inWorkflow("1.0", "input { Boolean flag }", 'parameter_meta { reference: "a" }')],
  [
    [
      inWorkflow("1.0", "input { Boolean flag }", 'parameter_meta { flags: "a" }'),
      {
        text: "flags",
        suggestions: [
          { output: inWorkflow("1.0", "input { Boolean flag }", 'parameter_meta { flag: "a" }') },
        ],
      },
    ],
  ],
);

describe("with all safe fixes, code that Cromwell needs is left as it is:", () => {
  const ids =
    "UnknownEscape UnnecessaryFunctionCall PreferInterpolation SectionOrdering ExplicitGrouping ConciseInput CallInputKeyword";
  const config = {
    extends: ["essential"],
    rules: Object.fromEntries(ids.split(" ").map((id) => [id, "on"])),
  };
  const linter = new Linter({ builtIns: [plugin], skipConfigSearch: true, fix: "safe", config });

  it.each([
    ["an unknown escape", workflow(String.raw`String s = "_R1\|_R2"`)],
    [
      "`select_first` of a computed default",
      task(`${COMPUTED} Array[Int] k = range(select_first([m]))`),
    ],
    ["a float in a sum", task('input { Int n } String s = "-" + ceil(n * 1.5)')],
    ["`==` in a sum", task('input { Int n } String s = "-" + (if n == 1 then "a" else "b")')],
    ["an escape that would grow", workflow(String.raw`String s = "\1" + "2"`)],
    ["declarations above `meta` in draft-2", task('Int n\nmeta { a: "b" }', "draft-2")],
    ["operators after an option", task('command { ~{true="a" false="" true && true || false} }')],
    [
      "a call in `version development`",
      `${workflow("Int n = 1  call t { input: n = n }", "development")}task t { input { Int n } command {} }`,
    ],
  ])("%s", async (_, code) => {
    const { source, notices } = await linter.lintText(code);
    expect(source.text).toBe(code);
    expect(notices.join()).not.toContain("would break");
  });
});
