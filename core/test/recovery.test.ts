import { describe, expect, it } from "vitest";
import { parse } from "../src/index.js";
import { expectMarks, inTask, inWorkflow, wdl } from "./marked.js";

describe("syntax errors", () => {
  it("are reported once each, however many a file has", () =>
    expectMarks(wdl`version 1.0
      task a {
        input {
          Int = 1               #! SyntaxError: expected a name
          Array[] b             #! SyntaxError: expected a type
          String c
        }
        command <<< ~{c +} ~{c} >>>  #! SyntaxError: expected an expression
        runtme { cpu: 1 }       #! SyntaxError: did you mean
      }
      workflow w {
        Int x = (1 + 2
        Int y = x               #! SyntaxError: expected
        scatter (i [1]) {       #! SyntaxError: in
          Int z = 1;            #! SyntaxError: has no meaning
        }
        call a { input:
          c = "a"
          b = []                #! SyntaxError: expected
        }
      }`));

  it.each([
    ["if (ready { #! SyntaxError: expected `)`\n  call t\n}\nInt a = 1"],
    ["call t input: #! SyntaxError: `{` is missing\n  a = 1,\n  b = 2\n}"],
    ["meta #! SyntaxError: `{` is missing\n  a: 1\n  b: 2\n}"],
    ["Int a =\ncall t #! SyntaxError: expected an expression"],
    ["Int a =\nworkflow * 8 #! UnknownName"],
    ["output { Int k t.o } #! SyntaxError: expected `=`"],
    ["Boolean c = true and false #! SyntaxError: `&&`"],
    ["S z = S a: 1 } #! SyntaxError\noutput { Int a = 1 }"],
  ])("do not cascade from %j", (body) => expectMarks(inWorkflow("1.1", body)));

  it("name a misspelt version line", () =>
    expectMarks(
      "Version 1.0 #! SyntaxError: did you mean `version`\nworkflow w { input { Int a } }",
    ));

  it("do not hide a type error in another definition", () =>
    expectMarks(`version 1.0
      task a { Int x = = 1 command <<< ~{x} >>> }  #! SyntaxError
      task b { Int x = [] command <<< >>> }        #! TypeMismatch
      workflow w { call a { input: x = 1 } }`));

  it("name the brace that is never closed", () =>
    expectMarks(`version 1.0
      task a {
        input {                 #! SyntaxError: never closed
          Int x
        command <<< ~{x} >>>
      }
      task b { command <<< >>> }`));

  it("name a brace too many", () =>
    expectMarks(`version 1.0
      workflow w {
        if (true) {
          Int x = 1
          }                     #! SyntaxError: closes nothing
        }
      }`));

  it("end a string without its quote at the end of its line", () =>
    expectMarks(
      inWorkflow("1.0", 'String a = "open #! SyntaxError: never closed\nString b = "b"'),
    ));

  it("say that the shell's braces end a curly command", () =>
    expectMarks(
      inTask("1.0", "command {\n awk '{print $1}' a.txt #! SyntaxError: ends the command\n}"),
    ));

  it("say that the shell's variable is taken for a placeholder", () =>
    expectMarks(
      inTask("1.0", "command {\n echo ${#files[@]} #! SyntaxError: read as a WDL placeholder\n}"),
    ));

  it("name characters pasted from a document", () =>
    expectMarks(
      inWorkflow(
        "1.0",
        `String a = “text”   #! SyntaxError: curly quote
         Int\u00a0b = 1      #! SyntaxError: non-breaking space
         Int c = 2 – 1       #! SyntaxError: typographic dash`,
      ),
    ));

  it("say that a 1.0 file lacks its version line", () =>
    expectMarks(
      "task t {\n input { Int x } #! WrongVersion: no version line\n command <<< ~{x} >>> }",
    ));

  it("say that the version line comes first", () =>
    expectMarks("task t { command <<< >>> }\nversion 1.0 #! SyntaxError: only comments"));
});

describe("limits", () => {
  const many = (text: string) => text.repeat(50_000);

  it.each([
    ["parentheses", `Int x = ${many("(")}`],
    ["arrays", `Int x = ${many("[")}`],
    ["unary operators", `Int x = ${many("!")}true`],
    ["placeholders", `String x = ${many('"~{')}`],
    ["types", many("Array[")],
    ["blocks", many("if (true) {")],
    ["metadata", `meta { a: ${many("[")}`],
    ["operators", `Int x = 1${many(" + 1")}`],
    ["accesses", `Int x = a${many(".b")}`],
    ["syntax errors", many("Int = 1\n")],
  ])("refuse endless %s", (_, body) => {
    expect(parse(inWorkflow("1.0", body)).diagnostics.at(-1)?.code).toBe("LimitExceeded");
  });

  it("let pass what lies just within them", () =>
    expectMarks(
      inWorkflow("1.0", `Int x = ${"(".repeat(190)}1${" + 1".repeat(990)}${")".repeat(190)}`),
    ));
});
