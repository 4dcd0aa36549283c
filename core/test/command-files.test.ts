import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { analyze, HOLE } from "../src/index.js";

async function filesOf(script: string, output = '"out"') {
  const text = `version 1.1
task t {
  input { File bam  String prefix  String name = "default"  Boolean b }
  String stem = basename(bam, ".bam")
  String fixed = "fixed"
  command <<<\n${script}\n>>>
  output { File out = ${output} }
}`;
  const model = await analyze({ path: "/t.wdl", text });
  const [task] = model.source.tree.items;
  const command = model.commandOf(task);
  const { files } = command;
  const show = (paths) =>
    paths
      .join(" | ")
      .replace(/./gs, (character) => files.valueFor(character)?.text ?? character)
      .replaceAll(HOLE, "?");
  return {
    command,
    files,
    outputPaths: files.pathsOf(task.items.at(-1).items[0].value),
    listed: files.accesses.map(({ kind, paths }) => `${kind} ${show(paths)}`),
  };
}

describe("the files of a command", () => {
  it.each([
    ["sort a > b 2>> log < /dev/null", ["write b", "append log", "read a"]],
    ["echo a >&2", []],
    ["tool -o a", ["unknown ."]],
    ["mkdir d; cd d; touch ../a ./b", ["mkdir d", "enter d", "append a", "append d/b"]],
    ["(cd d); touch a", ["enter d", "append a"]],
    ["pushd d; popd; touch a", ["enter d", "enter .", "append a"]],
    ['top=$(pwd); cd d; touch "$top/a"', ["enter d", "append a"]],
    ["touch /cromwell_root/a", ["append a"]],
    ["gzip a; gunzip -k b.gz", ["read a", "remove a", "write a.gz", "read b.gz", "write b"]],
    ["mv a d/", ["read a", "remove a", "write d/a"]],
    ["ln -s ~{bam}", ["link ~{basename(bam)}"]],
    ["tar czf a.tgz d", ["read d", "write a.tgz"]],
    ["tar xf a.tar -C d", ["read a.tar", "unknown d"]],
    ["samtools view -o b.bam a.bam", ["read a.bam", "write b.bam"]],
    ["samtools index a.bam", ["read a.bam", "write a.bam.bai"]],
    ["touch a.{x,y}", ["append a.x", "append a.y"]],
    ["awk '{print $1,$2}' a", ["read a"]],
    ["touch ~{name}.txt", ["append ~{name}.txt | default.txt"]],
    ["if ~{b}; then x=a; else x=b; fi; touch $x", ["unknown .", "append a | b"]],
    ["for x in a b; do touch $x.txt; done", ["append a.txt | b.txt"]],
    ["for x in *; do cd $x; done; touch a", ["enter $x", "append ?/a"]],
  ])("of %s", async (script, expected) => {
    expect((await filesOf(script)).listed).toEqual(expected);
  });

  it.each([
    ['touch "~{prefix}.txt"', 'prefix + ".txt"'],
    ["touch $(basename ~{bam} .bam).txt", '"~{stem}.txt"'],
    ["x=~{basename(bam)}; touch ${x%.bam}.txt", '"./~{stem}.txt"'],
    ["touch ~{stem}.bam", "basename(bam)"],
  ])("gives %s the same pattern as the output %s", async (script, output) => {
    const { files, outputPaths } = await filesOf(script, output);
    expect(files.accesses.at(-1).paths).toEqual(outputPaths);
  });

  it("knows a working directory only if it is certain", async () => {
    const { command, files } = await filesOf("cd a; ls; if x; then cd b; fi; ls");
    const listings = command.commands.filter(({ words }) => words[0].text === "ls");
    expect(listings.map((each) => files.directoryAt(each))).toEqual(["a", undefined]);
  });

  it.each([
    ["doubling values", `x=ab\n${"x=$x$x\n".repeat(200)}touch $x`],
    ["many branches", `${"if t; then x=${x}a; else x=${x}b; fi\n".repeat(200)}touch $x`],
    ["deep directories", `${"pushd directory\n".repeat(1000)}touch a`],
  ])("stays small with %s", async (_name, script) => {
    const { paths } = (await filesOf(script)).files.accesses.at(-1);
    expect(paths.join("").length).toBeLessThan(40_000);
  });
});

describe("compared with Bash", () => {
  const name = fc.constantFrom("a", "b.txt", "'c d'", "$v", '"${v}.x"', "${v%.t}", "~{fixed}");
  const simple = fc.oneof(
    name.map((file) => `echo x > ${file}`),
    name.map((file) => `echo x | tee -a ./${file} > /dev/null`),
    name.map((file) => `touch "$top"/${file}`),
    name.map((file) => `touch ${file}.{1,2}`),
    name.map((file) => `touch ${file}; gzip -f ${file}`),
    name.map((file) => `touch ${file}; mv ${file} ${file}.moved`),
    name.map((file) => `touch ${file}; mkdir -p into; cp ${file} into`),
    name.map((file) => `touch $(basename some/${file} .txt).base`),
    name.map((file) => `rm -f ${file}`),
    fc.constantFrom(
      "v=one",
      "v=two.t",
      "v=${v}z",
      "export v=three",
      "mkdir -p d; cd d",
      'cd "$top"',
    ),
  );
  const steps = fc.array(simple, { minLength: 1, maxLength: 3 }).map((each) => each.join("; "));
  const statement = fc.oneof(
    simple,
    steps.map((body) => `( ${body} )`),
    steps.map((body) => `{ ${body}; }`),
    steps.map((body) => `{ ${body}; } | cat`),
    steps.map((body) => `mkdir -p p; pushd p; ${body}; popd`),
  );

  it("lists exactly the files that a script leaves behind", async () => {
    const property = fc.asyncProperty(fc.array(statement, { maxLength: 6 }), async (lines) => {
      const script = ["set -e", "top=$PWD", "v=start", ...lines].join("\n");
      const predicted = new Set();
      for (const { kind, paths } of (await filesOf(script)).files.accesses) {
        if (kind === "write" || kind === "append") predicted.add(paths.join());
        if (kind === "remove") predicted.delete(paths.join());
      }
      const cwd = mkdtempSync(join(tmpdir(), "command-files-"));
      try {
        const run = spawnSync("bash", ["-c", script.replaceAll("~{fixed}", "fixed")], { cwd });
        expect(run.status).toBe(0);
        const written = readdirSync(cwd, { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map((entry) => relative(cwd, join(entry.parentPath, entry.name)));
        expect([...predicted].sort()).toEqual(written.sort());
      } finally {
        rmSync(cwd, { recursive: true });
      }
    });
    await fc.assert(property, { seed: 16, numRuns: 100 });
  }, 60_000);
});
