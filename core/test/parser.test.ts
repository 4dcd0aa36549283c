import { describe, expect, it } from "vitest";
import { parse, sectionOf, stringValue, walk } from "../src/index.js";
import { DocumentGrammar } from "../src/language/syntax/parser/document-grammar.js";
import { wdl } from "./marked.js";
import { SAMPLE } from "./sample.js";

function valueOf(expression: string, version = "1.3") {
  const source = parse(`version ${version}\nworkflow w { Int x = ${expression} }`);
  expect(source.diagnostics).toEqual([]);
  return sectionOf(source.tree.items[0], "Declaration").value;
}

function grouped(node) {
  if (node.kind === "BinaryOperation")
    return `(${grouped(node.left)} ${node.operator} ${grouped(node.right)})`;
  if (node.kind === "UnaryOperation") return `(${node.operator}${grouped(node.operand)})`;
  if (node.kind === "MemberAccess") return `${grouped(node.target)}.${node.member.name}`;
  if (node.kind === "IfThenElse")
    return `(if ${[node.condition, node.whenTrue, node.whenFalse].map(grouped).join(" ")})`;
  return node.name ?? node.raw;
}

function placeholdersIn(text: string) {
  const source = parse(text);
  const found: string[] = [];
  walk(source.tree, (node) => node.kind === "Placeholder" && found.push(source.textOf(node)));
  expect(source.diagnostics).toEqual([]);
  return found;
}

describe("the parser", () => {
  it("has a grammar that Chevrotain finds free of ambiguity", () => {
    expect(() => new DocumentGrammar({ validate: true })).not.toThrow();
  });

  it("loses nothing: between its tokens and comments there is only white space", () => {
    const { tokens, comments, diagnostics } = parse(SAMPLE);
    expect(diagnostics).toEqual([]);
    let end = 0;
    for (const piece of [...tokens, ...comments].sort((a, b) => a.start - b.start)) {
      expect(SAMPLE.slice(end, piece.start).trim()).toBe("");
      expect(SAMPLE.slice(piece.start, piece.end)).toBe(piece.text);
      end = piece.end;
    }
    expect(SAMPLE.slice(end)).toBe("\n");
  });

  it("puts every node inside its parent", () => {
    walk(parse(SAMPLE).tree, (node, ancestors) => {
      const parent = ancestors.at(-1) ?? node;
      expect([node.kind, parent.start <= node.start && node.end <= parent.end]).toEqual([
        node.kind,
        true,
      ]);
    });
  });

  it.each([
    ["a || b && c == d < e + f * g ** h", "(a || (b && (c == (d < (e + (f * (g ** h)))))))"],
    ["a - b - c", "((a - b) - c)"],
    ["-a.b * !c", "((-a.b) * (!c))"],
    ["1 + if a then b else c + 2", "(1 + (if a b (c + 2)))"],
  ])("groups %s", (text, expected) => expect(grouped(valueOf(text))).toBe(expected));

  it.each([
    ["0x1F", 31n],
    ["017", 15n],
    ["9223372036854775807", 9223372036854775807n],
    ["1e3", 1000],
    [".5", 0.5],
  ])("reads the number %s and keeps its spelling", (raw, value) => {
    expect(valueOf(raw)).toMatchObject({ raw, value });
  });

  it("resolves escapes, and keeps the backslash of an unknown one", () => {
    expect(stringValue(valueOf(wdl`"\t\x41\101\u00e9\~{a}\."`))).toBe("\tAAé~{a}\\.");
  });

  it("opens placeholders as each version and kind of command does", () => {
    const both = wdl`~{a} \${b}`;
    expect(placeholdersIn(`task t { command <<< ${both} >>> }`)).toEqual(["${b}"]);
    expect(placeholdersIn(`version 1.0 task t { command <<< ${both} >>> }`)).toEqual(["~{a}"]);
    expect(placeholdersIn(`version 1.0 task t { command { ${both} } }`)).toEqual(["~{a}", "${b}"]);
    expect(placeholdersIn(`version 1.0 task t { meta { a: "${both}" } }`)).toEqual([]);
  });

  it("takes a `#` in a command or string for text", () => {
    const { comments } = parse('version 1.0 task t { String s = "#a" command <<< # b\n>>> } # c');
    expect(comments.map(({ text }) => text)).toEqual(["# c"]);
  });

  it.each([
    ["", "draft-2"],
    ["# note\n\nversion 1.1", "1.1"],
    ["version # old\n1.0", "1.0"],
    ["version development", "1.3"],
    ["\ufeffversion 1.2\r\n", "1.2"],
  ])("reads %j as %s", (text, version) => expect(parse(text).version).toBe(version));

  it("counts lines alike with every kind of line break", () => {
    const source = parse("version 1.0\r\n#a\r#b\n#c");
    expect(source.comments.map(({ start }) => source.positionAt(start).line)).toEqual([2, 3, 4]);
  });
});
