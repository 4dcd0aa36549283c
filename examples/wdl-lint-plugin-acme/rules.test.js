import { it } from "node:test";
import { RuleTester } from "wdl-lint";
import acme from "./index.js";

const tester = new RuleTester({ it });

const task = (runtime, command = "") => `version 1.1
task align {
    input { File bam }
    command <<< ${command} >>>
    runtime { ${runtime} }
}`;

tester.run("ApprovedRegistry", acme.rules.ApprovedRegistry, {
  valid: [
    task('container: "acme/bwa:1"'),
    { code: task('container: "lab/bwa:1"'), options: { prefixes: ["lab/"] } },
  ],
  invalid: [
    {
      code: task('container: "ubuntu"'),
      findings: [
        {
          messageId: "foreign",
          text: '"ubuntu"',
          suggestions: [{ output: task('container: "acme/ubuntu"') }],
        },
      ],
    },
  ],
});

tester.run("NoDownloads", acme.rules.NoDownloads, {
  valid: [task("", "echo curl")],
  invalid: [{ code: task("", 'url="$(curl -s "$server")"'), findings: [{ text: "curl" }] }],
});

tester.run("WholeResources", acme.rules.WholeResources, {
  valid: [task('memory: "~{2 * 4} GiB"')],
  invalid: [
    {
      code: task('memory: "~{size(bam) * 2} B"'),
      findings: [{ text: "size(bam) * 2" }],
      output: task('memory: "~{ceil(size(bam) * 2)} B"'),
    },
  ],
});
