import { describe, it } from "vitest";
import { expectMarks, inTask, inWorkflow } from "./marked.js";
import { SAMPLE } from "./sample.js";

const BEFORE = { "1.1": "1.0", "1.2": "1.1", "1.3": "1.2" };
const TASK = "\ntask u { input { Int? a } command <<< >>> }";

describe("versions", () => {
  it("accept every construct in the newest", () => expectMarks(SAMPLE));

  it.each([
    ["1.1", "Int? a = None"],
    ["1.1", "Int a = min(1, 2)"],
    ["1.1", "Int a = 1 call u { input: a }"],
    ["1.1", "call u call u as v after u"],
    ["1.2", "Int a = 2 ** 3"],
    ["1.2", "String a = <<< b >>>"],
    ["1.2", 'Directory a = "b"'],
    ["1.2", 'Int a = length("b")'],
    ["1.2", "Int a = select_first([None], 1)"],
    ["1.2", "call u { a = 1 }"],
    ["1.2", "hints { allow_nested_inputs: true }"],
    ["1.3", "if (true) {} else {}"],
    ["1.3", 'Array[String] a = split("a b", " ")'],
  ])("name %s as the first for `%s` in a workflow", async (version, line) => {
    await expectMarks(inWorkflow(version, line) + TASK);
    await expectMarks(
      inWorkflow(BEFORE[version], `${line} #! WrongVersion: needs WDL ${version}`) + TASK,
    );
  });

  it.each([
    ["1.2", 'env String a = "b"'],
    ["1.2", "requirements { cpu: 1 }"],
    ["1.2", "command <<< ~{task.name} >>>"],
    ["1.3", "command <<< ~{task.previous.cpu} >>>"],
    ["1.3", "requirements { cpu: task.attempt + 1 }"],
  ])("name %s as the first for `%s` in a task", async (version, line) => {
    await expectMarks(inTask(version, line));
    await expectMarks(inTask(BEFORE[version], `${line} #! WrongVersion: needs WDL ${version}`));
  });

  it.each([
    ["1.1", "struct S { Int a } workflow w { S s = S { a: 1 } }"],
    ["1.2", "struct S { Int a meta {} }"],
    ["1.3", "enum E { A }"],
  ])("name %s as the first for `%s`", async (version, line) => {
    await expectMarks(`version ${version}\n${line}`);
    await expectMarks(`version ${BEFORE[version]}\n${line} #! WrongVersion: needs WDL ${version}`);
  });

  it("refuse one that is unknown", () => expectMarks("version 1.9 #! WrongVersion\nworkflow w {}"));

  it("leave a word free until one reserves it", async () => {
    const names =
      "Int version = 1 Int hints = version Int env = hints Int enum = env Int after = enum";
    await expectMarks(inWorkflow("1.0", names));
    await expectMarks(inWorkflow("1.1", "Int version = 1 #~ ReservedName"));
    await expectMarks(inWorkflow("1.2", "Int enum = 1\nInt hints = 1 #! SyntaxError: keyword"));
    await expectMarks(inWorkflow("1.0", "Int input = 1 #! SyntaxError: keyword"));
  });

  it("read draft-2's inputs and output references", () =>
    expectMarks(`
      task t { Int n  Int m = 2  command { echo \${n} } output { Int o = m } }
      workflow w {
        call t { input: m = 3 }
        output {
          t.o
          t.*
          t.p  #! UnknownName
        }
      }`));
});
