import { fixing, inTask, inWorkflow, testRule } from "./tester.js";

const body = (...lines: string[]) => inWorkflow("1.1", ...lines);
const id = (messageId: string) => ({ messageId });

testRule(
  "MetaSections",
  [body("meta {}"), "version 1.1 struct S { Int a }"],
  [["version 1.2 struct S { Int a }", { message: "`S` lacks `meta` and `parameter_meta`" }]],
);

const described = (...keys: string[]) =>
  body(
    "parameter_meta {",
    ...keys.map((key) => `    ${key}: "About ${key}"`),
    "}",
    "input { Int first  Int second }",
    "output { Int result = 1 }",
  );
testRule(
  "ParameterMetaMatched",
  [described("first", "second", "result"), described("first", "first", "second")],
  [
    [
      described("first", "secnod", "gone"),
      {
        ...id("misspelt"),
        suggestions: [{ output: described("first", "secnod", "gone").replace("secnod", "second") }],
      },
      id("extra"),
      id("missing"),
    ],
    [
      fixing(described("second", "result", "first"), described("first", "result", "second")),
      id("order"),
    ],
    [`#@ except: MissingParameterMeta\n${described("gone")}`, id("extra")],
  ],
);

const outputs = (...keys: string[]) =>
  body(
    "meta { outputs: {",
    ...keys.map((key) => `    ${key}: "",`),
    "} }",
    "output { Int a = 1  Int b = 2 }",
  );
testRule(
  "MatchingOutputMeta",
  [body("meta {}", 'parameter_meta { a: "" }', "output { Int a = 1 }")],
  [
    [outputs("a", "c"), id("extra"), id("missing")],
    [fixing(outputs("b", "a"), outputs("a", "b")), id("order")],
  ],
);

testRule(
  "DocMetaStrings",
  [body("meta { other: 1 }")],
  [[body("parameter_meta { a: 1  b: { group: [] } }"), "a", "group"]],
);

testRule(
  "ParameterDescription",
  [],
  [[body("meta { outputs: { a: {} } }", 'parameter_meta { b: " " }'), "a", "b"]],
);

const task = (name: string, meta: string) => `task ${name} { meta { ${meta} } command {} }\n`;
testRule(
  "DeprecatedTask",
  [],
  [
    [
      `version 1.1\n${task("a", 'deprecated: true description: "**[DEPRECATED]** A"')}${task("b", "deprecated: false")}`,
      id("early"),
      id("needless"),
    ],
    [`version 1.1\n${task("a", 'description: "**[DEPRECATED]** A"')}`, id("unflagged")],
  ],
);

testRule(
  "UnusedDocComments",
  [
    "## File\n\nversion 1.1\n## Task\n#@ except: A\ntask t {\n### Heading ###\ncommand {} }",
    inTask("1.1", "command { ## shell\n}"),
  ],
  [
    [fixing(body("## a", "Int b = 1"), body("# a", "Int b = 1")), id("misplaced")],
    [
      fixing("version 1.1\n## a\n\nworkflow w {}", "version 1.1\n# a\n\nworkflow w {}"),
      id("floating"),
    ],
  ],
);

testRule(
  "EmptyDocComment",
  ["## a\n##\nversion 1.1 workflow w {}"],
  [[fixing("version 1.1\n##\n## \nworkflow w {}", "version 1.1\nworkflow w {}"), { line: 2 }]],
);

const [SPDX, COPYRIGHT] = ["# SPDX-License-Identifier: MIT\n", "# Copyright Example Lab\n"];
testRule(
  "SpdxHeader",
  [COPYRIGHT + SPDX + body()],
  [
    [SPDX + body(), id("copyright")],
    [`${SPDX}${COPYRIGHT}## a\n${body()}`, id("order")],
    [
      fixing(`## a\n${SPDX}${COPYRIGHT}${body()}`, `## a\n#\n${SPDX}${COPYRIGHT}${body()}`),
      id("apart"),
    ],
  ],
);
