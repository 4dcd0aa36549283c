import { describe, it } from "vitest";
import { expectMarks, inTask, inWorkflow } from "./marked.js";

describe("what only Cromwell runs is tolerated in WDL 1.0, and an error in 1.1:", () => {
  it.each([
    [
      "a repeated input",
      inTask,
      "input { File? a\nFile a MARK\n}",
      "DuplicateDeclaration",
      "DuplicateName",
    ],
    [
      "a repeated declaration",
      inWorkflow,
      "String a = 'a'+1\nString a = (\"a\" + 1) MARK",
      "DuplicateDeclaration",
      "DuplicateName",
    ],
    [
      "a default that is the input",
      inWorkflow,
      "input { Int a = a } MARK",
      "CircularDefault",
      "DependencyCycle",
    ],
    [
      "one branch that does not fit",
      inTask,
      'String s = if true then "a" else ["b"] MARK',
      "BranchType",
      "TypeMismatch",
    ],
    [
      "`true=` on a number",
      inTask,
      'command <<< ~{true="a" false="" 1} >>> MARK',
      "PlaceholderOptionValue",
      "TypeMismatch",
    ],
    ["`object` as a name", inWorkflow, "Int object = 1 MARK", "ReservedName", "SyntaxError"],
  ])("%s", async (_, inside, body, tolerance, error) => {
    await expectMarks(inside("1.0", body.replace("MARK", `#~ ${tolerance}`)));
    await expectMarks(inside("1.1", body.replace("MARK", `#! ${error}`)));
  });
});

it("what Cromwell rejects or must fail on stays an error", () =>
  expectMarks(
    inWorkflow(
      "1.0",
      `input { Int a = 1 }
      Int a = 1                                  #! DuplicateName
      Int b = 1
      Int b = 2                                  #! DuplicateName
      Int c = c                                  #! DependencyCycle
      Int d = if true then [1] else [2]          #! TypeMismatch #! TypeMismatch`,
    ),
  ));

it("draft-2 tolerates two output sections, and a table of objects", () =>
  expectMarks(`workflow w {
    output { File a = write_tsv([object { a: "x" }]) }   #~ CollectionCoercion
    output { Int b = 1 }                                 #~ DuplicateKey
  }`));

it("of several structs with one name, a workflow gets the last import's, and a task its own", () =>
  expectMarks(
    `version 1.0
    import "first.wdl"
    import "last.wdl"                 #~ StructShadowing
    struct S { Int own }              #~ StructShadowing
    task t { input { S s } command { ~{s.own} } }
    workflow w {
      input { S s }
      Int a = s.last
      Int b = s.own                   #! UnknownName
    }`,
    {
      "first.wdl": "version 1.0\nstruct S { Int first }",
      "last.wdl": "version 1.0\nstruct S { Int last }",
    },
  ));

it("two imports with one name are merged", () =>
  expectMarks(
    `version 1.0
    import "a/tools.wdl"
    import "b/tools.wdl"   #~ SharedName
    workflow w { call tools.align  call tools.sort }`,
    {
      "a/tools.wdl": "version 1.0\ntask align { command {} }",
      "b/tools.wdl": "version 1.0\ntask sort { command {} }",
    },
  ));
