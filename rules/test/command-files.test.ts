import { inTask, testRule } from "./tester.js";

const INPUTS =
  "input { File bam  String prefix  String other  Boolean flag  String name = 'a.txt' }";
const task = (script: string, ...outputs: string[]) =>
  inTask("1.1", INPUTS, `command <<<\n${script}\n>>>`, `output { ${outputs.join("\n")} }`);
const giving = (script: string, path: string) => task(script, `File out = "${path}"`);
const id = (messageId: string) => ({ messageId });

testRule(
  "MissingOutput",
  [
    giving("sort ~{bam} > ~{prefix}.txt", "~{prefix}.txt"),
    giving("tool", "anything.txt"),
    giving("tool --prefix ~{prefix} > ~{prefix}.log", "~{prefix}.txt"),
    giving("gatk -O ~{prefix}.bam", "~{prefix}.bai"),
    giving("gatk -O a.vcf.gz", "a.vcf.gz.tbi"),
    giving("tool --gzip -o a.txt", "a.txt.gz"),
    giving("tool --outdir d -o a.txt", "d/a.txt"),
    giving("tool > reads_1.txt", "reads_2.txt"),
    giving("echo > ~{name}", "a.txt"),
    giving('echo > "$(date).txt"', "today.txt"),
    giving("mkdir d; cd d; echo > a.txt; mv a.txt ..", "a.txt"),
    giving("cp -r /opt/data d", "d/a.txt"),
    giving("rm -f a.txt; tool", "a.txt"),
    giving("echo > a.txt; gzip -k a.txt", "a.txt"),
    giving("echo > a.txt; if x; then rm a.txt; fi", "a.txt"),
    giving("if x; then echo > a.txt; else echo > a.err.txt; exit 1; fi", "a.txt"),
    giving("f() { echo > $1; }; f a.txt", "a.txt"),
    giving("python <<E\nopen(f'{p}.sum.txt', 'w')\nE\necho > a.sums.txt", "a.sum.txt"),
    giving("echo done", "stdout"),
    giving("bowtie2 --un-conc-gz un_%.fq.gz", "un_1.fq.gz"),
    task("if [ ~{flag} = true ]; then echo > a; fi", 'File? out = "a"'),
    task(
      "echo > a.txt",
      'Array[File] all = glob("[ab].t?t")',
      "File log = stdout()",
      "File b = bam",
    ),
    task(
      "ln -s ~{bam}; samtools index ~{basename(bam)}",
      'Array[File] i = glob(basename(bam, ".bam") + "*.bai")',
    ),
  ],
  [
    [giving("sort ~{bam} > a.txt", "result"), { text: '"result"', messageId: "never" }],
    [
      giving("tool ~{prefix} > ~{prefix}_stats.txt", "~{prefix}.stats.txt"),
      {
        message:
          "the command never writes `~{prefix}.stats.txt`; did you mean `~{prefix}_stats.txt`?",
      },
    ],
    [giving("tool -o filtered.vcf", "filterd.vcf"), id("nearMiss")],
    [giving("tool -o ~{prefix}.vcf", "~{other}.vcf"), id("nearMiss")],
    [giving("tool -o a.vcf.gz", "a.vcf"), id("nearMiss")],
    [giving("tool > a.bam; samtools index a.bam", "a.bai"), id("nearMiss")],
    [task("tool | tee VERSIONS", 'String v = read_string("VERSION")'), id("nearMiss")],
    [giving("mkdir d; cd d; tool > a.txt", "a.txt"), id("elsewhere")],
    [giving("mkdir d; cd d; tool -o a.txt", "a.txt"), id("elsewhere")],
    [task("mkdir d; tool > d/a.txt", 'Array[File] all = glob("*.txt")'), id("elsewhere")],
    [giving("samtools index ~{bam}", "~{basename(bam)}.bai"), id("besideInput")],
    [giving("if ~{flag}; then echo > a.txt; else echo > b.txt; fi", "a.txt"), id("branch")],
    [giving("if ~{flag}; then echo > a.txt; fi", "a.txt"), id("conditional")],
    [giving("if x; then tool > a.txt; else tool > a.all.txt; fi", "a.txt"), id("branch")],
    [giving("if [ ~{flag} = true ]; then tool > a; fi", "a"), id("conditional")],
    [giving("tool > a.vcf; bgzip a.vcf", "a.vcf"), id("removed")],
    [giving("mkdir reslts; tool", "results/a"), id("directory")],
    [giving("mkdir -p ~{prefix}; tool -O ~{prefix}", "~{prefix}"), id("isDirectory")],
    [giving("x=a; tool > $x.txt", "$x.txt"), id("dollar")],
    [giving("tool", "*.txt"), id("wildcard")],
  ],
);

testRule(
  "MissingFile",
  [
    task("cat ~{bam} ~{prefix} /etc/hosts $HOME/a"),
    task("tool; cat result.txt"),
    // This is too large to analyze.
    task(Array.from({ length: 1000 }, (_, index) => `cat a${index}`).join("\n")),
    task("touch a.txt; tool; mv out/a.txt a.txt; cat a.txt"),
    task("if [ -f a.txt ]; then cat a.txt; fi"),
    task("for x in 1 2; do cat last || true; echo $x > last; done"),
    task("ln -s ~{bam} .; cat ~{basename(bam)}"),
    task("tar xf ~{bam} -C d; echo > e.bed; cat d/*.bed"),
    task("echo > a; if x; then gzip a; else cat a; fi"),
    task("echo > a; mkdir d; ln -s ../a d/a; ln -sr a d/b; ln -s $PWD/a d/c; ln -s a e"),
  ],
  [
    [task("cat a.txt; wc a.txt"), { text: "a.txt", messageId: "never" }],
    [task("cat a; echo > a"), id("later")],
    [task("f() { tool > $1.log; }; f x; tar cf a.tar /opt; mv d/a.tar /tmp"), id("elsewhere")],
    [task("tool > sample_ids.txt; sort sample.ids.txt"), id("nearMiss")],
    [task("tool -o a.sorted.bam; next -I a.dedup.bam"), id("nearMiss")],
    [task("tool > a.txt; mkdir d; cd d; cat a.txt"), id("elsewhere")],
    [task("if x; then tool > a; else tool > a.fa; fi; bgzip a.fa"), id("branch")],
    [task("tool > a.vcf; bgzip a.vcf; next -V a.vcf"), id("removed")],
    [task("mkdir d; echo > d/a; rm -r d; cat d/a"), id("removed")],
    [task("cat $(basename ~{bam})"), id("baseName")],
    [task('gunzip ~{bam}; cat ~{basename(bam, ".gz")}'), id("besideInput")],
    [task("echo > a; mkdir d; ln -s a d/"), { text: "ln -s a d/", messageId: "brokenLink" }],
  ],
);

testRule(
  "MissingDirectory",
  [
    task("mkdir -p a/b; echo > a/x; cd a/b"),
    task("tool --out d; echo > d/a"),
    task("tar xf ~{bam}; cd d"),
    task("tool; sort d/a > d/b"),
    task("tool; cd d"),
    task("cp -r /opt/d .; echo > d/a"),
    task("mkdir -p $(dirname ~{prefix}); echo > ~{prefix}; echo > /tmp/a"),
  ],
  [
    [task("echo > d/a; echo > d/b"), { text: "d/a", messageId: "never" }],
    [task("tool --out d > d/log"), id("never")],
    [task("tool; cp ~{bam} d/"), id("never")],
    [task("mkdir a/b"), id("never")],
    [task("cd d; mkdir ../d"), id("later")],
    [task("mkdir output; tool; cd outputs"), id("nearMiss")],
  ],
);

testRule(
  "OverwrittenFile",
  [
    task("sort a -o a; sort a > b"),
    task("x > a; y >> a"),
    task("x > a; cat a; y > a"),
    task("x > a; tool; y > a"),
    task("echo NA > a; y > a"),
    task("if t; then x > a; else y > a; fi"),
    task("for i in 1 2; do x > a; y a; x > $i; done"),
    task("ln -s ~{bam} a; rm a; cp ~{bam} a"),
  ],
  [
    [task("sort a > a"), id("truncated")],
    [task("cat ~{prefix}.txt | uniq > ./~{prefix}.txt"), id("truncated")],
    [task("tool -i a.bam > a.bam"), id("truncated")],
    [task("echo chromosome start > a; cut -f 1,2 ~{bam} > a"), id("discarded")],
    [task("for i in 1 2; do echo $i > list; done"), { text: "list", messageId: "inLoop" }],
    [task("ln -s ~{bam}; cp ~{bam} ."), id("ontoLink")],
  ],
);

testRule(
  "DirectoryChangeInLoop",
  [
    task("for d in a b; do cd $d; x; cd ..; done"),
    task("for d in a b; do pushd $d; x; popd; done"),
    task("for d in a b; do (cd $d; x); done"),
    task("for d in a b; do cd /data/$d; done"),
    task("for d in a b; do cd $d && break; done"),
    task("while read d; do cd $d; done"),
  ],
  [
    [task("for d in a b; do cd $d; x; done"), "cd $d"],
    [task("for d in */; do pushd $d; done"), "pushd $d"],
    [task("while read d; do mkdir $d; cd $d; done"), "cd $d"],
  ],
);

const counted = (script: string) => task(script, 'Int n = read_int("n")');
testRule(
  "UnparsableOutput",
  [
    counted("wc -l < ~{bam} > n"),
    counted("wc -l ~{bam} | cut -d ' ' -f 1 > n"),
    counted("wc -l ~{bam} > n; sed -i 's/ .*//' n"),
    counted("echo NA > n; if x; then y > n; fi"),
    counted("echo -n -1 > n"),
    task("wc -l ~{bam} > n", 'String n = read_string("n")'),
    task("echo 1e-3 > n", 'Float n = read_float("n")'),
  ],
  [
    [counted("wc -l ~{bam} > n"), id("wc")],
    [counted("wc -l ~{bam} | tee n"), id("wc")],
    [counted("x=$(wc -l ~{bam}); echo $x > n"), { text: "wc -l ~{bam}" }],
    [task("du -b ~{bam}", "Int n = read_int(stdout())"), id("du")],
    [counted("if x; then y > n; else echo NA > n; fi"), id("constant")],
    [counted('if x; then y > n; else echo "" > n; fi'), id("empty")],
  ],
);
