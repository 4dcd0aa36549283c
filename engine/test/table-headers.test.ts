import { expect, it } from "vitest";
import { valueOf } from "./running.js";

const read = (declaration: string, text: string, version = "1.2") =>
  valueOf(declaration, {
    version,
    before: "struct Row { String sample  Int reads }|",
    files: { "f.tsv": text },
  });

it.each([
  ["sample;reads\na;1\n", "is separated by semicolons, but it must use tabs"],
  ["sample,reads\na,1\n", "is separated by commas, but it must use tabs"],
  ["sample reads\na\t1\n", "has a header that is separated by spaces, but it must use tabs"],
  ["sample\treads\t\na\t1\t\n", "ends with a tab, which adds a column without a name"],
  ["sample\treads\t\na\t1\n", "has a header that ends with a tab"],
  ["sample\treads\t\t\na\t1\t\t\n", "has a header that ends with a tab"],
  [
    "sample\treads\na\t1\t\n",
    "has 3 columns in line 2, and should have 2; the line ends with a tab",
  ],
  ["sample\t\treads\na\t\t1\n", "has no name for column 2"],
  [
    "sample\treads\tNotes\na\t1\tx\n",
    'has the extra column "Notes", which is not a member of `Row`',
  ],
  ["sample\tread\na\t1\n", 'has the extra column "read", which is not a member of `Row`; did you'],
  ["sample\na\n", "has no column `reads`"],
])("names the file and the cause for %j", async (text, cause) => {
  expect(await read('Array[Row] = read_tsv("f.tsv", true)', text)).toContain(`f.tsv ${cause}`);
});

it("names them when a row is used as an object", async () => {
  expect(await read('String = read_objects("f.tsv")[0].sample', "sample;reads\na;1\n", "1.0")).toBe(
    "error: the header of f.tsv is separated by semicolons, but it must use tabs",
  );
});

it("accepts one column whose name has a space", async () => {
  expect(await read('Array[Object] = read_tsv("f.tsv", true)', "sample name\na\n")).toBe(
    '[{"sample name": "a"}]',
  );
});
