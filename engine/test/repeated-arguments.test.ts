import { expect, it } from "vitest";
import { toJson } from "../src/values/json.js";
import { bind } from "./running.js";

const WORKFLOW = `version 1.1
struct Sample { String name }
workflow w {
  input {
    Array[String]? names
    Array[Int]? lanes
    Array[File]? bams
    Array[Sample]? samples
    Array[Array[Int]]? rows
    String? label
  }
}`;

const files = { "names.json": '{"w.names": ["j"]}', "label.json": '{"w.label": "l"}', "a.bam": "" };

const bound = (args: string) => bind(WORKFLOW, { files, args: args.split(" ") });

it.each([
  ["names=a names=b names=a", "names", ["a", "b", "a"]],
  ["names=a label=x w.names=b", "names", ["a", "b"]],
  ["names=a label.json names=b", "names", ["a", "b"]],
  ["lanes=1 lanes=2", "lanes", [1, 2]],
  ['samples={"name":"a"} samples={"name":"b"}', "samples", [{ name: "a" }, { name: "b" }]],
  ["names=a names=[b,c]", "names", ["b", "c"]],
  ["names=a names=null", "names", null],
  ["rows=[[1]] rows=[[2]]", "rows", [[2]]],
  ["names.json names=a names=b", "names", ["a", "b"]],
  ["names=a names.json", "names", ["j"]],
  ["names=a names.json names=b", "names", ["b"]],
  ["label=a label=b", "label", "b"],
])("reads `%s`", async (args, name, expected) => {
  const { inputs, faults, warnings } = await bound(args);
  expect([...faults, ...warnings]).toEqual([]);
  expect(JSON.parse(toJson(inputs.values.get(name)))).toEqual(expected);
});

it("warns when one element replaces a list on the command line", async () => {
  const { inputs, warnings } = await bound("names=[a,b] names=c names=d");
  expect(inputs.values.get("names")).toEqual(["c", "d"]);
  expect(warnings).toEqual(["`names`: this value replaces the list that was given before it"]);
});

it("checks each element", async () => {
  expect((await bound("bams=gone.bam bams=a.bam lanes=1 lanes=x")).faults).toEqual([
    "`bams[0]`: gone.bam does not exist",
    expect.stringContaining("`lanes[1]`: expected `Int`"),
  ]);
});
