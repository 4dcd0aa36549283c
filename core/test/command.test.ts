import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { analyze, HOLE } from "../src/index.js";

const INPUTS = `input { File f  String s  String? maybe  Boolean b  Array[File] fs  String mode = "-a -b" }
String d = "$"
String flag = if b then "--on" else "--off"`;

async function modelOf(script: string, lineBreak = "\n") {
  const lines = script.split("\n").map((line) => `    ${line}`);
  const text = ["version 1.1", "task t {", INPUTS, "command <<<", ...lines, ">>>", "}"]
    .join("\n")
    .replaceAll("\n", lineBreak);
  const model = await analyze({ path: "/t.wdl", text });
  const [task] = model.source.tree.items;
  return { model, task, command: model.commandOf(task), textOf: (at) => model.source.textOf(at) };
}

describe("the tree of a command", () => {
  it("is built once", async () => {
    const { model, task, command } = await modelOf("ls");
    expect(model.commandOf(task)).toBe(command);
  });

  it.each(["\n", "\r\n"])("has the ranges of the WDL file, with %j", async (lineBreak) => {
    const script = `if true; then\n  tool '🧬' \\\n    "a~{s}$x" | wc > ~{f}.txt\nfi`;
    const { command, textOf } = await modelOf(script, lineBreak);
    expect(command.words.map(textOf)).toEqual([
      "true",
      "tool",
      "'🧬'",
      '"a~{s}$x"',
      "wc",
      "~{f}.txt",
    ]);
    expect(command.words[3].parts.map((part) => [part.kind, textOf(part)])).toEqual([
      ["Literal", "a"],
      ["Placeholder", "~{s}"],
      ["Variable", "$x"],
    ]);
    expect(command.words[3].text).toBe(`a${HOLE}${HOLE}`);
    expect(command.tree.statements[0].branches[0].body.statements[0].pipes.map(textOf)).toEqual([
      "|",
    ]);
  });

  it("includes backticks with backslashes, and `~{d}{name}`", async () => {
    const { command, textOf } = await modelOf('a=`tr "\\t" , < ~{f}`\necho ~{d}{a} ~{d}(date)');
    expect(command.commands.map(({ words }) => words[0]?.text)).toEqual([
      undefined,
      "tr",
      "echo",
      "date",
    ]);
    expect(command.variables.map(textOf)).toEqual(["a", "~{d}{a}"]);
  });

  it.each([
    ["if a; then\n  b", "invalid"],
    ["cat <<EOF\n  EOF\nls", "invalid"],
    ["x=$(cat <<EOF\na\nEOF)", "parsed"],
    ['~{if b then "if a; then" else ""}\nls\nfi', "dynamic"],
    ["[[ 1 ~{s} 2 ]]", "dynamic"],
    ["#!/usr/bin/env python\nprint(1)", "foreign"],
    ["$(".repeat(5_000), "too-complex"],
    ["if a; then ".repeat(5_000), "too-complex"],
  ])("of %#th script has the right status", async (script, status) => {
    expect((await modelOf(script)).command.status).toBe(status);
  });

  const pieces = fc.constantFrom(
    ..."'\"`$(){}[]<>|&;#\\\n a=".split(""),
    ...[
      "$(",
      "((",
      "<<a",
      "[[",
      "]]",
      "case a in",
      "esac",
      "if a; then",
      "fi",
      "~{s}",
      "~{d}",
      HOLE,
    ],
  );
  const scripts = fc.array(pieces, { maxLength: 25 }).map((each) => each.join(""));

  it("stays within the section, whatever the text is", async () => {
    const staysWithin = async (script: string) => {
      const { command } = await modelOf(script.replaceAll(">>>", ">>"));
      const { section, statements, words, variables, error } = command;
      const ranges = [statements, words, words.map(({ parts }) => parts), variables, error ?? []];
      return ranges
        .flat(2)
        .every(({ start, end }) => section.start <= start && start <= end && end <= section.end);
    };
    await fc.assert(fc.asyncProperty(scripts, staysWithin), { seed: 20261224, numRuns: 2000 });
  });

  it("is invalid only if Bash complains too", async () => {
    const agrees = async (script: string) => {
      const { command } = await modelOf(script.replaceAll(">>>", ">>"));
      // Bash parses backticks only when it runs them.
      fc.pre(command.status === "invalid" && !script.includes("`"));
      return spawnSync("bash", ["-n"], { input: command.text }).stderr.length > 0;
    };
    await fc.assert(fc.asyncProperty(scripts, agrees), { seed: 20261224, numRuns: 200 });
  });
});

describe("a placeholder", () => {
  it("has its quoting context", async () => {
    const script = `a ~{s} "~{s}" '~{s}' "$(b ~{s})" # ~{s}\ncat <<A <<'B'\n~{s}\nA\n~{s}\nB`;
    const { command } = await modelOf(script);
    expect([...command.placeholders.values()].map(({ quoting }) => quoting)).toEqual([
      ...["none", "double", "single", "none", "comment", "document", "literal-document"],
    ]);
  });

  it.each([
    ["~{s}", undefined, false, false],
    ["~{b}", ["true", "false"], false, false],
    ["~{flag}", ["--on", "--off"], false, false],
    ['~{true="-x 1" false="" b}', ["-x 1", ""], true, true],
    ["~{maybe}", undefined, true, false],
    ['~{default="none" maybe}', undefined, false, false],
    ['~{"--name " + maybe}', undefined, true, true],
    ['~{if defined(maybe) then "a" + maybe else "b"}', undefined, false, false],
    ['~{select_first([maybe, "x"])}', undefined, false, false],
    ["~{mode}", undefined, false, true],
    ['~{sep=" " fs}', undefined, true, true],
    ['~{sep(",", fs)}', undefined, true, false],
  ])("%s has its values", async (script, values, canBeEmpty, canBeSeveralWords) => {
    const [placeholder] = (await modelOf(`echo ${script}`)).command.placeholders.values();
    expect(placeholder).toMatchObject({ values, canBeEmpty, canBeSeveralWords });
  });
});

it("a command's variables are listed in the order in which Bash reaches them", async () => {
  const script =
    'a=$a\nfor i in $b; do read -r -d x c; done\n((n++))\nexport e=${f:=1}\necho $1 "$?"';
  const { command } = await modelOf(script);
  expect(command.variables.map(({ access, name }) => `${access} ${name}`).join(", ")).toBe(
    "read a, set a, set i, read b, set c, set n, set f, set e",
  );
});

it("a command's options change with `set`, and are restored after a subshell", async () => {
  const { command } = await modelOf(
    "a\nset -euo pipefail\n(set +e; b)\nc $(set +u; d)\nset +o pipefail\ne",
  );
  const options = command.commands
    .filter(({ words }) => words[0].text !== "set")
    .map((each) => [...command.optionsAt(each)].join(" "));
  expect(options).toEqual([
    "",
    "nounset pipefail",
    "errexit nounset pipefail",
    "errexit pipefail",
    "errexit nounset",
  ]);
});

it("a command's embedded programs have their text and their place", async () => {
  const { command, textOf } = await modelOf(
    [
      "python3 -u <<CODE\nif x:\n    print('\\$', ~{s}, y)\nCODE",
      "python3 tool.py <<DATA\na\nDATA",
      `Rscript -e 'f(1)'; awk -F, -v a=1 '{print}' in; awk -f prog in`,
      "cat > run.pl <<'EOF'\nprint;\nEOF",
    ].join("\n"),
  );
  expect(command.programs.map(({ language, text }) => [language, text])).toEqual([
    ["python", `if x:\n    print('$', ${HOLE}, y)\n`],
    ["r", "f(1)"],
    ["awk", "{print}"],
    ["perl", "print;\n"],
  ]);
  const [python] = command.programs;
  const start = python.text.indexOf("print");
  expect(textOf(python.rangeInFile({ start, end: python.text.length - 1 }))).toBe(
    "print('\\$', ~{s}, y)",
  );
});
