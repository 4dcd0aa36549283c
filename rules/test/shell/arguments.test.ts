import { fixing, inTask, testRule } from "../tester.js";
import { at, script } from "./script.js";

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
  "ShellQuoting",
  [
    script(
      'cat ~{sep=" " fs}',
      'echo "~{sep=" " fs}"',
      'tool --in "~{sep=" " fs}" "~{sep=";" fs}"',
    ),
    script('find . -name "*.bam"', 'ls "~{s}"/*.bam', 'gsutil cp "gs://a/*" .', 'tar xf a "*.txt"'),
    script("name=a", "awk '{print $name}'", "trap 'rm $name' EXIT", "bash -c 'ls $name'"),
    script("name=a", `sed 's/$name/'"$name"'/' b`, `mlr put '$name = 1'`),
    script("name=a", "echo 'set $name first'", "grep 'end$' a"),
  ],
  [
    [script('files=("~{sep=" " fs}")'), { messageId: "quotedList" }],
    [script('cat "~{sep(" ", fs)}"'), { messageId: "quotedList" }],
    [script('tool a "~{"--bed " + bed}"'), { messageId: "quotedOption" }],
    [script('tool a "~{true="--fast" false="" flag}"'), { messageId: "quotedEmpty" }],
    [script('mv "out/*.bam" .'), at("*", "quotedGlob")],
    [script('tar czf a.tgz "out/*"'), at("*", "quotedGlob")],
    [script('cat "~/a"'), at("~", "quotedTilde")],
    [script('tool --in ~{sep=";" fs}'), { messageId: "separator" }],
    [script('tool --in ~{sep="\\n" fs}'), { messageId: "separator" }],
    [script('grep -E ~{if flag then "chrX|chrY" else "chrX"} a'), { messageId: "special" }],
    [script("name=a", "sed 's/x/$name/' b"), at("$name", "singleQuotes")],
    [script(`echo "print(\\'a\\')" > a.py`), { messageId: "escapedQuote" }],
  ],
);

testRule(
  "BrokenOption",
  [
    script('tool ~{"--bed " + bed} --depth ~{default=1 depth} --name "~{maybe}" ~{"-t" + n}'),
    script("tool --verbose ~{maybe} --in=~{f} --phred~{n}", "echo “a” – b"),
    script("if ~{defined(bed)}; then tool --bed ~{bed}; fi"),
    script('[ -n "~{bed}" ] || exit 1', "tool --bed ~{bed}"),
  ],
  [
    [
      script("tool --bed ~{bed} a"),
      {
        message:
          '`--bed` has no value when `bed` is not set; write `~{"--bed " + bed}` to leave the option out then',
      },
    ],
    [script("tool -L ~{bed} -o out"), at("~{bed}", "optional")],
    [script("picard A INTERVALS=~{bed}"), at("~{bed}", "optional")],
    [script("tool -m ~{depth}"), at("~{depth}", "optional")],
    [script("tool --blank ~{blank}"), at("~{blank}", "empty")],
    [script("tool > ~{maybe}"), at("~{maybe}", "redirection")],
    [script('tool ~{"--bed" + bed}'), { messageId: "joinedValue" }],
    [script("tool --input~{f}"), at("~{f}", "joinedValue")],
    [script("python3 run.py--fast"), { messageId: "joinedOption" }],
    [script("tool –t 4"), at("–t", "typographic")],
    [
      inTask("1.1", "input { File panel_json }", "command <<< tool --panel --out a >>>"),
      at("--panel", "forgotten"),
    ],
  ],
);

testRule(
  "CommandMisuse",
  [
    script("set -euo pipefail", "set -o errexit +o xtrace", "set -- a b", "grep -c a b c | wc -l"),
    script("grep -c a b || true", "wc -l < a || echo 0", "sed -i 's/a/b/' c"),
    script('echo -e "a\\tb" > c', 'echo "@RG\\tID:a" > c', 'echo "a\\tb"'),
    script("tool 2>&1 > out | tee log", "tool 2> log | sort"),
    script("set -e", "tool || (echo failed; exit 1)", "ls"),
  ],
  [
    [script("grep -c a b | wc -l"), at("wc -l", "countsTwice")],
    [script("count=$(grep -c a b || echo 0)"), at("echo 0", "printsTwice")],
    [script("set -o pipefail", "grep a b | wc -l || echo 0"), at("echo 0", "printsTwice")],
    [script("sed -i '' 's/a/b/' c"), at("''", "bsdSed")],
    [script("tool > out | sort"), at("> out", "emptyPipe")],
    [script('echo "a\\tb" > c.tsv'), { messageId: "echoEscape" }],
    [script("set -e pipefail"), at("pipefail", "setWithoutO")],
    [
      script("set -eo pipefial"),
      { message: "`pipefial` is not an option of `set`; did you mean `pipefail`?" },
    ],
    [script("tool || (echo failed; exit 1)", "ls"), at("exit 1", "subshellExit")],
  ],
);
