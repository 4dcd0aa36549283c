import { fixing, inTask, inWorkflow, testRule } from "./tester.js";

const id = (messageId: string) => ({ messageId });
const INPUTS =
  "input { Int size_gb = 4  Int size_mb  Float share  Int? asked  String amount = '8' }";
const runtime = (entries: string, version = "1.1") =>
  inTask(version, INPUTS, `runtime { ${entries} }`);

testRule(
  "ExpectedRuntimeKeys",
  [
    runtime('docker: "a" memory: "1 GB" time: 1 memory_gb: 1', "1.0"),
    runtime('container: "a" preemptible: 1 dx_timeout: 1'),
    { code: runtime('container: "a" queue: 1'), options: { allowed_runtime_keys: ["queue"] } },
  ],
  [
    [
      fixing(
        runtime('docker: "a" memroy: "1 GB"', "1.0"),
        runtime('docker: "a" memory: "1 GB"', "1.0"),
      ),
      id("misspelt"),
    ],
    [
      fixing(runtime('docker: "a" queue: 1'), runtime('container: "a" queue: 1')),
      id("docker"),
      id("unknown"),
    ],
    [runtime("cpu: 1", "1.0"), { message: "this `runtime` lacks `docker` and `memory`" }],
  ],
);

testRule(
  "ContainerUri",
  [
    runtime('container: "*"'),
    runtime('container: "a:~{amount}"'),
    runtime('container: "file:///a.sif"'),
  ],
  [
    [runtime('container: "host:5000/a"'), id("untagged")],
    [runtime('container: ["*", "a:1"]'), id("any"), id("mutable")],
    [
      fixing(runtime('container: ["a@sha256:0"]'), runtime('container: "a@sha256:0"')),
      id("single"),
    ],
  ],
);

testRule(
  "ContainerDigestComment",
  [runtime('container: "a:1@sha256:0"'), runtime('\n# 1.0\ncontainer: "a@sha256:0"')],
  [[runtime('cpu: 1  # one\ncontainer: "a@sha256:0"'), id("bare")]],
);

testRule(
  "ResourceUnits",
  [
    'memory: "~{size_gb}GiB" disks: "local-disk " + ceil(share) + " SSD, /mnt/a 10 HDD"',
    'memory: size_gb + 1 + " G" disks: ["/mnt/a 10 GiB", "5"]',
    "memory: 2000000000 disks: size_gb",
    'memory: "~{share * 2} MB" disks: "local-disk"',
  ].map((entries) => runtime(entries)),
  [
    ...[
      'memory: "~{size_gb}"',
      'memory: "4 gigs"',
      "memory: amount",
      'disks: "local-disk 10 GB HDD"',
      'disks: "local-disk ~{share} HDD"',
      'disks: "local-disk" + size_gb + " HDD"',
      'disks: "10 GBs"',
    ].map((entries) => [runtime(entries), id("malformed")]),
    [runtime("memory: select_first([asked, 8])"), id("bytes")],
    [
      runtime('memory: "~{size_mb} GB" disks: "local-disk ~{size_mb} HDD"'),
      id("mismatch"),
      id("mismatch"),
    ],
  ],
);

testRule(
  "UnexpectedRuntimeValue",
  [runtime('cpu: 0.5 returnCodes: "*" preemptible: asked continueOnReturnCode: [0, 1]')],
  [[runtime('cpu: 0 returnCodes: "any" maxRetries: -1 noAddress: 1'), "0", '"any"', "-1", "1"]],
);

testRule(
  "IgnoredResourceInput",
  [
    inTask(
      "1.1",
      "input { Int memory_gb }",
      "Int total = memory_gb + 1",
      'runtime { memory: "~{total} GB" }',
    ),
    inTask(
      "1.1",
      "input { Int java_mem  Int mem  Int machine }",
      "command { ~{java_mem} ~{mem} }",
      "runtime { memory: machine }",
    ),
  ],
  [
    [
      inTask("1.1", "input { Int nCpus  String memory }", 'runtime { memory: "4 GB" }'),
      "nCpus",
      "memory",
    ],
  ],
);

testRule(
  "ParameterizedResources",
  [runtime("cpu: size_gb")],
  [[inTask("1.1", "Int fixed = 2", "runtime { cpu: fixed }"), "fixed"]],
);

const typed = (line: string) =>
  inWorkflow("1.1", "input { String s  File f  File? mf  Array[File] fs  Array[File]? mfs }", line);
testRule(
  "FileCoercion",
  [typed('File a = select_first([mf, "gs://bucket/a"])'), inTask("1.1", 'output { File a = "a" }')],
  [[typed("Array[File] a = [f, s]"), "s"]],
);

testRule(
  "HostPathLiterals",
  [typed('File a = "/dev/null"'), typed('String a = "/tmp"')],
  [[typed(String.raw`Array[File] a = ["~/a", "C:\\b"]`), { column: 22 }, { column: 29 }]],
);

testRule(
  "NonemptyCoercion",
  [typed("Array[File]+ a = [f]")],
  [[typed("Array[File]+ a = if true then [f] else fs"), "fs"]],
);

testRule(
  "UnnecessaryFunctionCall",
  [
    typed("File a = select_first([mf, f])"),
    typed("Boolean a = defined(mfs[0])"),
    typed("Boolean a = defined(read_json(f))"),
  ],
  [
    [typed("Boolean a = defined(f)"), id("defined")],
    [typed("File a = select_first([f, mf])"), id("select_first")],
    [
      fixing(typed("Array[File] a = select_all(fs)"), typed("Array[File] a = fs")),
      id("select_all"),
    ],
  ],
);

testRule(
  "UnnecessaryQuantifier",
  [typed("File? a = mf"), inTask("1.1", 'output { File? a = "a" }')],
  [[typed("output { File? a = f }"), "File?"]],
);
