import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hasBrowser, openPage } from "../browser.js";
import { isInstalled, ROOT } from "../command.js";
import { engine, eventually, jsonOf, start } from "../engine.js";
import { folderWith } from "../folder.js";
import { startServer } from "../server.js";

const FILES = {
  "hello.wdl": `version 1.1
task hello {
  input { String name  Int n = 1 }
  command <<< echo hi ~{name}; echo aside >&2; test ~{name} != bad >>>
  output { String greeting = read_string(stdout())  File log = stdout()  Int same = n }
}`,
  "shell.wdl": "version 1.1 task shell { input { String script } command <<< ~{script} >>> }",
  "broken.wdl": "version 1.1\nworkflow w { Int n = [] }",
};
const hello = (name = "World") => ({ source: "hello.wdl", inputs: { name } });
const shell = (script: string) => ({ source: "shell.wdl", inputs: { script } });
const SLEEP = shell("sleep 600");

async function serve(files = {}, ...args: string[]) {
  const cwd = folderWith({ ...FILES, ...files });
  return { cwd, ...(await startServer(cwd, "--allowed-file-paths", ".", ...args)) };
}

it.runIf(isInstalled("curl"))("the manual's `curl` examples work", async () => {
  const { cwd, base, get } = await serve();
  const [, script] = /```sh\n(curl [^]*?)```/.exec(
    readFileSync(join(ROOT, "docs/server.md"), "utf8"),
  );
  const [submission, ...queries] = script
    .replaceAll("http://localhost:8080/api/v1", base.replace("127.0.0.1", "localhost"))
    .replace("/data/workflows", cwd)
    .split(/\n(?=curl)/);
  const curl = (command, UUID = "") =>
    JSON.parse(
      execFileSync("bash", ["-c", command], {
        env: { PATH: process.env.PATH, UUID },
        stdio: "pipe",
      }),
    );
  const { uuid, name } = curl(submission);
  await eventually(() => get(`/runs/${uuid}`)).toMatchObject({ status: "completed" });
  expect(queries.map((query) => curl(query, uuid))).toMatchObject([
    { uuid, name },
    { outputs: { "hello.greeting": "hi World" } },
    { runs: [], total: 0, next_token: null },
  ]);
});

it.runIf(isInstalled("curl"))(
  "a bare `curl -X POST`, which declares no length, cancels",
  async () => {
    const { base, run, until } = await serve();
    const { uuid } = await run(SLEEP, "running");
    const answer = execFileSync("curl", ["-s", "-X", "POST", `${base}/runs/${uuid}/cancel`]);
    expect(JSON.parse(answer)).toEqual({ uuid });
    await until(uuid, "canceled");
  },
);

it("a body may come in chunks, and in any encoding", async () => {
  const { ask, until } = await serve();
  const text = JSON.stringify(hello("Müller"));
  const headers = { "content-type": "application/json", "transfer-encoding": "chunked" };
  for (const body of [text, Buffer.from(text, "latin1"), Buffer.from(`\uFEFF${text}`, "utf16le")]) {
    const answer = await ask("POST", "/runs", { body, headers });
    expect(answer.code, answer.raw).toBe(200);
    expect((await until(answer.body.uuid, "completed")).outputs).toContain('"hi Müller"');
  }
});

it("a run shows with its session, task, logs, outputs and index", async () => {
  const { cwd, run, get, ask } = await serve();
  const done = await run(
    '{"source": "hello.wdl", "index_on": "a/b", "inputs": {"hello.name": "é", "n": 9007199254740993}}',
  );
  expect(done).toMatchObject({
    source: join(cwd, "hello.wdl"),
    target: "hello",
    inputs: '{"hello.name": "é", "hello.n": 9007199254740993}',
    error: null,
    index_directory: join(cwd, "out/index/a/b"),
  });
  expect(readFileSync(JSON.parse(done.outputs)["hello.log"], "utf8")).toBe("hi é\n");
  expect((await ask("GET", `/runs/${done.uuid}/outputs`)).raw).toContain(": 9007199254740993}");
  expect(await get(`/sessions/${done.session_uuid}`)).toMatchObject({ subcommand: "server" });
  const { tasks } = await get(`/tasks?run_uuid=${done.uuid}&status=completed`);
  expect(tasks).toMatchObject([{ call_id: "hello", exit_status: 0 }]);
  expect(await get(`/tasks/${tasks[0].name}`)).toEqual(tasks[0]);
  expect((await get(`/tasks/${tasks[0].name}/logs`)).logs).toMatchObject([
    { source: "stdout", text: "hi é\n", chunk: [...Buffer.from("hi é\n")] },
    { source: "stderr", text: "aside\n" },
  ]);
});

it("lists are paged and filtered, and a new run shifts no page", async () => {
  const { run, get } = await serve();
  const uuids = [];
  for (const name of ["a", "bad", "c"])
    uuids.unshift((await run(hello(name), name === "bad" ? "failed" : "completed")).uuid);
  const first = await get("/runs?limit=2");
  await run(hello());
  const second = await get(`/runs?limit=2&next_token=${first.next_token}`);
  expect([...first.runs, ...second.runs].map(({ uuid }) => uuid)).toEqual(uuids);
  expect([first.total, second.total, second.next_token]).toEqual([3, 4, null]);
  expect(await get("/runs?status=failed")).toMatchObject({
    runs: [{ error: expect.stringContaining("exit code 1"), outputs: null }],
    total: 1,
  });
  expect([(await get("/tasks?status=completed")).total, (await get("/sessions")).total]).toEqual([
    3, 1,
  ]);
});

it("a large log comes in pages that cut no character", async () => {
  const { run, get } = await serve();
  await run(shell("yes a€ | head -n 200000; echo end >&2"));
  const [{ name }] = (await get("/tasks")).tasks;
  const pages = [];
  for (let token = "0"; token !== null; token = pages.at(-1).next_token)
    pages.push(await get(`/tasks/${name}/logs?limit=9999&next_token=${token}`));
  expect(pages.map(({ logs, total }) => [logs.length, total])).toEqual([
    [100, 246],
    [100, 246],
    [46, 246],
  ]);
  const text = pages.flatMap(({ logs }) => logs.map((log) => log.text)).join("");
  expect(text === `${"a€\n".repeat(200_000)}end\n`).toBe(true);
  expect(await get(`/tasks/${name}/logs?source=stderr`)).toMatchObject({ total: 1 });
});

it("faults are told with their places, and nothing is recorded", async () => {
  const { cwd, submit, ask, get } = await serve();
  expect(await submit({ source: "broken.wdl" })).toMatchObject({
    code: 400,
    body: { findings: [{ file: join(cwd, "broken.wdl"), line: 2, column: 22 }] },
  });
  expect(
    (await submit('{"source": "hello.wdl",\n"inputs": {"n": []}}')).body.findings,
  ).toMatchObject([
    { file: "body", line: 2, column: 17, key: "n" },
    { key: "hello.name", message: expect.stringContaining("required") },
  ]);
  for (const [body, words] of [
    ["{", "not valid JSON"],
    ["[]", "`body`"],
    [{ inputs: {} }, "`source`"],
    [{ source: "absent.wdl" }, "does not exist"],
    [{ source: "a\0b" }, "not a valid path"],
    [{ source: "gs://bucket/a.wdl" }, "neither a path nor"],
    [{ ...hello(), target: "helo" }, "did you mean `hello`"],
    [{ ...hello(), index_on: "../runs" }, "`index_on` takes"],
    [
      `{"source": "hello.wdl", "inputs": {"n": ${"[".repeat(1e5)}${"]".repeat(1e5)}}}`,
      "too deeply",
    ],
  ])
    expect(await submit(body)).toMatchObject({ code: 400, raw: expect.stringContaining(words) });
  const paths = [
    "/runs?limit=0",
    "/runs?status=x",
    "/tasks?next_token=x",
    "/runs/x",
    "/tasks/x.1/logs",
    "/sessions/x",
    "/x",
  ];
  const answers = await Promise.all(paths.map((path) => ask("GET", path)));
  expect(answers.map(({ code }) => code)).toEqual([400, 400, 400, 404, 404, 404, 404]);
  expect((await get("/runs")).total).toBe(0);
});

describe("the life of runs", () => {
  const ONE_AT_A_TIME = { "sprocket.toml": "[server]\nmax_concurrent_runs = 1" };

  it("those beyond the limit are queued, and either kind can be canceled", async () => {
    const { run, until, ask } = await serve(ONE_AT_A_TIME);
    const running = await run(SLEEP, "running");
    const [doomed, next] = [await run(SLEEP, "queued"), await run(hello(), "queued")];
    const cancel = async ({ uuid }) => (await ask("POST", `/runs/${uuid}/cancel`)).code;
    expect(await cancel(doomed)).toBe(200);
    expect(await until(doomed.uuid, "canceled")).toMatchObject({ started_at: null });
    await until(next.uuid, "queued");
    await cancel(running);
    await until(running.uuid, "canceled");
    await until(next.uuid, "completed");
    expect([await cancel(next), await cancel({ uuid: "x" })]).toEqual([409, 404]);
  });

  it("one from the command line shows, and can be canceled", async () => {
    const { cwd, get, ask, until } = await serve();
    const { ended } = start(cwd, "run", "shell.wdl", "script=sleep 600");
    await eventually(() => get("/tasks?status=running")).toMatchObject({ total: 1 });
    const [{ uuid }] = (await get("/runs")).runs;
    await ask("POST", `/runs/${uuid}/cancel`);
    expect((await ended).stderr).toContain("the run is canceled");
    await until(uuid, "canceled");
  });

  it.each([
    ["SIGTERM", 0, { status: "canceled" }],
    ["SIGKILL", null, { status: "failed", error: expect.stringContaining("interrupted") }],
  ])("after %s none is left open", async (signal, status, end) => {
    const { cwd, run, child, ended } = await serve(ONE_AT_A_TIME);
    const watcher = await startServer(cwd, "--allowed-file-paths=.");
    await run(SLEEP, "running");
    await run(SLEEP, "queued");
    child.kill(signal);
    expect((await ended).status).toBe(status);
    await eventually(() => watcher.get(`/runs?status=${end.status}`)).toMatchObject({
      runs: [end, end],
      total: 2,
    });
  });
});

describe("settings", () => {
  it("come from Sprocket's keys, and the other commands find the same database", async () => {
    const { cwd, run } = await serve({
      "sprocket.toml": `[server]
        output_directory = "served"
        max_concurrent_runs = "unlimited"
        database.url = "sqlite://history.db"
        engine.task.cache = "on"`,
    });
    await run(hello());
    await run(hello());
    expect(existsSync(join(cwd, "history.db"))).toBe(true);
    expect(jsonOf(cwd, "runs", "show", "-o", "served").tasks[0].cached_from).not.toBeNull();
  });

  it.each([
    [[], "needs `--allowed-file-paths` or `--allowed-urls`"],
    [["--allowed-file-paths=absent"], "`absent` does not exist"],
    [["--allowed-urls=example.org"], "is written like https://"],
    [["--allowed-file-paths=.", "--allowed-origins=*"], "is written like http://"],
    [["--allowed-file-paths=.", "--port=http"], "`--port` takes"],
    [["--allowed-file-paths=.", "--database-url=postgres://db"], "an SQLite file"],
  ])("%j are refused", (args, words) =>
    expect(engine(folderWith(), "server", ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    }),
  );

  it("a port that is taken is named", async () => {
    const { cwd, base } = await serve();
    expect(
      engine(cwd, "server", "--allowed-file-paths=.", "--port", new URL(base).port).stderr,
    ).toContain("the port is in use");
  });
});

it("the OpenAPI document has every route, and a run has the fields that it promises", async () => {
  const { get, run } = await serve();
  const { paths, components } = await get("/openapi.json");
  expect(
    Object.keys(paths)
      .map((path) => path.replace("/api/v1/", ""))
      .sort(),
  ).toEqual([
    ...["runs", "runs/{uuid}", "runs/{uuid}/cancel", "runs/{uuid}/outputs"],
    ...["sessions", "sessions/{uuid}", "tasks", "tasks/{name}", "tasks/{name}/logs"],
  ]);
  const things = {
    Run: await run(hello()),
    Task: (await get("/tasks")).tasks[0],
    Session: (await get("/sessions")).sessions[0],
  };
  for (const [name, thing] of Object.entries(things))
    expect(Object.keys(thing).sort()).toEqual(components.schemas[name].required.sort());
});

it.runIf(hasBrowser)("Swagger UI works in a browser, and needs no network", async () => {
  const { base, run } = await serve();
  const { uuid } = await run(hello());
  const { page, faults } = await openPage();
  await page.goto(`${base}/swagger-ui/`);
  await page.getByText("List the runs").click();
  await page.getByRole("button", { name: "Try it out" }).click();
  await page.getByRole("button", { name: "Execute" }).click();
  expect(await page.locator(".live-responses-table").textContent()).toContain(uuid);
  expect(faults).toEqual([]);
});
