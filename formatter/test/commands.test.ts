import { describe, expect, it } from "vitest";
import { parse } from "@wdl-lint/core";
import { differenceBetween } from "../src/meaning.js";
import { expectKept, expectLayout } from "./checked.js";

const task = (command: string) => `version 1.2\n\ntask t {\n    command ${command}\n}\n`;

describe("a command", () => {
  it("is shifted as a block, with its trailing spaces, continuations and heredocs", () =>
    expectLayout(
      task("<<<\n  a \\\n     b  \n\n    \n  cat <<EOF\n   ~{ x+1 }\n  EOF\n>>>"),
      task(
        "<<<\n        a \\\n           b  \n\n          \n        cat <<EOF\n         ~{x + 1}\n        EOF\n    >>>",
      ),
    ));

  it("stays curly", () => expectLayout(task("{\n\tls ${a}\n}"), task("{\n        ls ${a}\n    }")));

  it("keeps to tabs where its own lines are indented with them", () =>
    expectLayout(task("<<<\n\ta\n\t\tb\n>>>"), task("<<<\n\t\ta\n\t\t\tb\n\t>>>")));

  it.each([
    ["mixed indentation", "<<<\n  a\n\tb\n  >>>"],
    ["a line that is flush left", "<<<\n   a\nb\n >>>"],
    ["text on its first line", "<<< a\n  b\n>>>"],
    ["a placeholder that brings a line", '<<<\n  ~{sep("\\n", a)}\n>>>'],
    ["a name that brings a line", '<<<\n  ~{a}\n>>>\n\n    String a = b\n    String b = "\\n"'],
    ["one line", "<<<  a  >>>"],
  ])("with %s is left alone", (_, command) => expectKept(task(command)));

  it("may have a placeholder that spans lines", () =>
    expectLayout(
      task('<<<\n  a ~{if is_the_first_one\n then "first" else "second"} b\n>>>'),
      task(
        '<<<\n        a ~{(\n            if is_the_first_one\n            then "first"\n            else "second"\n        )} b\n    >>>',
      ),
      { printWidth: 40 },
    ));
});

describe("the check before writing", () => {
  const BEFORE = `${task("<<<\n  a \n   b\n>>>")}# Note\nworkflow w { Int n = (1 + 2) * 3  String s = 'x' }`;

  it.each([
    ["a \n", "a\n", "the code would change"],
    ["   b", "  b", "the code would change"],
    ["(1 + 2)", "1 + 2", "the code would change"],
    ["3", "0x3", "the code would change"],
    ["Int n", "Int? n", "the code would change"],
    ["'x'", "'x '", "the code would change"],
    ["# Note", "", "a comment would change"],
    ["* 3", "*", "the result does not parse"],
    ["'x'", '("x")', undefined],
  ])("judges %j for %j", (old, now, difference) =>
    expect(differenceBetween(parse(BEFORE), parse(BEFORE.replace(old, now)), {})).toBe(difference),
  );
});
