import { readFileSync } from "node:fs";
import { join } from "node:path";
import { instance } from "@viz-js/viz";
import { expect, it } from "vitest";
import { wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

const WDL = `version 1.0
task t { input { Int n = 1 } command <<< >>> output { Int o = n } }
workflow w {
  call t
  scatter (i in range(t.o)) {
    if ("<b>\\"&" != "x") { call t as end { input: n = i } }
  }
  call t as node { input: n = length(end.o) }
}
`;

const graph = (...flags: string[]) =>
  wdlLint(folderWith({ "w.wdl": WDL }), ["graph", "w.wdl", ...flags]);

it("prints Mermaid, in which the user's text stays text", () => {
  expect(graph().stdout).toBe(`flowchart TD
  call_t["t"]
  subgraph block_1 ["scatter i in range(t.o)"]
    subgraph block_2 ["if #34;#60;b#62;#92;#34;#38;#34; #33;= #34;x#34;"]
      call_end["end<br>(t)"]
    end
  end
  call_node["node<br>(t)"]
  call_t --> call_end
  call_end --> call_node
`);
});

it("prints DOT that Graphviz reads as the same graph", async () => {
  const viz = await instance();
  const { stdout } = graph("-f", "dot");
  const { objects, edges } = viz.renderJSON(stdout);
  expect(edges.map(({ tail, head }) => `${objects[tail].name} ${objects[head].name}`)).toEqual([
    "call_t call_end",
    "call_end call_node",
  ]);
  expect(viz.renderString(stdout, { format: "svg" })).toContain(
    "if &quot;&lt;b&gt;\\&quot;&amp;&quot; != &quot;x&quot;",
  );
});

it("writes an SVG file that needs no stylesheet, choosing the format by the name", () => {
  const cwd = folderWith({ "w.wdl": WDL });
  expect(wdlLint(cwd, ["graph", "w.wdl", "-o", "w.svg"])).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  const svg = readFileSync(join(cwd, "w.svg"), "utf8");
  expect(svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"[^>]*><style>/);
  expect(svg.match(/data-name="\w+"/g)).toEqual([
    'data-name="t"',
    'data-name="end"',
    'data-name="node"',
  ]);
  expect(svg).not.toContain("<b>");
});

it.each([
  ["w.wdl", ["-f", "svgg"], 2, "did you mean `svg`?"],
  ["w.wdl", ["-o", "w.wdl"], 2, "the graph cannot be written"],
  ["tasks.wdl", [], 2, "has no workflow"],
  ["broken.wdl", [], 1, "SyntaxError"],
  ["none.wdl", [], 2, "`none.wdl` does not exist"],
])("refuses %s %j", (file, flags, status, message) => {
  const cwd = folderWith({
    "w.wdl": WDL,
    "tasks.wdl": WDL.split("workflow")[0],
    "broken.wdl": "version 1.0 workflow {",
  });
  expect(wdlLint(cwd, ["graph", file, ...flags])).toEqual({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
