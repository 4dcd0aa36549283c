import { fixing, testRule } from "../tester.js";
import { at, script } from "./script.js";

testRule(
  "ShellSyntax",
  [
    script(
      'if [ -z "~{s}" ] && [[ -f ~{f} ]]; then ls; fi',
      '[ a = b "]"',
      "IFS= read -r line",
      'echo "$line"',
    ),
    // Placeholders supply some of the syntax.
    script('~{if flag then "if true; then" else ""}', "ls", '~{if flag then "fi" else ""}'),
    script('cat ~{f} ~{true="| sort" false="" flag} > out', "[ -f a ~{s}"),
    script("#!/usr/bin/env python3", "print(len([1, 2]))"),
    script("cat <<-EOF", "if (", "EOF", "diff <(sort a) <(sort b)", "shopt -s extglob", "rm !(a)"),
  ],
  [
    [script("if true; then", "  ls"), { messageId: "parse", line: 6 }],
    [script("ls", "for a in b c", "  ls", "done"), { messageId: "parse" }],
    [script("python3 <<CODE", "print(1)", "  CODE"), { messageId: "parse", line: 6 }],
    [
      script("if a; then b; else if c; then d; fi"),
      { message: "Bash syntax error: this `if` has no `fi`; write `elif` instead of `else if`" },
    ],
    [script('echo "done'), { messageId: "parse", line: 6 }],
    [script('if [-z "~{s}" ]; then ls; fi'), at("[-z", "spaceAfterBracket")],
    [script("if [! ~{flag} ]; then ls; fi"), at("[!", "spaceAfterBracket")],
    [script('if [ "~{s}" = a]; then ls; fi'), at("]", "spaceBeforeBracket")],
    [script('if [ "~{s}" != ""]; then ls; fi'), at("]", "spaceBeforeBracket")],
    [script("if [ -f a; then ls; fi"), at("[", "unclosedTest")],
    [script("if [ -f a && -f b ]; then ls; fi"), at("[", "operatorInTest")],
    [script("if [ -f a ] [ -f b ]; then ls; fi"), at("]", "adjacentTests")],
    [script("name = a", 'echo "$name"'), at("=", "spacedAssignment")],
    [script("name= a", 'echo "$name"'), at("name=", "spacedAssignment")],
    [script("$name=a"), at("$name", "dollarAssignment")],
  ],
);

testRule(
  "LineContinuation",
  [
    script("sort \\", "  -k 1 \\", '  "~{f}" > out.txt'),
    script("~{run_script} --in a", '~{if flag then "gzip a" else ""}', "~{flag} && ls", "./run.sh"),
    script("tool --list=a,\\", "b,\\", "c", "cut -d\\ ", "ls"),
    script('tool ~{if flag then "--paired \\\\" else "\\\\"}', "  --out a"),
    script("> log.txt", "echo a >> log.txt"),
    script("picard A \\", "  I=a", "start=$(date)", "N=1", "echo $N"),
    script("find . -print0 | xargs -0 \\", "  -n 1 \\", "gzip"),
  ],
  [
    [fixing(script("sort a", "  -k 1"), script("sort a \\", "  -k 1")), at("-k", "missing")],
    [
      fixing(script("tool \\", "  a", '  "~{s}.bb"'), script("tool \\", "  a \\", '  "~{s}.bb"')),
      at('"~{s}.bb"', "missing"),
    ],
    [fixing(script("tool", "~{bam}"), script("tool \\", "~{bam}")), "~{bam}"],
    [
      fixing(script("tool", '~{"--bed " + bed}'), script("tool \\", '~{"--bed " + bed}')),
      { messageId: "missing" },
    ],
    [
      fixing(script("picard A \\", "  I=a", "  O=b"), script("picard A \\", "  I=a \\", "  O=b")),
      "O=b",
    ],
    [fixing(script("tool a", "  > out"), script("tool a \\", "  > out")), "> out"],
    [script("tool \\", "  # the input", "  --in a"), at("--in", "comment")],
    [script("tool \\", "", "  --in a"), at("--in", "blankLine")],
    [script("tool | \\", "  --in a"), at("--in", "afterOperator")],
    [script("results/calls.vcf"), at("results/calls.vcf", "alone")],
    [fixing(script("tool \\ ", "  --in a"), script("tool \\", "  --in a")), at("\\", "spaceAfter")],
    [script("tool \\ # input", "  --in a"), at("\\", "commentAfter")],
    [
      fixing(script("tool -n ~{n}\\", "-o a"), script("tool -n ~{n} \\", "-o a")),
      at("\\", "joinsWords"),
    ],
    [script("tool \\", "  --in a \\", "gzip out"), at("gzip", "joinsCommands")],
    [
      fixing(
        script("sort a", "  -k 1").replaceAll("\n", "\r\n"),
        script("sort a \\", "  -k 1").replaceAll("\n", "\r\n"),
      ),
      "-k",
    ],
  ],
);
