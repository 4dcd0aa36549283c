import { fixing, inTask, testRule } from "../tester.js";
import { at, script } from "./script.js";

testRule(
  "ShellVariable",
  [
    script('s=~{s}; echo "${s}"', "for f in *; do echo ${f}; done", "read -r n", "echo $n ${HOME}"),
    script("awk '{ print $n }'", "echo \\${s} # ${s}"),
    script('~{if flag then "s=a" else "s=b"}', 'echo "$s"'),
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
    [script("echo ${f%.bam}"), { messageId: "modified", fixKind: undefined }],
    [
      script('echo "${fs[*]}"'),
      {
        message: '`fs` is a WDL declaration, not a shell variable; write `~{sep(" ", fs)}`',
        fixKind: undefined,
      },
    ],
    [inTask("1.1", "input { Pair[Int, Int] p }", "command <<< echo $p >>>"), at("$p", "compound")],
  ],
);

const withOutput = (value: string) =>
  inTask("1.1", "input { String sample }", "command <<< >>>", `output { File out = ${value} }`);

testRule(
  "MistypedPlaceholder",
  [
    script("ls ~{f} ~/a {a,b}", "awk '{print $~{n}}' ~{f}", "xargs -I {f} cat {f}"),
    script("echo ~{s}", "python3 <<'EOF'", "print(f'{s}')", "EOF"),
    script("echo ${s:-a} ${#s}", "mkdir extra_args", "ls extra_args"),
    withOutput('"~{sample}.txt"'),
  ],
  [
    [script("cat {f}"), at("{f}", "literal")],
    [script("cat ~f"), at("~f", "literal")],
    [script('cat "~(f)"'), at("~(f)", "literal")],
    [script("dir=a", "ls {dir}/b"), at("{dir}", "noDollar")],
    [script("java -Xmx$~{n}G"), at("$~{n}", "strayDollar")],
    [script('cat ${sep=" " fs}'), { messageId: "expression" }],
    [script("tool -t $(n)"), at("$(n)", "substitution")],
    [script("tool extra_args"), at("extra_args", "bareName")],
    ["task t { File bam command <<< cat ~{bam} >>> }", at("~{bam}", "draft2")],
    [withOutput('"$sample.txt"'), at("$sample", "literal")],
    [withOutput('"$~{sample}.txt"'), at("$", "strayDollar")],
  ],
);

testRule(
  "UnsetShellVariable",
  [
    script('echo "$HOME $TMPDIR $SLURM_JOB_ID $TOOL_DIR $1 $? ${late:-a}"'),
    script(
      "read -r a b",
      "for c in 1; do :; done",
      "mapfile -t d",
      "printf -v e a",
      'echo "$a$b$c$d$e"',
    ),
    script("exec {log}> log.txt", 'echo a >&"$log"', "JAR1=a", "ls $JAR1 $JAR2"),
    script("while read -r x; do sum=$x; done < <(cat a)", "echo $sum"),
    script("source env.sh", 'echo "$prefix"'),
    script('list="$list a"', "((count++))", 'while true; do echo "$last"; last=1; done'),
    script('show() { echo "$late"; }', "late=1", "show"),
    script("if [ -f a ]; then opt=-a; fi", "tool $opt"),
    script("set -u", "if [ -f a ]; then opt=-a; else opt=-b; fi", "tool $opt"),
    script("set -u", "if [ -f a ]; then opt=-a; else exit 1; fi", "tool $opt"),
    script('~{if flag then "opt=-a" else "opt=-b"}', "tool $opt"),
    script("set -u", 'both() { echo "$1 $2"; }', "both a b", 'both "$@"'),
    // `ShellVariable` reports the names of declarations.
    script("echo $s"),
  ],
  [
    [script('echo "$prefix" "$prefix"'), at("$prefix", "never")],
    [
      script("threads=1", "tool -t $thraeds"),
      { message: "the shell variable `thraeds` is never set; did you mean `threads`?" },
    ],
    [script("OUT_DIR=a", "ls $OUTDIR"), at("$OUTDIR", "misspelled")],
    [script("REF_DIR=a", "mkdir $REF_DIR", "ls $REFDIR"), at("$REFDIR", "misspelled")],
    [
      script("sum=0", "cat a | while read -r x; do sum=$x; done", "echo $sum"),
      at("$sum", "subshell"),
    ],
    [script('echo "$out"', "out=a"), at("$out", "early")],
    [script("set -u", "if [ -f a ]; then opt=-a; fi", "tool $opt"), at("$opt", "conditional")],
    [script("set -u", 'both() { echo "$1 $2"; }', 'both "a b"'), at("both", "argument")],
    [
      "version 1.0\ntask a { command <<< CORES=2 >>> }\ntask b { command <<< tool -t $CORES >>> }",
      at("$CORES", "otherTask"),
    ],
  ],
);
