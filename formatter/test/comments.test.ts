import { describe, it } from "vitest";
import { expectKept, expectLayout, inTask, inWorkflow, wdl } from "./checked.js";

const body = (...lines: string[]) => inWorkflow("1.1", ...lines);

describe("comments", () => {
  it("stay with what they describe", () =>
    expectKept(wdl`
      ## Preamble

      version 1.1

      ## About the workflow
      #@ except: SnakeCase
      workflow W {  # opens
          input {
              Int a  # behind

              # Heads a group
              Int b
              # closes
          }

          Array[Int] c = [  # opens
              # above
              1,  # behind
          ]
          Int d = (
              if a == 1  # why
              # above
              then 1
              else 2  # two
          )
          Int e = a  # first
              # above
              + b
          call t { input:  # opens
              a,  # behind
              # b,
          }

          output {
              # empty
          }
      }  # ends

      # The end
    `));

  it("get their spaces, but for those that tools read", () =>
    expectLayout(
      `#!/bin/wdl\n${body("#above", "#@except: A", "Int a = 1#behind  ")}`,
      `#!/bin/wdl\n\n${body("# above", "#@except: A", "Int a = 1  # behind")}`,
    ));

  it("move above their statement from where no line can end", () =>
    expectLayout(body("Int  # type", "a =  # value", "1"), body("# type", "# value", "Int a = 1")));

  it("of miniwdl stay under the line that they cover", () =>
    expectLayout(
      inTask("1.1", "command {}", "# !CommandShellCheck", "output {}"),
      inTask("1.1", "command {}", "# !CommandShellCheck", "", "output {}"),
    ));

  it("that are directives keep covering a statement that breaks", () =>
    expectLayout(
      body(
        "Int a = 1  #@ except: A",
        "call t { input: a, b }  #@ except: B",
        "call u { input: a,  #@ except: C",
        "b }",
        "if (a) {  #@ except: D",
        "}",
      ),
      body(
        "Int a = 1  #@ except: A",
        ...["#@ except: B", "call t { input:", "    a,", "    b,", "}"],
        ...["#@ except: C", "call u { input:", "    a,", "    b,", "}"],
        ...["if (a) {  #@ except: D", "}"],
      ),
    ));

  it("that are directives move above a statement that becomes one long line", () =>
    expectLayout(
      body("Int", `${"a".repeat(90)} = b  #@ except: A`),
      body("#@ except: A", `Int ${"a".repeat(90)} = b`),
    ));

  it("do not become documentation", () =>
    expectKept(body("input {", "    Int a", "", "    ## Heading", "", "    Int b", "}")));

  it("may be all that a file has", () => expectKept("# a\n\n# b\n"));
});

it("`# prettier-ignore` keeps the next item as it is", () =>
  expectLayout(
    body("# prettier-ignore", "Array[Int] a = [1,0,  #row", "                0,1]", "Int b=1"),
    body("# prettier-ignore", "Array[Int] a = [1,0,  #row", "                0,1]", "Int b = 1"),
  ));

describe("sorting", () => {
  const imports = (...lines: string[]) => `version 1.1\n\n${lines.join("\n")}\n`;
  const inputs = (...lines: string[]) =>
    body("input {", ...lines.map((line) => `    ${line}`), "}");

  it.each([
    [
      "wdlSortImports",
      imports("# Copyright 2026", "# QC", 'import "qc.wdl"', 'import "align.wdl"  # BWA'),
      imports("# Copyright 2026", 'import "align.wdl"  # BWA', "# QC", 'import "qc.wdl"'),
    ],
    [
      "wdlSortInputs",
      inputs("## Count", "Int a = 1", "# !UnusedDeclaration", "#@ except: SnakeCase", "File B"),
      inputs("#@ except: SnakeCase", "File B", "## Count", "Int a = 1", "# !UnusedDeclaration"),
    ],
    [
      "wdlSortInputs",
      inputs("# Resources", "Int a = 1", "# Required", "File b"),
      inputs("# Required", "File b", "# Resources", "Int a = 1"),
    ],
    [
      "wdlSortSections",
      body("output {}", "", "Int b = 1", "Int a = b", "", "# About", "meta {}"),
      body("# About", "meta {}", "", "Int b = 1", "Int a = b", "", "output {}"),
    ],
  ])("by `%s` is opt-in, and carries comments along", async (option, text, sorted) => {
    await expectKept(text);
    await expectLayout(text, sorted, { [option]: true });
  });
});
