import { describe, expect, it } from "vitest";
import { outputsOf, run, wdl } from "./running.js";

const ECHO =
  "task echo { input { String s  Int n = 1  Int? m = 2 } command <<< echo ~{s} >>> output { String out = read_string(stdout())  Array[Int?] given = [n, m] } }";

/** Tasks that meet through files, so that an order is proved and not timed. */
const MEET = wdl`task meet {
  input { String dir  String makes = "x"  String awaits = "."  String needs = "." }
  command <<<
    set -e
    cd "~{dir}"; test -e ~{needs}; touch ~{makes}
    for try in $(seq 1000); do test -e ~{awaits} && exit; sleep 0.02; done; exit 1
  >>>
  output { String done = makes }
}`;
const HERE = 'input { Directory dir = "." }';

describe("blocks", () => {
  it("gather through nested scatters and conditionals, in any order of statements", async () => {
    const outputs = await outputsOf(wdl`version 1.1 ${ECHO}
      workflow w {
        output { Array[Array[String?]] outs = echo.out  Array[Int] counts = count }
        scatter (i in range(last)) {
          Int count = length(select_all(echo.out))
          scatter (j in range(i)) { if (j != 1) { call echo { input: s = "~{i}.~{j}" } } }
        }
        Int last = 3
      }`);
    expect(outputs).toEqual({ outs: [[], ["1.0"], ["2.0", null]], counts: [0, 1, 1] });
  });

  it("take one clause of a conditional, whose calls may share a name", async () => {
    const outputs = await outputsOf(wdl`version 1.3 ${ECHO}
      task other { command {} output { String out = "other"  Int own = 7 } }
      workflow w {
        scatter (i in range(3)) {
          if (i == 0) { call echo { s = "first" } } else if (i == 1) { call other as echo } else { call echo { s = "last" } }
        }
        output { Array[String] outs = echo.out  Array[Int?] owns = echo.own }
      }`);
    expect(outputs).toEqual({ outs: ["first", "other", "last"], owns: [null, 7, null] });
  });
});

describe("a call", () => {
  it("starts when its own inputs are ready, while the rest of a scatter runs", async () => {
    const outputs = await outputsOf(wdl`version 1.2 ${MEET}
      workflow w {
        ${HERE}
        scatter (i in range(2)) {
          call meet as first { dir, makes = "first~{i}", awaits = if i == 1 then "second0" else "." }
          call meet as second { dir, makes = "second~{i}", needs = first.done }
        }
        output { Array[String] done = second.done }
      }`);
    expect(outputs.done).toEqual(["second0", "second1"]);
  });

  it("waits for what it is `after`", async () => {
    const { events } = await run(wdl`version 1.1 ${ECHO}
      workflow w { call echo as late after echo { input: s = "" }  scatter (s in ["a", "b"]) { call echo { input: s } } }`);
    const order = events
      .filter(({ attempt }) => attempt)
      .map(({ kind, attempt }) => `${kind} ${attempt.call.id}`);
    expect(order.slice(-2)).toEqual(["started late", "ended late"]);
  });

  it("tells `None` from an input that is left out", async () => {
    const outputs = await outputsOf(wdl`version 1.1 ${ECHO}
      workflow w {
        call echo as omitted { input: s = "" }
        call echo as none { input: s = "", n = None, m = None }
        output { Array[Array[Int?]] given = [omitted.given, none.given] }
      }`);
    expect(outputs.given).toEqual([
      [1, 2],
      [1, null],
    ]);
  });

  it("may be of a workflow of another version, whose inputs the user can reach", async () => {
    const files = {
      "lib/inner.wdl": `version 1.0 ${ECHO} workflow inner { input { Int i } call echo { input: s = i } output { Array[Int?] given = echo.given } }`,
    };
    const { outputs, events } = await run(
      wdl`version 1.1 import "lib/inner.wdl"
        workflow w { scatter (i in [5]) { call inner.inner as sub { input: i } } output { Array[Array[Int?]] given = sub.given } }`,
      { files, args: ["sub.echo.n=9"] },
    );
    expect(outputs.given).toEqual([[9, 2]]);
    expect(events.find(({ attempt }) => attempt).attempt.call).toMatchObject({
      id: "sub-0.echo",
      shard: [0],
      directory: expect.stringMatching(/calls\/sub-0\/calls\/echo$/),
    });
  });
});

describe("outputs that are not declared", () => {
  const OLD =
    "task t { String s  command { echo ${s} } output { String a = read_string(stdout())  Int b = 1 } }";
  const CALLS = 'scatter (s in ["x"]) { call t { input: s = s } }  call t as u { input: s = "y" }';

  it.each([
    [`${OLD} workflow w { ${CALLS} }`, { "t.a": ["x"], "t.b": [1], "u.a": "y", "u.b": 1 }],
    [
      `${OLD} workflow w { ${CALLS} output { t.*  u.a } }`,
      { "t.a": ["x"], "t.b": [1], "u.a": "y" },
    ],
    [
      `version 1.0 ${ECHO} workflow w { call echo { input: s = "x" } }`,
      { "echo.out": "x", "echo.given": [1, 2] },
    ],
    [`version 1.0 ${ECHO} workflow w { call echo { input: s = "x" } output {} }`, {}],
    [`version 1.1 ${ECHO} workflow w { call echo { input: s = "x" } }`, {}],
  ])("%#", async (text, outputs) => expect(await outputsOf(text)).toEqual(outputs));
});

describe("after a failure", () => {
  const text = (slow: string) => wdl`version 1.2
    task step { input { String dir  String script } command <<< cd "~{dir}"; ~{script} >>> output { Int one = 1 } }
    workflow w {
      ${HERE}
      call step as bad { dir, script = "until test -e began; do sleep 0.02; done; exit 3" }
      call step as slow { dir, script = "touch began; ${slow}" }
      call step as next after slow { dir, script = "true" }
    }`;
  const endings = ({ events }) =>
    events
      .filter(({ kind }) => kind === "ended")
      .map(({ attempt, status }) => `${attempt.call.id} ${status}`);

  it("running tasks finish, and no other starts", async () => {
    const result = await run(
      text("until grep -q 'bad failed' out/runs/w/_latest/output.log; do sleep 0.02; done"),
    );
    expect(endings(result)).toEqual(["bad failed", "slow completed"]);
    expect(result.error).toContain("in `bad`: the command ended with exit code 3");
  });

  it("they are stopped if `fail` is `fast`", async () =>
    expect(endings(await run(text("sleep 600"), { config: { fail: "fast" } }))).toEqual([
      "bad failed",
      "slow canceled",
    ]));
});
