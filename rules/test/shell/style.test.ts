import { fixing, testRule } from "../tester.js";
import { script } from "./script.js";

testRule(
  "BashSetSyntax",
  [
    script("# a", "set -eu", "set -o pipefail", "ls"),
    script("set -o errexit -o nounset -o pipefail"),
    script(),
  ],
  [[fixing(script("set -e", "ls"), script("set -uo pipefail", "set -e", "ls")), "command"]],
);

testRule(
  "InlineInstall",
  [script("echo pip install a # apt install b", "pip list")],
  [
    [
      script(
        "sudo apt-get -y install a",
        "python3 -m pip install b",
        "curl -s a | bash",
        `R -e 'install.packages("c")'`,
      ),
      "sudo",
      "python3",
      "curl",
      "install.packages",
    ],
  ],
);

testRule(
  "CommandSectionIndentation",
  [script('echo ~{(\n\t\t"a"\n)}\t')],
  [[script("ls", "\tls"), { line: 7 }]],
);

const curly = (command: string, version = "version 1.0") =>
  `${version}\ntask t { String s = "" command${command} }`;
testRule(
  "HereDocCommands",
  [],
  [
    [fixing(curly("{ echo ${s} ~{s} $s }"), curly(" <<< echo ~{s} ~{s} $s >>>")), "command"],
    [fixing(curly(" { echo ${s} }", ""), curly(" <<< echo ${s} >>>", "")), "command"],
    [curly(" { echo '>>>' }"), { fixKind: undefined }],
  ],
);
