import fc from "fast-check";
import { expect, it } from "vitest";
import { isInstalled } from "../../test/command.js";
import { scan } from "../src/shell/scanner.js";
import { fixing, inTask, testRule } from "./tester.js";

const INPUTS =
  'input { File f  String s  Int n  String? maybe  Array[File] fs  String extra_args  String mode = "-a -b" }';
const script = (...lines: string[]) =>
  inTask("1.1", INPUTS, "command <<<", ...lines.map((line) => `    ${line}`), ">>>");

testRule(
  "ShellSplitting",
  [
    script(`echo "~{f}" '~{s}' "$(cat "~{f}")" ~{n} # ~{f}`),
    script(
      "a=~{s} b=(~{s})",
      "export c=~{s}",
      "[[ -f ~{f} ]] && cat <<< ~{s}",
      "case ~{s} in ~{s}) ls ;; esac",
    ),
    script("cat <<EOF", "~{f} it's", "EOF", "for word in ~{s}; do :; done"),
    script(
      'tool ~{sep=" " fs} ~{sep(" ", fs)} ~{"--in " + f} ~{maybe} ~{extra_args} ~{mode} ~{true="-x" false="" n > 1}',
    ),
  ],
  [
    [fixing(script("cat ~{f} > ~{s}.txt"), script('cat "~{f}" > "~{s}".txt')), "~{f}", "~{s}"],
    [fixing(script('echo "$(cat ~{f})"'), script('echo "$(cat "~{f}")"')), "~{f}"],
    [
      fixing(
        script("cat <<'EOF'", '"', "EOF", "ls ~{f}"),
        script("cat <<'EOF'", '"', "EOF", 'ls "~{f}"'),
      ),
      "~{f}",
    ],
  ],
);

testRule(
  "ShellVariable",
  [
    script('s=~{s}; echo "${s}"', "for f in *; do echo ${f}; done", "read -r n", "echo $n ${HOME}"),
    script("awk '{ print $n }'", "echo \\${s} # ${s}"),
    inTask("1.2", "input { env String s }", "command <<< echo ${s} >>>"),
  ],
  [
    [fixing(script('echo "${s}" $n'), script('echo "~{s}" ~{n}')), "${s}", "$n"],
    [
      fixing(
        script("python <<'EOF'", "print('${s}')", "EOF"),
        script("python <<'EOF'", "print('~{s}')", "EOF"),
      ),
      "${s}",
    ],
    [script("echo ${f%.bam}"), { fixKind: undefined }],
  ],
);

testRule(
  "Pipefail",
  [
    script("set -euxo pipefail", "bwa mem a | samtools sort"),
    script(
      "echo a | wc",
      "bwa 2>&1 | grep Version",
      "zcat a.gz | cut -f 1 | head -n 1",
      "bwa mem a || true",
    ),
    script(
      "diff <(zcat a.gz | sort) b",
      "grep 'a|b' c",
      "case a in a|b) ls ;; esac",
      "[[ a =~ (b|c) ]]",
    ),
    script("zcat a.gz | awk 'NR==1 {print; exit}'", "zcat a.gz | sed -n '1p;1q'"),
    script("if file a | grep gzip; then ls; fi", "while zcat a | grep b; do ls; done"),
  ],
  [
    [
      fixing(
        script("set -e", "cat a | bwa mem - \\", "  | samtools sort"),
        script("set -o pipefail", "set -e", "cat a | bwa mem - \\", "  | samtools sort"),
      ),
      { line: 8 },
    ],
    [
      fixing(
        script("if true; then zcat a | sed s/q/b/; fi"),
        script("set -o pipefail", "if true; then zcat a | sed s/q/b/; fi"),
      ),
      "|",
    ],
    [script("#!/bin/bash", "zcat a.gz | wc", "set -o pipefail"), { text: "|", fixKind: undefined }],
  ],
);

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

testRule(
  "ShellCheck",
  [
    script(
      'cat ~{f} \'~{s}\' "a"~{s}"b" ~{s}[0]',
      "[ '~{s}' = a ] && [ ~{n} -gt 1 ] && rm -r ~{s}/",
      'for x in ~{s}; do echo "$x"; done',
    ),
    script("sort ~{f} > ~{s}", "used=1", 'echo ~{"$used"} "${s}"', "cat <<EOF", "a", "EOF"),
    script("# shellcheck disable=SC2086", "ls $1"),
    { code: script("ls $1"), options: { exclude_codes: [2086] } },
    { code: script("ls $1"), options: { min_level: "warning" } },
  ],
  [
    [
      script("echo '🧬' ~{", "  s", "}\t$1"),
      {
        text: "$1",
        line: 8,
        message: "Double quote to prevent globbing and word splitting. (SC2086)",
      },
    ],
    [script("ls", "ls $1").replaceAll("\n", "\r\n"), { text: "$1", line: 7 }],
    [script("cd ~{s}", "ls"), "cd ~{s}"],
  ],
  isInstalled("shellcheck"),
);

it("the scanner gets to the end of any text, and stays within it", () => {
  const piece = fc.constantFrom(
    ..."'\"`$(){}[]<>|&;#\\\n a=".split(""),
    "$(",
    "((",
    "<<a",
    "[[",
    "case a in",
    "esac",
    "\ue000",
  );
  const text = fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join(""));
  const isWithin = (script: string) =>
    scan(script).commands.every(({ words }) => words.every(({ start }) => start < script.length));
  fc.assert(fc.property(text, isWithin), { seed: 20261221, numRuns: 3000 });
  expect(isWithin("$(".repeat(50_000))).toBe(true);
});
