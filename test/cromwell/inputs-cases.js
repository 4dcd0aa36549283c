// Inputs files, each with the rule that reports it under `--runs-on cromwell`, or with none.
// A test checks that womtool rejects exactly those that have a rule.

const TASK = "task t { input { Int a  Int b = 1  Int? c } Int p = 2  command {} }\n";
const SUB = `version 1.0\n${TASK}workflow sub { input { Int s = 1 } call t { input: a = 1 } }`;
const DRAFT = "workflow w { Int x = 1  Int y = x + 1 }";

const declaring = (declaration) =>
  `version 1.0\nstruct S { Int a  String? b }\nworkflow w { input { ${declaration} } }`;
const calling = (body) => `version 1.0\nimport "sub.wdl" as lib\n${TASK}workflow w { ${body} }`;

const values = (type, rule, ...texts) =>
  texts.map((text) => [declaring(`${type} x`), `{"w.x": ${text}}`, rule]);
const files = (rule, ...texts) => texts.map((text) => [declaring("Int x"), text, rule]);

export const IMPORTS = { "sub.wdl": SUB };

export const INPUTS_CASES = [
  ...values("Int", undefined, "1", "2.0", "1e3", '"1"', "2147483647"),
  ...values("Int", "InputType", "1.5", '"1.5"', '""', "true", "null", "[1]"),
  ...values("Int", "CromwellInputs", "2147483648", '" 1"'),
  ...values("Float", undefined, "1", '"1.5"'),
  ...values("Boolean", undefined, "true", '"True"'),
  ...values("Boolean", "InputType", "1", '"yes"'),
  ...values("String", "InputType", "1", "true", "{}"),
  ...values("File", undefined, '"gs://bucket/a.bam"', '"no/such/file"'),
  ...values("File", "CromwellInputs", '{"location": "a"}'),
  ...values("File?", undefined, "null", '""'),
  ...values("Array[Int]", "InputType", "1", "[null]", '"[1]"'),
  ...values("Array[Int]+", "InputType", "[]"),
  ...values("Array[Int]", "CromwellInputs", "[1, 3000000000]"),
  ...values("Map[Int, Int]", undefined, '{"1": 1}'),
  ...values("Map[Int, Int]", "InputType", '{"a": 1}', "[]"),
  ...values("Pair[Int, Int]", undefined, '{"Left": 1, "Right": 2}'),
  ...values("Pair[Int, Int]", "InputType", "[1, 2]"),
  ...values("S", undefined, '{"a": 1}', '{"a": 1, "extra": 2}', '{"a": 1, "b": null}'),
  ...values("S", "MissingInput", '{"b": "x"}'),
  ...values("S", "InputType", '{"a": 1, "b": 3}'),
  [declaring("Int x = 1"), '{"w.x": null}', "CromwellInputs"],
  ...files(undefined, '{\r\n"w.x": 1}\r\n'),
  ...files("CromwellInputs", '\uFEFF{"w.x": 1}', Buffer.from('\uFEFF{"w.x": 1}', "utf16le")),
  ...files(
    "CromwellInputs",
    '{"w.x": 1,}',
    '{"w.x": 1 /* one */}',
    '{"w.x": 1, "## note": ""}',
    '{"x": 1}',
  ),
  ...files("UnknownInput", '{"w.x": 1, "w.y": null}'),
  ...files("MissingInput", "{}"),
  ...files("SyntaxError", "", '{"w.x": 1'),
  [calling("call t"), '{"w.t.a": 1, "w.t.b": 1, "w.t.c": 1}', undefined],
  [calling("call t"), "{}", "MissingInput"],
  [calling("call t { input: a = 1 }"), '{"w.t.a": 1}', "UnknownInput"],
  [calling("call t { input: a = 1 }"), '{"w.t.p": 1}', "UnknownInput"],
  [calling("call t { input: a = 1 }"), '{"w.t.runtime.cpu": 1}', "CromwellInputs"],
  [calling("call lib.sub as al"), '{"w.al.s": 1}', undefined],
  [calling("call lib.sub"), '{"w.sub.t.b": 1}', "CromwellInputs"],
  [calling("meta { allowNestedInputs: true } call lib.sub"), '{"w.sub.t.b": 1}', undefined],
  [`version 1.0\n${TASK}`, '{"a": 1}', undefined],
  [`version 1.0\n${TASK}`, '{"t.a": 1}', "CromwellInputs"],
  [DRAFT, '{"w.x": 2}', undefined],
  [DRAFT, '{"w.y": 2}', "CromwellInputs"],
];
