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
  ],
  [
    [
      fixing(
        runtime('disks: "local-disk " + gb + 2 + ceil(size(bam)) + " HDD"'),
        runtime('disks: "local-disk " + (gb + 2 + ceil(size(bam))) + " HDD"'),
      ),
      "gb + 2 + ceil(size(bam))",
    ],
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
    [runtime('memory: "~{gb * 1024} GiB"'), { messageId: "large" }],
    [
      runtime('disks: "local-disk ~{n} HDD"', 'Int n = ceil(size(bam, "MiB")) + 20'),
      {
        message:
          "this asks for 1 TiB of disk for input files of 1 GiB; the number is probably in a smaller unit, so check the unit",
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
    runtime('memory_gb: 4  time: "1h"  dx_timeout: "1h"'),
    { code: runtime("cpus: 1"), options: { allowed_runtime_keys: ["cpus"] } },
  ],
  [
    ["maxRetry: 1", "maxRetries: 1"],
    ["max_retries: 1", "maxRetries: 1"],
    ["preemptable: 1", "preemptible: 1"],
    ["cpus: 1", "cpu: 1"],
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
