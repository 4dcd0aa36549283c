import { fixing, inTask, inWorkflow, testRule } from "./tester.js";

const INPUT = "input { File bam  Int gb = 8  Int? extra }";
const runtime = (attributes: string, ...lines: string[]) =>
  inTask("1.0", INPUT, ...lines, `runtime { ${attributes} }`);

testRule(
  "ConcatenatedNumbers",
  [
    runtime('memory: gb + 2 + " GB"'),
    runtime('disks: "local-disk " + (gb + 2) + " HDD"'),
    runtime('disks: "local-disk " + gb * 2 + " HDD"'),
    runtime('docker: "tool:" + gb + "." + 2'),
    runtime("cpu: 1", 'String zero = "0"  String padded = zero + gb'),
    runtime("cpu: 1", 'String part = "chr"  String name = part + gb'),
    runtime("memory: size + unit", 'String size = "8"  String unit = " GB"'),
  ],
  [
    [
      fixing(
        runtime('disks: "local-disk " + gb + 2 + ceil(size(bam)) + " HDD"'),
        runtime('disks: "local-disk " + (gb + 2 + ceil(size(bam))) + " HDD"'),
      ),
      "gb + 2 + ceil(size(bam))",
    ],
    [runtime("cpu: n + 1", 'String n = "4"'), { text: "n", messageId: "text" }],
    [runtime("cpu: 1 + n", 'String n = "4"'), { text: "n", messageId: "text" }],
    [inTask("1.0", "input { String disk_gb }", 'String d = "disk " + disk_gb + 10'), "disk_gb"],
  ],
);

testRule(
  "ImplausibleResource",
  [
    runtime('memory: "~{gb * 1024} MiB"'),
    runtime('memory: "~{n} MiB"', 'Int n = ceil(size(bam, "MiB")) + 2000'),
    runtime('disks: "local-disk ~{n} HDD"', 'Int n = ceil(size(bam, "GB") * 50) + 3000'),
    runtime('memory: "~{length(read_lines(bam))} MiB"'),
  ],
  [
    [runtime('memory: select_first([extra, gb]) + " MB"'), { messageId: "small" }],
    [
      runtime('memory: "1 MB"'),
      {
        message:
          "this asks for only 1 MB of memory; the number is probably in gigabytes, so check the unit",
      },
    ],
    [runtime('memory: "~{gb * 1024} GiB"'), { messageId: "large" }],
    [
      runtime('disks: "local-disk ~{n} HDD"', 'Int n = ceil(size(bam, "MiB")) + 20'),
      {
        message:
          "this asks for 1044 GB of disk for input files of 1 GiB; the number is probably in a smaller unit, so check the unit",
      },
    ],
  ],
);

const java = (options: string, memory = "~{gb} GiB") =>
  runtime(`memory: "${memory}"`, `command <<<\njava ${options} -jar tool.jar\n>>>`);

testRule(
  "JavaHeap",
  [
    java("-Xms1g -Xmx~{gb - 1}g"),
    java("-Xmx8g", "8 GB"),
    java("-Xmx${heap}g"),
    java("-Xmx~{length(read_lines(bam))}g"),
    java("# -Xmx64g"),
    java("-Xmx2g", "4 MB"),
  ],
  [
    [java("-Xms12g -Xmx12g"), { text: "-Xmx12g", messageId: "large" }],
    [java("-Xmx~{gb * 1000}g"), { text: "-Xmx~{gb * 1000}g", messageId: "large" }],
    [java("-Xmx~{gb}m"), { messageId: "small" }],
    [java("-Xmx4GB"), { messageId: "invalid" }],
    [java("-Xmx~{gb * 0.5}g"), { messageId: "invalid" }],
    [java("-Xmx~{gb - 8}g"), { messageId: "invalid" }],
    [java("-Xms4g -Xmx2g"), { text: "-Xms4g", messageId: "order" }],
  ],
);

const required = (options: string, memory = "~{mem} GB") =>
  inTask(
    "1.0",
    'input { Int mem  Int other  String size = "8 GB" }',
    `command <<< java ${options} -jar tool.jar >>>`,
    `runtime { memory: "${memory}" }`,
  );
const tooLarge = (option: string, rest: string) => ({
  message: `\`${option}\` is more than the task's ${rest}; make the Java heap smaller than the memory`,
});

testRule(
  "JavaHeap",
  [
    required("-Xmx~{mem}g"),
    required("-Xmx~{mem - 4}g"),
    required("-Xmx~{mem * 1000 - 500}m"),
    required("-Xmx~{mem - 1000}m", "~{mem} MiB"),
    required("-Xmx~{if mem > 16 then mem - 2 else 14}g"),
    required("-Xmx64g"),
    required("-Xmx~{other}g"),
    required("-Xmx~{mem}g", "2 GB"),
  ],
  [
    [required("-Xmx16g", "8 GB"), tooLarge("-Xmx16g", "8 GB of memory")],
    [java("-Xmx16g"), tooLarge("-Xmx16g", "8 GiB of memory with the default inputs")],
    [required("-Xmx~{mem + 2}g"), tooLarge("-Xmx10g", "8 GB of memory when `mem` is 8")],
    [required("-Xmx~{mem * 1000 - 500}g"), { messageId: "large" }],
    [required("-Xmx~{mem}g", "~{mem} MB"), { messageId: "large" }],
    [required("-Xmx~{mem + 2}g", "~{mem} GiB"), { messageId: "large" }],
    [required("-Xmx~{mem}m"), { messageId: "small" }],
    [required("-Xmx~{mem}GB"), { messageId: "invalid" }],
    [required("-Xmx~{size}", "~{size}"), { text: "-Xmx~{size}", messageId: "invalid" }],
  ],
);

testRule(
  "ResourceUnits",
  [],
  [
    [
      inTask("1.0", "input { Int mem_gb }", 'runtime { memory: mem_gb + " MB" }'),
      {
        message:
          "the name `mem_gb` says GB, but the number is used as MB; convert the number, or correct the unit or the name",
      },
    ],
  ],
);

const image = (name: string) => runtime(`docker: "${name}"`);

testRule(
  "InvalidImageName",
  [
    "ubuntu",
    "python:3.12-Slim",
    "localhost:5000/lab/tool:v1.2",
    "docker://quay.io/lab/tool:1.0--h1_0",
    `ubuntu@sha256:${"0".repeat(64)}`,
    "/images/Tool.sif",
    "lab/tool:~{gb}",
  ].map(image),
  [
    ...[
      "lab/Tool:1",
      "lab/tool.1.2",
      "lab/tool:1 ",
      "https://quay.io/lab/tool:1",
      "lab/tool::1",
      "lab/tool:",
    ].map((name) => [image(name), `"${name}"`]),
    [inTask("1.0", 'input { String image = "Tool" }', "runtime { docker: image }"), '"Tool"'],
    [
      inWorkflow("1.0", 'call t { input: docker = "Tool" }') +
        "task t { input { String docker } command {} }",
      '"Tool"',
    ],
  ],
);

testRule(
  "MisspelledRuntimeKey",
  [
    runtime('disk: "25 GB"'),
    runtime("cpu: 1  cpus: 1"),
    runtime('cpus: 4  runtime_minutes: 60  queue: "short"'),
    runtime('memory_gb: 4  time: "1h"  dx_timeout: "1h"'),
    { code: runtime("cpus: 1"), options: { allowed_runtime_keys: ["cpus"] } },
  ],
  [
    ["maxRetry: 1", "maxRetries: 1"],
    ["max_retries: 1", "maxRetries: 1"],
    ["preemptable: 1", "preemptible: 1"],
    ["cpus: 1", "cpu: 1"],
    ['zone: "a"', 'zones: "a"'],
    ['mem: "1 GB"', 'memory: "1 GB"'],
    ['disk: "local-disk ~{gb} HDD"', 'disks: "local-disk ~{gb} HDD"'],
  ].map(([wrong, right]) => [fixing(runtime(wrong), runtime(right)), wrong.split(":")[0]]),
);

testRule(
  "IgnoredResourceInput",
  [
    inTask("1.0", "input { Int disk_size }", "command <<< tool --limit ~{disk_size} >>>"),
    inWorkflow("1.0", "input { String docker }"),
  ],
  [
    [inTask("1.0", "input { String docker }", 'runtime { docker: "ubuntu" }'), "docker"],
    [inTask("1.0", "Int diskSize = 10"), { text: "diskSize", messageId: "unused" }],
  ],
);
