import { describe, expect, it } from "vitest";
import { typeName } from "../src/index.js";
import { expectMarks, inTask, inWorkflow, modelOf } from "./marked.js";

const ALIGN = `
task align {
  input { File bam_index  Int threads = 1  String? tag }
  Int hidden = 1
  command <<< >>>
  output { File bam = "a.bam" }
}`;

describe("scopes", () => {
  it("widen a name for each block that it leaves", async () => {
    const model = await modelOf(
      inWorkflow(
        "1.3",
        `scatter (i in [1]) { if (true) { if (true) { call align { bam_index = "a" } } } Int inner = i }
         if (true) { Int both = 1  Int one = 1 } else { Float both = 2 }
         Boolean all = defined([defined(align.bam), defined(inner), defined(both), defined(one)])`,
      ) + ALIGN,
    );
    expect(model.diagnostics).toEqual([]);
    const { elements } = model.definitions.find(({ name }) => name === "all").node.value
      .arguments[0];
    const types = elements.map((call) => typeName(model.typeOf(call.arguments[0])));
    expect(types).toEqual(["Array[File?]", "Array[Int]", "Float", "Int?"]);
  });

  it("say why a name that is nearby is out of reach", () =>
    expectMarks(
      inWorkflow(
        "1.3",
        `scatter (item in [1]) {}
         Int a = item                       #! UnknownName: only inside its scatter
         Int b = result                     #! UnknownName: is an output
         if (true) { Int c = 1 } else {
           Int d = c                        #! UnknownName: another clause
         }
         Int depth = 1  Int e = detph       #! UnknownName: did you mean \`depth\`
         output { Int result = 1 }`,
      ),
    ));

  it("allow a name once in a workflow, blocks included", () =>
    expectMarks(
      inWorkflow(
        "1.3",
        `Int a = 1
         if (true) { Int a = 2 }            #! DuplicateName
         if (true) { Int b = 1 } else {
           String b = "b"                   #! TypeMismatch
         }
         scatter (i in [1]) {}  scatter (i in [2]) {}
         scatter (j in [1]) { Int j = 1 }   #! DuplicateName`,
      ),
    ));

  it("allow forward references, and report each cycle once", () =>
    expectMarks(
      inWorkflow(
        "1.0",
        `Int early = late  Int late = 1
         Int self = self                    #! DependencyCycle: itself
         Int a = b  Int b = c
         Int c = a                          #! DependencyCycle: \`c\` → \`a\` → \`b\` → \`c\`
         scatter (i in inner) { Int inner = 1 }  #! DependencyCycle`,
      ),
    ));

  it("follow a chain of ten thousand forward references", () => {
    const chain = Array.from({ length: 10_000 }, (_, index) => `Int v${index} = v${index + 1}`);
    return expectMarks(inTask("1.0", `${chain.join("\n")}\nInt v10000 = 1`));
  });

  it("refuse a struct that contains itself", () =>
    expectMarks(`version 1.1
      struct A { Array[B] b }
      struct B { A? a }                     #! DependencyCycle
      workflow w { input { A a } B b = a.b[0] }`));

  it("check the definitions of a file", () =>
    expectMarks(`version 1.0
      task a { input {} input {} command {} }  #! InvalidStructure
      task a { command {} }                 #! DuplicateName
      task b {}                             #! InvalidStructure: command
      workflow b { call b }                 #~ SharedName
      workflow c {}                         #! InvalidStructure: one workflow`));
});

describe("calls", () => {
  it("are checked against their targets", () =>
    expectMarks(
      inWorkflow(
        "1.1",
        `call align as a { input: bam_idx = "a" }                #! UnknownName: did you mean \`bam_index\`
         call align as b { input: bam_index = 1 }                #! TypeMismatch
         call align as c { input: bam_index = "a", hidden = 2 }  #! UnknownName: outside the \`input\`
         call align as d                                         #~ IncompleteCall: \`bam_index\`
         call algin                                              #! UnknownName: did you mean \`align\`
         call w                                                  #! DependencyCycle
         File e = a.bams                                         #! UnknownName: did you mean \`bam\`
         File f = a                                              #! TypeMismatch: as a whole
         File g = algin.anything`,
      ) + ALIGN,
    ));

  it.each(["1.0", "1.2"])("pass an optional to an input with a default in %s", (version) =>
    expectMarks(
      inWorkflow(version, 'input { Int? n } call align { input: bam_index = "a", threads = n }') +
        ALIGN,
    ),
  );

  it("may leave inputs to the inputs file where the workflow says so", async () => {
    await expectMarks(inWorkflow("1.2", "call align #! IncompleteCall") + ALIGN);
    await expectMarks(inWorkflow("1.2", "call align hints { allow_nested_inputs: true }") + ALIGN);
    await expectMarks(inWorkflow("1.1", "call align meta { allowNestedInputs: true }") + ALIGN);
  });
});

describe("the model", () => {
  it("links names to their definitions, in other files too, and back", async () => {
    const model = await modelOf(
      'version 1.1 import "lib.wdl" workflow w { input { File f } call lib.align { input: bam_index = f } output { File o = align.bam  File p = f } }',
      { "lib.wdl": `version 1.1 ${ALIGN}` },
    );
    const call = model.definitions.find(({ kind }) => kind === "call");
    const [input] = call.node.inputs;
    expect(model.definitionOf(input.name)).toMatchObject({
      name: "bam_index",
      role: "input",
      path: model.imports[0].model.path,
    });
    expect(model.definitionOf(call.node.target[1])).toBe(call.callee);
    expect(model.referencesTo(model.definitionOf(input.value))).toHaveLength(2);
    expect(model.referencesTo(call.callee.outputs.get("bam")).map(({ name }) => name)).toEqual([
      "bam",
    ]);
  });
});
