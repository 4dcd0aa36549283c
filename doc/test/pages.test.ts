import { describe, expect, it } from "vitest";
import { faultsOf, filesIn, siteOf } from "./site.js";

const TYPES = `version 1.3
struct Sample {
  String name
  Array[File]+ reads
  Strand? strand
  meta { description: "One library." }
  parameter_meta { name: "Its name." }
}
enum Strand[String] { Forward = "+", Reverse = "-" }`;

const ALIGN = `version 1.3
import "../types.wdl" alias Sample as Library
task align {
  meta {
    description: "Aligns **reads**."
    help: <<<
      First.

      - second
    >>>
    warning: "It is _slow_."
    deprecated: "Use \`map\`."
    external_help: "https://example.org/align"
    author: { name: "The lab", site: "https://example.org/" }
    globs: ["*.bam", "*.bai"]
    outputs: { bam: "From meta.", gone: "Stale." }
  }
  parameter_meta {
    sample: { description: "What to align.", group: "Common" }
    mode: { description: "How.", help: "More.", choices: ["fast", "exact"], group: "Zeta" }
    cpu: { group: "Resources" }
    seed: { group: "alpha" }
    prefix: { group: "Common" }
    bam: "From parameter_meta."
    log: "The log."
  }
  input {
    String? tag
    Int cpu = 9007199254740993
    String mode = "fast"
    Int seed = -1
    String prefix = sample.name
    File index = "index.fa"
    Library sample
    Map[String, Pair[Int, File]] lanes
  }
  command <<<
    if true; then
      echo "<b>~{prefix}</b>" # done
    fi
  >>>
  output { File bam = "a.bam"  File log = "log" }
  requirements { container: "ubuntu" }
}`;

const MAIN = `version 1.3
import "tools/align.wdl" as tools
import "types.wdl"
workflow main {
  meta { name: "Main pipeline"  category: "Alignment"  deprecated: true }
  input { Sample sample }
  call tools.align as first { sample, lanes = {} }
}`;

const FILES = { "types.wdl": TYPES, "tools/align.wdl": ALIGN, "main.wdl": MAIN };
const TASK = "tools/align/task.align.html";

describe("a site", () => {
  it("has a page for each folder, file and item, and no broken link", async () => {
    const { root, status, log } = await siteOf(FILES);
    expect([status, log, faultsOf(root)]).toEqual([0, [], []]);
    expect(filesIn(root).filter((name) => name.endsWith(".html"))).toEqual([
      "index.html",
      "main/index.html",
      "main/source.html",
      "main/workflow.main.html",
      "tasks.html",
      "tools/align/index.html",
      "tools/align/source.html",
      TASK,
      "tools/index.html",
      "types.html",
      "types/enum.Strand.html",
      "types/index.html",
      "types/source.html",
      "types/struct.Sample.html",
      "workflows.html",
    ]);
  });

  it("keeps apart the pages whose names would clash", async () => {
    const wdl = "version 1.1 task a { command {} } task A { command {} } task a { command {} }";
    const names = ["x", "X", "x/y", "static/z", "index.html/z", "a b#?%", "a_b___", ".é", "-"];
    const { root } = await siteOf(Object.fromEntries(names.map((name) => [`${name}.wdl`, wdl])));
    const pages = filesIn(root).filter((name) => name.includes("/task."));
    expect(new Set(pages.map((name) => name.toLowerCase())).size).toBe(3 * names.length);
    expect(faultsOf(root)).toEqual([]);
  });

  it("has pages that do not grow with the number of files", async () => {
    const linksOn = async (count: number) => {
      const files = Array.from({ length: count }, (_, n) => [
        `f${n}.wdl`,
        `version 1.1 workflow w${n} { meta { category: "c${n % 2}" } }`,
      ]);
      const site = await siteOf(Object.fromEntries(files));
      expect(site.texts("f7/workflow.w7.html", "[aria-current]")).toEqual(["w7", "w7"]);
      return site.select("f7/workflow.w7.html", "a:not(.more)").length;
    };
    expect(await linksOn(200)).toBe(await linksOn(100));
  });

  it("groups workflows by category, and clips descriptions in lists", async () => {
    const long = `Reads \`x\` ${"and more ".repeat(30)}`.trim();
    const workflow = (name: string, meta = "") =>
      `version 1.1 workflow ${name} { meta { ${meta} } }`;
    const { texts } = await siteOf({
      "a.wdl": workflow("a"),
      "b.wdl": workflow("b", `category: "Variants" description: "${long}"`),
      "c.wdl": workflow("c", 'category: "Alignment" name: "The C"'),
    });
    expect(texts("index.html", ".sidebar summary")).toEqual(["Alignment", "Variants", "Other"]);
    expect(texts("index.html", ".sidebar details a")).toEqual(["The C", "b", "a"]);
    const [summary] = texts("workflows.html", ".listing p");
    expect(summary).toMatch(/^Reads x and more .* (?:and|more)…$/);
    expect(summary.length).toBeLessThanOrEqual(140);
    expect(texts("workflows.html", ".listing p code")).toEqual(["x"]);
    expect(texts("b/workflow.b.html", ".lead")).toEqual([long.replaceAll("`", "")]);
  });
});

describe("the page of a task", () => {
  it("shows all its metadata", async () => {
    const { texts, select } = await siteOf(FILES);
    expect(texts(TASK, ".lead strong")).toEqual(["reads"]);
    expect(texts(TASK, "main > .help li")).toEqual(["second"]);
    expect(texts(TASK, ".warning em, .deprecated code")).toEqual(["map", "slow"]);
    expect(select(TASK, ".heading a[target=_blank]")[0].properties.href).toBe(
      "https://example.org/align",
    );
    expect(texts(TASK, "main > dl dt")).toEqual("author name site globs outputs gone".split(" "));
    expect(texts(TASK, "main > dl :is(code, a)")).toEqual([
      "https://example.org/",
      "*.bam",
      "*.bai",
    ]);
  });

  it("has the tables of inputs in their order", async () => {
    const { texts, rows } = await siteOf(FILES);
    expect(texts(TASK, "#inputs :is(h3, td.of-name)").join(", ")).toBe(
      "Required Inputs, sample, lanes, Common Inputs, prefix, Alpha Inputs, seed, " +
        "Zeta Inputs, mode, Resources Inputs, cpu, Other Inputs, tag, index",
    );
    expect(rows(TASK, "#inputs")).toContainEqual([
      "mode",
      "String",
      '"fast"',
      "How.More.choicesfast exact",
    ]);
  });

  it("describes outputs from `meta.outputs`, or else from `parameter_meta`", async () => {
    expect((await siteOf(FILES)).rows(TASK, "#outputs")).toEqual([
      ["bam", "File", "From meta."],
      ["log", "File", "The log."],
    ]);
  });

  it.each(["\n", "\r\n", "\r"])("highlights its command, with lines ending in %j", async (end) => {
    const { texts } = await siteOf({ ...FILES, "tools/align.wdl": ALIGN.replaceAll("\n", end) });
    expect(texts(TASK, "#command pre")).toEqual([
      'if true; then\n  echo "<b>~{prefix}</b>" # done\nfi',
    ]);
    expect(texts(TASK, "#command .keyword")).toEqual(["if", "then", "fi"]);
    expect(texts(TASK, "#command .variable").join("")).toBe("~{prefix}");
  });

  it("offers templates of its inputs", async () => {
    const { texts } = await siteOf(FILES);
    const [required, full] = texts(TASK, "#template pre");
    expect(texts(TASK, "#template > div :is(.key, .literal)").slice(3, 5)).toEqual([
      '"strand":',
      "null",
    ]);
    expect(JSON.parse(required)).toEqual({
      "align.sample": { name: "<String>", reads: ["<File>"], strand: null },
      "align.lanes": { "<String>": { left: "<Int>", right: "<File>" } },
    });
    expect(full.split("\n").slice(-5, -1)).toEqual([
      '  "align.tag": null,',
      '  "align.cpu": 9007199254740993,',
      '  "align.mode": "fast",',
      '  "align.seed": -1',
    ]);
  });
});

describe("links", () => {
  it("lead from uses to definitions and back, through aliases", async () => {
    const { hrefs, texts } = await siteOf(FILES);
    expect(hrefs(TASK, "#input-sample .of-type a")).toEqual(["../../types/struct.Sample.html"]);
    expect(texts(TASK, "#called-by li a")).toEqual(["Main pipeline"]);
    expect(texts("types/struct.Sample.html", "#used-by li a")).toEqual(["Main pipeline", "align"]);
    expect(texts("types/enum.Strand.html", "#used-by li a")).toEqual(["Sample"]);
    expect(texts("types/index.html", "#imported-by li a")).toEqual(["main.wdl", "align.wdl"]);
    expect(hrefs("main/workflow.main.html", "#calls td a")).toEqual([
      "../main/source.html#L7",
      `../${TASK}`,
    ]);
  });

  it("stand in the source, which is otherwise as it was written", async () => {
    const { select, texts } = await siteOf(FILES);
    const lines = texts("tools/align/source.html", ".source code > span");
    expect(lines).toEqual(ALIGN.split("\n").map((line, index) => `${index + 1}${line}\n`));
    expect(texts("main/source.html", ".source a[class]")).toEqual([
      '"tools/align.wdl"',
      '"types.wdl"',
      "main",
      "Sample",
      "align",
    ]);
    expect(select("main/source.html", "#L7 > a")[0].properties.href).toBe("#L7");
  });
});

describe("what is documented", () => {
  it("includes draft-2, whose calls leave their inputs to the user", async () => {
    const { rows, texts } = await siteOf({
      "old.wdl": `task t { File bam\n Int n = 2\n command { wc \${bam} } output { File o = "o" } }
        workflow w { call t\n output { t.* } }`,
    });
    expect(rows("old/task.t.html", "#inputs").map(([name]) => name)).toEqual(["bam", "n"]);
    expect(rows("old/workflow.w.html", "#outputs")).toEqual([["t.*"]]);
    expect(JSON.parse(texts("old/workflow.w.html", "#template pre")[0])).toEqual({
      "w.t.bam": "<File>",
    });
  });

  it("includes files with type errors, cycles and missing imports", async () => {
    const { status, root, texts } = await siteOf({
      "a.wdl": `version 1.1 import "gone.wdl" import "a.wdl" import "https://example.org/r.wdl"
        struct Loop { Loop left  Loop right }
        workflow w { input { Loop loop  Unknown u  Int n = "x" }
          call gone.t { input: a = s.o }  call r.s { input: a = t.o }  call w }`,
    });
    expect([status, faultsOf(root)]).toEqual([0, []]);
    expect(texts("a/workflow.w.html", "#calls td.of-target")).toEqual(["gone.t", "r.s", "w"]);
  });

  it("leaves out what does not parse or is ignored, and links to neither", async () => {
    const { status, log, root } = await siteOf({
      "good.wdl": `version 1.1 import "bad.wdl" import "old/x.wdl" workflow w { call bad.t call x.u }`,
      "bad.wdl": "version 1.1 task t { command {} } task {",
      "old/x.wdl": "version 1.1 task u { command {} }",
      ".sprocketignore": "old/",
    });
    expect([status, log[0], faultsOf(root)]).toEqual([1, "errors in bad.wdl", []]);
    expect(filesIn(root).filter((name) => name.endsWith("source.html"))).toEqual([
      "good/source.html",
    ]);
  });
});
