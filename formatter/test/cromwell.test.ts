import { expect, it } from "vitest";
import { format } from "../src/index.js";

it("sorting keeps the declarations of a draft-2 task first", async () => {
  const text = await format('task t { Int n command {} meta { a: "b" } }', {
    wdlSortSections: true,
  });
  expect(text.match(/Int|meta|command/g)).toEqual(["Int", "meta", "command"]);
});

it("no parenthesis is added after a placeholder's option", async () => {
  const code = 'version 1.0 task t { command <<< ~{true="a" false="" 1000000 >\n2000000} >>> }';
  expect(await format(code, { wdlStyle: "wdltools", printWidth: 20 })).toContain(
    'false="" 1000000 > 2000000}',
  );
});

it("a string that spans lines keeps its quotes", async () => {
  const code = "version 1.0 workflow w {\nString s = \"\n~{basename('a')}\"\n}";
  expect(await format(code, { singleQuote: true })).toContain("\"\n~{basename('a')}\"");
});
