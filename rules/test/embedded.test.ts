import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, it } from "vitest";
import { createLinter } from "../../suite/index.js";
import { isInstalled } from "../../test/command.js";
import { folderWith } from "../../test/folder.js";
import { found, python, r, script } from "./embedded-tasks.js";
import { testRule } from "./tester.js";

testRule(
  "EmbeddedPlaceholder",
  [
    python(`open("~{f}"), '~{sample_id}', ~{n}, [~{sep(",", ns)}]  # ~{f}`),
    python(`names = ["~{sep('", "', fs)}"]`, `more = [~{sep(", ", quote(fs))}]`),
    // A `String` may hold a number or code.
    python("x = ~{s}", "y = ~{cutoff}", "z = int(~{sample_id})", "col_~{sample_id} = 1"),
    python('x = [~{sep(",", ss)}]', 'y = [~{sep(",", quote(names))}]'),
    python("high = 1", "x = ~{level}"),
    python('x = ~{if flag then "True" else "False"}', 'y = ~{default="None" limit}'),
    python("true, false = True, False", "x = ~{flag}"),
    python('if "~{flag}" == "true": pass', 'if "~{label}": pass', "print(~{limit})"),
    python('x = "~{flag}"', 'x = x == "true"', "if x: pass"),
    python('x = "~{label}"', 'if x is not None and x != "": pass'),
    script('if [ -n "~{limit}" ]; then', "python3 -c 'x = ~{limit}'", "fi"),
    r('x <- as.logical("~{flag}")', "f(a = ~{limit}, b = 1)"),
  ],
  [
    [python("open(~{f})", "x = ~{sample_id}"), found("unquoted", "~{f}"), "~{sample_id}"],
    [python("x = ~{level}"), found("unquoted", "~{level}")],
    [python("if ~{s} == 'a': pass"), found("unquoted", "~{s}")],
    [python("x = ~{s}", "print(x.upper())"), found("unquoted", "~{s}")],
    [python("print('~{s}')", "f(~{s})"), found("unquoted", "~{s}")],
    [python('paths = [~{sep(", ", fs)}]'), { messageId: "unquotedList" }],
    [python('x = [~{sep="," names}]'), { messageId: "unquotedList" }],
    [r('x <- c(~{sep(",", sample_list)})'), { messageId: "unquotedList" }],
    [r("counts <- read.csv(~{f})"), found("unquoted", "~{f}")],
    [python("if ~{flag}: pass"), found("boolean", "~{flag}")],
    [r("f(verbose = ~{flag})"), found("boolean", "~{flag}")],
    [python("x = ~{limit}", "if ~{limit} > 1: pass"), found("empty", "~{limit}"), "~{limit}"],
    [r("x <- ~{limit}"), found("empty", "~{limit}")],
    [python('if "~{flag}": pass'), found("alwaysTrue", '"~{flag}"')],
    [python('keep = "~{flag}"', "if not keep: pass"), found("alwaysTrue", "keep")],
    [python('if "~{flag}" == "True": pass'), found("neverEqual", '"~{flag}"')],
    [r('if ("~{flag}" == TRUE) q()'), found("neverEqual", '"~{flag}"')],
    [python('path = "~{index}"', "if path is not None: pass"), found("neverNull", "path")],
    [r('if (!is.null("~{label}")) q()'), found("neverNull", '"~{label}"')],
  ],
);

testRule(
  "EmbeddedExpansion",
  [
    r("print(counts\\$reads)", "# counts$reads", 'setwd("$PWD/$SCRATCH")', "n <- `nproc`"),
    script("Rscript - <<'CODE'", "print(counts$reads, counts$`a b`)", "CODE"),
    script("depth=3", "python3 <<CODE", "print($depth, ${width:-1})", "CODE"),
    script("source settings.sh", "python3 -c \"print('$depth')\""),
    script(`awk '{ print $1, $NF }' a`, `awk "{ print \\$1 }" a`, `perl -ne 'print $_' a`),
    script("column() {", `  awk "{ print \\$$1 }" a`, "}"),
    script("i=2", `awk -v i=$i '{ print $i }' a`, `awk '{ for (i = 1; i < NF; i++) print $i }' a`),
    script("i=2", `awk '{ print $'$i', "'"$i"'" }' a`, `awk '{ system("echo $i") }' a`),
    script("out=a", "python3 <<'CODE'", "import os", "os.system('ls $out')", "CODE"),
    script("out=a", "python3 <<'CODE'", "print('''Usage:", "tool $out''')", "CODE"),
    script("cost=1", "python3 <<'CODE'", "cost = 2", "print(f'${cost}')", "CODE"),
    script(`python3 -c 'print("'~{s}'")'`),
  ],
  [
    [r("print(counts$Reads)", "sum(counts$Reads, counts$n)"), found("expanded", "$Reads")],
    [script(`awk "{ print $1, $NF }" a`), found("expanded", "$1")],
    [script("cat > a.awk <<EOF", "{ print $1, $3 }", "EOF", `awk "{ print $2 }" a`), "$1", "$2"],
    [script(`perl -ne "print $_" a`), found("expanded", "$_")],
    [python("print('$depth')"), found("expanded", "$depth")],
    [script("set -u", "Rscript - <<CODE", "# counts$reads", "CODE"), found("expanded", "$reads")],
    [script("OUT_DIR=a", `python3 -c "print('$OUTDIR')"`), found("misspelled", "$OUTDIR")],
    [r("select(counts, `read count`)"), found("backticks", "`read count`")],
    [script('python3 -c "print("done")"'), { messageId: "quotes" }],
    [script(`awk '$1 == 'chrM' { print }' a`), { messageId: "quotes" }],
    [script("depth=3", `awk '$2 > $depth' a`), found("unexpandedInAwk", "$depth")],
    [
      script("out=a", "python3 <<'CODE'", "open('${out}.txt')", "CODE"),
      found("unexpanded", "${out}"),
    ],
  ],
);

testRule(
  "EmbeddedSyntax",
  [
    script(`awk '/[(]/ { print "}" ($1 / 2) / 3 } # )' a`, `awk '$1 ~ /[/]\\(/' a`),
    script(`perl -ne 's/\\(//; print $#F if m{[(]}' a`, `perl -e 'if (1) {' -e '}'`),
    script(`awk '~{if flag then "{" else "NR > 1 {"} print }' a`),
    r("x <- c(\"(\", 'a\"') # it's", 'y <- r"(a")"', "z <- a %in% b"),
    r('gsub("|", "", x, fixed = TRUE)', 'gsub("[|]", "", x)', 'sub(".", "", x)', 'paste(a, "|")'),
    script(`awk '{ split($1, parts, "|") }' a`),
    python('"a|b".split("|")'),
  ],
  [
    [script(`awk '{ print substr($1, 2 }' a`), found("unbalanced", "(")],
    [script(`awk '{ print $1 } }' a`), found("unbalanced", "}")],
    [script(`awk '{ print "a }' a`), found("unbalanced", '"')],
    [script(`perl -ne 'if (/a/) { print' a`), found("unbalanced", "{")],
    [r("x <- c(1, 2", "print(x)"), found("unbalanced", "(")],
    [r('x <- "a', 'print("b")'), { messageId: "unbalanced", line: 8 }],
    [r('gsub("|", "_", x)', 'strsplit(x, ".")'), found("pattern", '"|"'), '"."'],
    [python("re.split('.', name)"), found("pattern", "'.'")],
    [script(`awk '{ gsub(/|/, "_") }' a`), found("pattern", "/|/")],
  ],
);

/** Returns a function that gives the findings of the embedded rules for a document. */
function linting() {
  const linter = createLinter({ cwd: folderWith({ ".wdllintrc": "extends: [essential]" }) });
  return async (code: string) =>
    (await linter.lintText(code)).messages.filter(({ ruleId }) => ruleId.startsWith("Embedded"));
}

const texts = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((chosen) => chosen.join(" "));

it.runIf(isInstalled("python3"))(
  "reports a Python syntax error exactly when Python does",
  async () => {
    const pieces = texts(
      "a",
      "1",
      "'b'",
      "(",
      ")",
      "[1]",
      ",",
      "+",
      "=",
      ":",
      "if",
      "'",
      "\n",
      "#",
    );
    const programs = fc.sample(pieces, { seed: 16, numRuns: 150 });
    const judge = `
import ast, json, sys
def is_valid(text):
    try: return bool(ast.parse(text))
    except SyntaxError: return False
print(json.dumps([is_valid(text) for text in json.load(sys.stdin)]))`;
    const input = JSON.stringify(programs);
    const verdicts = JSON.parse(spawnSync("python3", ["-c", judge], { input }).stdout.toString());
    expect(new Set(verdicts)).toEqual(new Set([true, false]));
    const findingsOf = linting();
    for (const [index, program] of programs.entries()) {
      const findings = await findingsOf(python(...program.split("\n")));
      const isRejected = findings.some(({ message }) => message.startsWith("Python syntax error"));
      expect(isRejected, program).toBe(!verdicts[index]);
    }
  },
);

it("keeps its findings inside any program", async () => {
  const code = texts(
    ...`a ( ] { " ' \` / \\ # $a $1 ~{s} ~{flag} ~{limit} = é 😀`.split(" "),
    "\n",
  );
  const interpreter = fc.constantFrom("python", "python3", "Rscript -", "perl");
  const findingsOf = linting();
  let count = 0;
  await fc.assert(
    fc.asyncProperty(interpreter, code, async (name, text) => {
      const lines = text.split("\n");
      for (const { line } of await findingsOf(script(`${name} <<CODE`, ...lines, "CODE"))) {
        count++;
        expect(line).toBeGreaterThanOrEqual(8);
        expect(line).toBeLessThanOrEqual(8 + lines.length);
      }
    }),
    { seed: 16, numRuns: 200 },
  );
  expect(count).toBeGreaterThan(20);
});
