// For each rule, documents that womtool 89 accepts and documents that it rejects. The rules are
// tested on them in `cromwell.test.ts`, and real womtool in `test/e2e/womtool.test.ts`.
// A rejected case is its document, the text that is flagged, and what the fix changes, if any.

const header = (version) => (version === "draft-2" ? "" : `version ${version}\n`);

export const workflow = (body, version = "1.0") => `${header(version)}workflow w {\n${body}\n}\n`;

export const task = (body, version = "1.0") =>
  `${header(version)}task t {\n${body}\n${body.includes("command") ? "" : "command {}\n"}}\n`;

const DRAFT = "draft-2";
const DEV = "development";
const CALLEE = "task c { input { Int n  Int m = 1 } command {} output { Int o = 1 } }\n";
const importing = (version, other, call = "") => ({
  code: `${header(version)}import "lib.wdl"\nworkflow main { ${call} }\n`,
  files: { "lib.wdl": other },
});
const STRUCT = "struct S { Int a  Int? b }\n";
const COMPUTED = 'input { String stem  String bam = stem + ".bam" }';

export const CASES = {
  CromwellVersion: {
    accepted: ["# Above.\n  version 1.0  \r\nworkflow w {}", workflow("", "development-1.1")],
    rejected: [
      [workflow("", "1.1"), "version 1.1"],
      [workflow("", "draft-3"), "version draft-3", ["draft-3", "1.0"]],
      [workflow("", "\t1.0"), "version \t1.0", [" \t", " "]],
      [workflow("", "1.0 # old"), "# old", ["version 1.0 # old", "# old\nversion 1.0"]],
      ["version 1.0 workflow w {}", "workflow w {}", ["1.0 ", "1.0\n"]],
      ["# Nothing.\n", ""],
      [`\uFEFF${workflow("")}`, ""],
    ],
  },
  CromwellImport: {
    accepted: [importing("1.0", task(""), "call lib.t"), importing(DRAFT, task("", DRAFT))],
    rejected: [
      [importing("1.0", task("", DRAFT)), '"lib.wdl"'],
      [importing(DEV, task("")), '"lib.wdl"'],
      [
        {
          code: 'import "a/b.wdl"\nworkflow w {}',
          files: { "a/b.wdl": `import "c.wdl"\n${task("", DRAFT)}`, "a/c.wdl": task("", DRAFT) },
        },
        '"a/b.wdl"',
      ],
      [importing("1.0", task(""), "call lib . t"), "lib . t"],
      [
        { code: `${workflow("")}import "lib.wdl"\n`, files: { "lib.wdl": task("") } },
        'import "lib.wdl"',
        ['\nworkflow w {\n\n}\nimport "lib.wdl"', '\n\nimport "lib.wdl"\nworkflow w {\n\n}'],
      ],
    ],
  },
  CromwellNumber: {
    accepted: [workflow("Int a = 2147483647  Float b = 3000000000.0")],
    rejected: [
      [workflow("Int a = 2147483648"), "2147483648"],
      [workflow("Float a = 1.25e-3"), "1.25e-3", ["1.25e-3", "0.00125"]],
      [workflow("Float a = 12E2"), "12E2", ["12E2", "1200.0"]],
      [workflow("Float a = .5"), ".5", [".5", "0.5"]],
      [workflow("Int a = 0x1F"), "0x1F", ["0x1F", "31"]],
    ],
  },
  CromwellPlaceholder: {
    accepted: [
      task("input { Int n } command <<< ~{n != 1} ~{n >= 2} >>>"),
      workflow('Int n  String s = "${n * 1.5}"', DRAFT),
    ],
    rejected: [
      [task("command <<< ~{ceil(1.5)} >>>"), "1.5"],
      [task("input { Int n } command <<< ~{n == 1} >>>"), "==", ["n == 1", "!(n != 1)"]],
      [workflow(`String s = "~{{'a': 1}['a']}"`), "{'a': 1}"],
      [task("input { Int iface } command <<< ~{iface} >>>"), "iface"],
      [task("command <<< ~{1 # one\n} >>>"), "# one"],
      [task("input { Int? n } command <<< ~{n == 1} >>>"), "=="],
      [task("Float? f  command { ${default=0.5 f} }", DRAFT), "0.5"],
      [workflow("output { Float f = 1.5 }", DRAFT), "1.5"],
    ],
  },
  CromwellPlaceholderOption: {
    accepted: [
      task("input { Int? n } command <<< ~{default=1 n} >>>"),
      task('Boolean b  command <<< ${true="a" false="" (b)} >>>', DRAFT),
    ],
    rejected: [
      [task('command <<< ~{true="a" true} >>>'), 'true="a"', ['"a"', '"a" false=""']],
      [task("input { Int? n } command <<< ~{default=-1 n} >>>"), "-1", ["-1", '"-1"']],
      [task('input { Int? n } command <<< ~{default="~{1}" n} >>>'), '"~{1}"'],
      [task('command <<< ~{sep=" " [1, 2]} >>>'), "[1, 2]"],
      [
        task(String.raw`input { Int? n } command <<< ~{default="a\n" n} >>>`, DEV),
        String.raw`"a\n"`,
      ],
      [workflow("Array[Int] a  String s = \"${sep=',' a}\"", DRAFT), "sep=','"],
    ],
  },
  CromwellKeyword: {
    accepted: [
      task('Int version = 1  Int object = 2  meta { call: "a"  command: "b" } command {}'),
    ],
    rejected: [
      [task('meta { a: { input: "a" } }'), "input"],
      [task("runtime { runtime: 1 }"), "runtime"],
      [workflow("Int meta = 1  Int b = 2"), "meta"],
      [workflow("scatter (meta in [1]) { Int a = meta }"), "meta"],
      [workflow("Int after = 1", DEV), "after"],
      [workflow("Int NoneLeft = 1", DEV), "NoneLeft"],
    ],
  },
  CromwellComment: {
    accepted: [workflow("scatter (n in # The lanes.\n[1]) {}\noutput # None.\n{}")],
    rejected: [
      [task("command # Sorts.\n<<< sort >>>"), "# Sorts."],
      [workflow("scatter # Lanes.\n(n in [1]) {}"), "# Lanes."],
    ],
  },
  CromwellString: {
    accepted: [
      workflow(String.raw`Int n = 1  String s = "\.\\a\~{n}"`),
      workflow("String s = \"${'a'}\"", DRAFT),
    ],
    rejected: [
      [workflow('String s = "a\nb"'), '"'],
      [workflow(String.raw`String s = "\."`, DRAFT), "\\."],
      [workflow(String.raw`String s = "\r"`, DEV), "\\r"],
      [workflow(String.raw`String s = "\~{a"`), "\\~"],
      [workflow(String.raw`String s = "a\\"`), "\\\\"],
      [workflow('String s = "${"a"}"', DRAFT), '"'],
    ],
  },
  CromwellMetadata: {
    accepted: [task('meta { a: [1, 1.5, true, { b: "$ {" },] }')],
    rejected: [
      [task("meta { a: [null] }"), "null"],
      [task("meta { a: -1 }"), "-1", ["-1", '"-1"']],
      [task('meta { a: "see ~{b}" }'), "~{"],
      [task("meta { a: true }", DRAFT), "true", ["true", '"true"']],
    ],
  },
  CromwellPunctuation: {
    accepted: [workflow("Object o = object { a: 1, }")],
    rejected: [
      [task("runtime { cpu: 1, maxRetries: 1 }"), ",", [",", ""]],
      [task("meta { a: { b: 1 c: 2 } }"), "c", ["1 c", "1, c"]],
      [workflow('Object o = object { "a": 1 }'), '"a"', ['"a"', "a"]],
    ],
  },
  CromwellIndex: {
    accepted: [workflow("Array[Int] a = [1]  Int b = a[(1 - 1)] + a[-0] + a[(0, 0).left]")],
    rejected: [
      [workflow("Array[Int] a = [1]  Int b = a[1 - 1]"), "1 - 1", ["1 - 1", "(1 - 1)"]],
      [workflow("Array[Int] a = [0]  Int b = a[a[0]]"), "a[0]", ["a[0]", "(a[0])"]],
      [workflow("Int b = [1][0]", DRAFT), "[1]"],
    ],
  },
  CromwellCommand: {
    accepted: [
      task("command <<< \n\tls\n\t\tls\n  >>>"),
      task("command <<<\n\tls\n  ls\n>>>", DRAFT),
    ],
    rejected: [
      [task("command <<<\n  ls\n  ls\n\tls\n>>>"), "\t"],
      [task("command <<<\n  ls\n\t\n  ls\n>>>"), "\t"],
      [task(String.raw`command { awk '{ print \}' }`), "\\}"],
      [task("Int a  command <<< cat ${a}<<< b >>>", DRAFT), "<<<"],
    ],
  },
  CromwellCallInput: {
    accepted: [workflow("call c { input: }") + CALLEE],
    rejected: [
      [workflow("Int n = 1  call c { input: n }", DEV) + CALLEE, "n", [": n }", ": n = n }"]],
      [
        workflow("Pair[Int, Int]? p  call t { input: a = select_first([p]).left }", DRAFT) +
          task("Int a", DRAFT),
        "select_first([p]).left",
      ],
      [workflow("call t { input: }", DRAFT) + task("", DRAFT), "input:", ["input:", ""]],
      [workflow("call t { input: b = 1 }", DRAFT) + task("Int a  Int b = a", DRAFT), "b"],
    ],
  },
  CromwellParameterMeta: {
    accepted: [
      task('output { Int o = 1 } parameter_meta { o: "a" }'),
      workflow('parameter_meta { o: "a" }'),
    ],
    rejected: [[task('Int depth = 1  parameter_meta { depth: "a" }'), "depth"]],
  },
  CromwellUnsetDeclaration: {
    accepted: [workflow("File? none", DRAFT)],
    rejected: [[workflow("if (true) { File? none }"), "none"]],
  },
  CromwellDuplicateName: {
    accepted: [
      workflow("input { Int? n } output { Int n = 1 }"),
      workflow("scatter (i in [1]) { Int n = i } output { Int n = 1 }"),
      task(`${COMPUTED} output { String bam = "a" }`),
    ],
    rejected: [
      [task("input { Int n } output { Int n = 1 }"), "n"],
      [workflow("scatter (i in [1]) { Int n = i } output { Array[Int] n = [] }"), "n"],
      [workflow("call c { input: n = 1 } output { Int c = 1 }") + CALLEE, "c"],
      [task('Int n  command {} output { String n = "a" }', DRAFT), "n"],
      ["task w { command {} }\nworkflow w {}", "w"],
    ],
  },
  CromwellOrder: {
    accepted: [`${workflow("input { S s }")}struct S { Int a }`, task("Int a = b  Int b = 1")],
    rejected: [
      ["version 1.0\nstruct A { Array[B] b }\nstruct B { Int a }", "B"],
      [task("meta {}\nInt a", DRAFT), "a"],
      [task("Int a = b  Int b = 1", DRAFT), "b"],
    ],
  },
  CromwellCycle: {
    accepted: [workflow("if (true) { Int a = b } Int b = 1")],
    rejected: [
      [workflow("if (true) { Int a = 1  Boolean c = b } Boolean b = defined(a)"), "b"],
      [
        workflow(
          "scatter (i in [1]) { if (true) { Int a = 1  Boolean c = b } Boolean b = defined(a) }",
        ),
        "b",
      ],
    ],
  },
  CromwellSubworkflow: {
    accepted: [
      importing("1.0", workflow("call c { input: n = 1 } output {}") + CALLEE, "call lib.w"),
    ],
    rejected: [
      [
        importing(DRAFT, workflow("call t  output { t.* }", DRAFT) + task("", DRAFT), "call lib.w"),
        "w",
      ],
      [importing("1.0", workflow("call c  output {}") + CALLEE, "call lib.w"), "w"],
      [importing("1.0", workflow("call c { input: n = 1 }") + CALLEE, "call lib.w"), "w"],
    ],
  },
  CromwellFeature: {
    accepted: [
      workflow("input { Directory d }", DEV),
      workflow(`${COMPUTED} String s = sub(stem, "a", "b")`),
    ],
    rejected: [
      [workflow("output { File f = stderr() }"), "stderr()"],
      [workflow("File f = stdout()"), "stdout()"],
      [workflow(`${COMPUTED} Int? n = None`, DEV), "None"],
      [workflow("input { Object o }", DEV), "Object"],
      [workflow(`${COMPUTED} String s = sub(stem, "a", "b")`, DEV), "sub"],
    ],
  },
  CromwellOptional: {
    accepted: [
      task("input { Int? n } Int m = n"),
      workflow("input { S s  S? t } Int n = select_first([t, s]).b") + STRUCT,
      task('input { String log } output { File? log = "a"  String s = read_string(log) }'),
      workflow("input { Int? n } Int m = n + 1  call c { input: n = 1, m = n }") + CALLEE,
      workflow('input { File? f } String s = "~{basename(f)}"'),
    ],
    rejected: [
      [
        workflow("input { Int? k } call c { input: n = k }") + CALLEE,
        "k",
        ["= k", "= select_first([k])"],
      ],
      [workflow("input { Boolean? b } if (b) {}"), "b", ["(b)", "(select_first([b]))"]],
      [task("input { File? f } command { ~{basename(f)} }"), "f", ["(f)", "(select_first([f]))"]],
      [workflow("input { Array[Int?] a } Array[Int] b = a"), "a"],
      [
        task("input { Int? n } S s = S { a: n }", DEV) + STRUCT,
        "n",
        [": n", ": select_first([n])"],
      ],
      [
        task("input { String s  String? t = s } String u = basename(select_first([t, s]))"),
        "select_first([t, s])",
        ["select_first([t, s])", "select_first([select_first([t, s])])"],
      ],
      [task("Int? n  command {} output { Int o = n }", DRAFT), "n", ["= n", "= select_first([n])"]],
    ],
  },
  CromwellComputedDefault: {
    accepted: [
      task(`${COMPUTED} command { ~{basename(bam)} }`),
      workflow(`${COMPUTED} String s = basename(bam)`),
    ],
    rejected: [
      [
        task(`${COMPUTED} String s = basename(bam)`),
        "bam",
        ["(bam)", '(select_first([bam, stem + ".bam"]))'],
      ],
    ],
  },
  CromwellType: {
    accepted: [
      workflow('input { File f } Boolean b = f == "a"  Int n = length(read_json(f))'),
      workflow('scatter (p in {"a": 1}) {}', DRAFT),
      workflow('input { Directory d } String s = d + "/a"', DEV),
    ],
    rejected: [
      [workflow('input { File f } Boolean b = "a" == f'), '"a" == f', ['"a" == f', 'f == "a"']],
      [task('input { Boolean b } command { ~{"-x " + b} }'), '"-x " + b'],
      [
        workflow("input { S s  S? t } Int n = 1 + select_first([t, s]).a") + STRUCT,
        "1 + select_first([t, s]).a",
      ],
      [workflow("input { Array[Int] a } Boolean b = a == [1]"), "a == [1]"],
      [workflow('Directory d = "a"', DEV), '"a"'],
      [task('String s = sub("a", "b", 1)'), "1"],
      [workflow('scatter (p in {"a": 1}) {}'), '{"a": 1}'],
      [workflow('Map[String, Int] m = [("a", 1)]'), '[("a", 1)]'],
      [workflow("Array[File] a  Float f = size(a)", DRAFT), "a"],
      [workflow('Int disk = 10 + " GB"', DRAFT), '10 + " GB"'],
    ],
  },
};

/** A case's document as `{ code, files }`. */
export const documentOf = (given) => (typeof given === "string" ? { code: given } : given);

/** The code after its fix. */
export const fixedCode = ({ code }, [before, after]) => code.replace(before, () => after);
