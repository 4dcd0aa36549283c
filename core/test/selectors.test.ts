import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { defineRule, nodesMatching, parse, RuleTester, walk } from "../src/index.js";
import { NODE_KINDS } from "../src/language/syntax/node-kinds.js";

const CODE = `version 1.1
task a {
  input { Int n = 1  File? bam }
  command <<< echo ~{n} >>>
  runtime { cpu: n  docker: "x" }
}
task b { command <<< >>> }
workflow w {
  scatter (i in [1, 2]) { call a { input: n = i } }
  call b
}`;
const source = parse(CODE);
const matching = (selector: string) =>
  nodesMatching(source.tree, selector).map((node) => source.textOf(node).split(/\s*\{/)[0]);

describe("a selector", () => {
  it.each([
    ["Task, Workflow", ["task a", "task b", "workflow w"]],
    ["Task > Runtime", ["runtime"]],
    ["Task > RuntimeSection > Attribute > .value", ["n", '"x"']],
    ["Workflow Call", ["call a", "call b"]],
    ["Workflow > Call", ["call b"]],
    ["Workflow > :statement", ["scatter (i in [1, 2])", "call b"]],
    ["Declaration[type.optional=true]", ["File? bam"]],
    ["Declaration:not([value])", ["File? bam"]],
    ["Attribute[key.name=/^(docker|container)$/]", ['docker: "x"']],
    ["Call[inputs.length>0]", ["call a"]],
    ["Call[target.0.name=b]", ["call b"]],
    ["IntLiteral[value=2]", ["2"]],
    ["[name=bam]", ["bam"]],
    ["Attribute[value.name=n]", ["cpu: n"]],
    ["Declaration[value.value=1]", ["Int n = 1"]],
    ["Task:has(Placeholder)", ["task a"]],
    ["Task:not(:has(> RuntimeSection))", ["task b"]],
    [":matches(Workflow, Scatter):has(> Call[target.0.name=a])", ["scatter (i in [1, 2])"]],
    ["Task:has(InputSection:has(IntLiteral))", ["task a"]],
    ["Task + Task", ["task b"]],
    ["InputSection ~ RuntimeSection", ["runtime"]],
    ["Attribute:last-child", ['docker: "x"']],
  ])("%s finds its nodes", (selector, expected) => {
    expect(matching(selector)).toEqual(expected);
  });

  it.each([
    ["Task >", "is not a valid selector: it ends too early"],
    ["Task[name=]", "is not a valid selector: unexpected `]`"],
    ["", "it is empty"],
    ["Task, Workflw", "`Workflw` is not a kind of node; did you mean `Workflow`?"],
    ["task", "did you mean `Task`?"],
    ["Task > Runtme", "did you mean `RuntimeSection`?"],
    ["Workflow CommandSection", "`CommandSection` is never inside `Workflow`"],
    ["Task > Attribute", "`Attribute` is never directly inside `Task`"],
    ["Workflow, Task > Call", "`Call` is never directly inside `Task`"],
    ["Task[nmae]", "`Task` has no field `nmae`; did you mean `name`?"],
    ["Task[name.text=a]", "`Identifier` has no field `text`"],
    ["Task:not([nmae])", "has no field `nmae`"],
    ["Task[name=a]", "`name` is a node; did you mean `name.name`?"],
    ["Call[target.name=a]", "`target` is a list; did you mean `target.0.name`?"],
    ["[kind=Tsk]", "`kind` is never `Tsk`; did you mean `Task`?"],
    ["Declaration[type.optional=yes]", "it is `true` or `false`"],
    ["Task:nth-child(0)", "positions start at 1"],
    ["Program", "did you mean `Document`?"],
    ["Task.alias", "`Task` is never in a field named `alias`"],
    ["Task:has(Call)", "`Call` is never inside `Task`"],
    ["Task:has(> Attribute)", "`Attribute` is never directly inside `Task`"],
    ["Task ~ Call", "`Call` is never next to `Task`"],
    ["Task:expression", "a node cannot be both"],
    ["Task:exti", "did you mean `:exit`?"],
    ["!Task > Runtime", "use `:has()`"],
  ])("%s is rejected", (selector, message) => {
    expect(() => matching(selector)).toThrow(message);
  });

  it("is never rejected if it describes a real node", () => {
    const { tree } = parse(readFileSync(new URL("sample.wdl", import.meta.url), "utf8"));
    const paths = [];
    walk(tree, (node, ancestors) => paths.push([...ancestors, node]));
    fc.assert(
      fc.property(fc.constantFrom(...paths), fc.nat(), (path, kept) => {
        // The bits of `kept` choose the ancestors that the selector names.
        const steps = path.map(({ kind }, index) =>
          index === path.length - 1
            ? kind
            : (kept >> index) & 1
              ? `${kind} > `
              : index > 0
                ? "* "
                : "",
        );
        expect(nodesMatching(tree, steps.join(""))).toContain(path.at(-1));
      }),
      { seed: 18, numRuns: 300 },
    );
  });

  it("works as a visitor key, on entering and on leaving", async () => {
    const rule = defineRule({
      meta: { description: "", messages: { seen: "{{order}}" } },
      create({ report }) {
        const order = [];
        return {
          "Scatter, Scatter Call": ({ kind }) => void order.push(kind),
          "Workflow > Scatter:exit": (at) =>
            report({ at, messageId: "seen", data: { order: order.join() } }),
        };
      },
    });
    const invalid = [{ code: CODE, findings: [{ message: "Scatter,Call" }] }];
    await new RuleTester().run("Order", rule, { invalid });
  });
});

it("the table of node kinds agrees with the types", () => {
  const path = fileURLToPath(new URL("../src/language/syntax/tree.ts", import.meta.url));
  const program = ts.createProgram([path], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const exports = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(path)),
  );
  const kindOf = (type) =>
    type.getProperty("kind") && checker.getTypeOfSymbol(type.getProperty("kind")).value;
  const kindsIn = (type) => {
    if (type.isUnion()) return type.types.flatMap(kindsIn);
    return checker.isArrayType(type)
      ? kindsIn(checker.getTypeArguments(type)[0])
      : (kindOf(type) ?? []);
  };
  const nodes = checker.getDeclaredTypeOfSymbol(exports.find(({ name }) => name === "Node")).types;
  const declared = nodes.flatMap((node) =>
    node
      .getProperties()
      .flatMap((field) =>
        [kindsIn(checker.getTypeOfSymbol(field))]
          .flat()
          .map((kind) => `${kindOf(node)}.${field.name} ${kind}`),
      ),
  );
  const listed = Object.entries(NODE_KINDS).flatMap(([owner, fields]) =>
    Object.entries(fields).flatMap(([field, kinds]) =>
      kinds.map((kind) => `${owner}.${field} ${kind}`),
    ),
  );
  expect(listed.sort()).toEqual(declared.sort());
});
