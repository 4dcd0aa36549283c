import { withImports } from "../src/examples.js";
import { fixing, inTask, inWorkflow, testRule } from "./tester.js";

const inputs = (...lines: string[]) =>
  `${inWorkflow("1.2", "input {", ...lines.map((line) => `    ${line}`), "}")}struct S { Int a }`;
const ORDER = [
  "File a",
  "Array[Int]+ b",
  "Array[File] c",
  "Array[Int] d",
  "S e",
  "Map[String, File] f",
  "Int g",
  "File? h",
  "File? i = a",
  "File j = a",
];

testRule(
  "InputSorted",
  [inputs(...ORDER)],
  [
    [fixing(inputs(...ORDER.toReversed()), inputs(...ORDER)), "input"],
    [
      fixing(
        inputs("# above", "Int a  # behind", "#@ except: SnakeCase", "", "File B"),
        inputs("#@ except: SnakeCase", "", "File B", "# above", "Int a  # behind"),
      ),
      "input",
    ],
    [
      fixing(
        inputs("# Required inputs", "Int a", "# !UnusedDeclaration", "File b"),
        inputs("# Required inputs", "File b", "Int a", "# !UnusedDeclaration"),
      ),
      { fixKind: "safe" },
    ],
    [
      fixing(inputs("Int a", "# Resources", "File b"), inputs("File b", "# Resources", "Int a")),
      { fixKind: "unsafe" },
    ],
    [inWorkflow("1.1", "input { Int a  File b }"), { fixKind: undefined }],
  ],
);

testRule(
  "ImportSorted",
  [],
  [
    [
      {
        ...withImports("# Header", "", "# QC", 'import "qc.wdl"', 'import "align.wdl"  # BWA'),
        output: withImports("# Header", "", 'import "align.wdl"  # BWA', "# QC", 'import "qc.wdl"')
          .code,
      },
      { line: 6 },
    ],
  ],
);

testRule(
  "ImportPlacement",
  [],
  [
    [
      {
        ...withImports(),
        code: 'version 1.1\n\nworkflow example {}\n\n# QC\nimport "qc.wdl"\nimport "align.wdl"\n',
        output: withImports("# QC", 'import "qc.wdl"', 'import "align.wdl"').code,
      },
      { line: 6 },
      { line: 7 },
    ],
  ],
);

const [META, COMMAND] = [
  ["## About", "meta {}"],
  ["Int a = 1", "Int b = a", "command <<<", "  ls", ">>>"],
];
testRule(
  "SectionOrdering",
  [{ code: inTask("1.1", ...COMMAND, ...META), options: { style: "wdltools" } }],
  [[fixing(inTask("1.1", ...COMMAND, ...META), inTask("1.1", ...META, ...COMMAND)), "meta"]],
);

testRule(
  "DefinitionOrder",
  [],
  [
    [
      fixing(
        "version 1.1\n\nworkflow w {}\n\n# a\nstruct S { Int a }\n",
        "version 1.1\n\n# a\nstruct S { Int a }\n\nworkflow w {}\n",
      ),
      "S",
    ],
  ],
);

testRule(
  "MisleadingDeclarationOrder",
  [inTask("1.0", "command {}", "Int a = 1", "Int b = a * 2", "runtime { cpu: b }")],
  [
    [inTask("1.1", "Int a = 1", "command {}", "Int b = 2"), "Int b"],
    [inTask("1.0", "command {}", 'Int b = read_int("n.txt")', "runtime { cpu: b }"), "Int b"],
  ],
);

testRule(
  "ForwardReference",
  [inWorkflow("1.1", "output { Int a = b }", "Int b = c", "input { Int d = c  Int c }")],
  [[inWorkflow("1.1", "Int a = b + b", "Int b = 1"), { line: 4, column: 13 }]],
);
