import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { folderWith } from "../folder.js";
import { startServer } from "../server.js";

const EMPTY = "version 1.1 workflow w {}";
const importing = (uri: string) => `version 1.1 import "${uri}" as other workflow main {}`;
const shell = (script: string) => `version 1.1 task t { command <<< ${script} >>> }`;

/** A site on loopback. A number among its pages is a redirect to the path after it. */
async function startSite(pages: Record<string, string | [number, string]>) {
  const asked: string[] = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const page = pages[url] ?? EMPTY;
    if (Array.isArray(page)) response.writeHead(page[0], { location: page[1] }).end();
    else response.end(page);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, asked };
}

it("only WDL in the allowed folders is read", async () => {
  const cwd = folderWith({
    "data/a.wdl": importing("../more/b.wdl"),
    "more/b.wdl": EMPTY,
    "data/up.wdl": importing("../data-private/c.wdl"),
    "data/linked.wdl": importing("link.wdl"),
    "data-private/c.wdl": "a secret",
  });
  symlinkSync("../data-private/c.wdl", join(cwd, "data/link.wdl"));
  symlinkSync("../data-private", join(cwd, "data/folder"));
  const { submit, run } = await startServer(
    cwd,
    "--allowed-file-paths=data",
    "--allowed-file-paths=more",
  );
  await run({ source: `file://${cwd}/data/a.wdl` });
  for (const source of [
    ...["data-private/c.wdl", "data-private/absent.wdl", "data/../data-private/c.wdl"],
    ...["data/link.wdl", "data/folder/c.wdl", "data/up.wdl", "data/linked.wdl"],
    `file://${cwd}/data/%2e%2e/data-private/c.wdl`,
  ]) {
    const { code, raw } = await submit({ source });
    expect([source, code, raw.includes("secret")]).toEqual([source, 403, false]);
  }
});

it("only WDL below the allowed URLs is fetched, through imports and redirects too", async () => {
  const other = await startSite({});
  const site = await startSite({
    "/wdl/a.wdl": importing("moved.wdl"),
    "/wdl/moved.wdl": [302, "/wdl/b.wdl"],
    "/wdl/up.wdl": importing("../private/c.wdl"),
    "/wdl/away.wdl": [301, `${other.url}/wdl/c.wdl`],
    "/wdl/out.wdl": [307, "/private/c.wdl"],
    "/wdl/loop.wdl": [302, "/wdl/loop.wdl"],
  });
  const { submit, run } = await startServer(folderWith(), `--allowed-urls=${site.url}/wdl`);
  await run({ source: `${site.url}/wdl/a.wdl` });
  const paths = ["-private/c", "/../private/c", "/..%2fprivate/c", "/up", "/away", "/out"];
  for (const source of [
    ...paths.map((path) => `${site.url}/wdl${path}.wdl`),
    `${site.url}@${other.url.slice("http://".length)}/wdl/c.wdl`,
  ])
    expect([source, (await submit({ source })).code]).toEqual([source, 403]);
  expect((await submit({ source: `${site.url}/wdl/loop.wdl` })).code).toBe(400);
  expect([other.asked, site.asked.filter((path) => path.includes("private"))]).toEqual([[], []]);
});

it("a page of another origin can neither submit nor cancel, unless it is allowed", async () => {
  const cwd = folderWith({ "a.wdl": shell("sleep 600") });
  const friend = "https://portal.example";
  const { base, submit, ask, run, get } = await startServer(
    cwd,
    "--allowed-file-paths=.",
    `--allowed-origins=${friend}`,
  );
  const { uuid } = await run({ source: "a.wdl" }, "running");
  for (const [headers, code] of [
    [{ origin: "https://portal.example.test" }, 403],
    [{ origin: "null" }, 403],
    [{ host: "stranger.example", origin: "http://stranger.example" }, 403],
    [{ "content-type": "text/plain" }, 415],
    [{ "content-type": "application/x-www-form-urlencoded" }, 415],
  ]) {
    expect((await submit({ source: "a.wdl" }, headers)).code).toBe(code);
    expect((await ask("POST", `/runs/${uuid}/cancel`, { headers })).code).toBe(code);
  }
  expect((await ask("POST", "/runs", { body: '{"source": "a.wdl"}' })).code).toBe(415);
  expect(await get("/runs")).toMatchObject({ runs: [{ status: "running" }] });

  const allowed = { headers: { "access-control-allow-origin": friend } };
  const headers = { origin: friend, host: "portal.example" };
  expect(await ask("OPTIONS", "/runs", { headers })).toMatchObject({ code: 204, ...allowed });
  expect(await submit({ source: "a.wdl" }, headers)).toMatchObject({ code: 200, ...allowed });
  expect((await submit({ source: "a.wdl" }, { origin: new URL(base).origin })).code).toBe(200);
});

it("a body has a limit", async () => {
  const { submit } = await startServer(folderWith(), "--allowed-file-paths=.");
  const size = 17 * 2 ** 20;
  expect((await submit("", { "content-length": size, connection: "close" })).code).toBe(413);
  expect((await submit(" ".repeat(size), { "transfer-encoding": "chunked" })).code).toBe(413);
});

it("a link in the place of a log is not followed", async () => {
  const cwd = folderWith({ "a.wdl": shell("ln -sf ../../../../../../a.wdl ../stdout") });
  const { run, get } = await startServer(cwd, "--allowed-file-paths=.");
  await run({ source: "a.wdl" });
  const [{ name }] = (await get("/tasks")).tasks;
  expect((await get(`/tasks/${name}/logs`)).logs).toEqual([]);
});

it("a token is asked for if one is set, and tasks do not see it", async () => {
  const cwd = folderWith({ "a.wdl": shell('test -z "$WDL_LINT_SERVER_TOKEN"') });
  vi.stubEnv("WDL_LINT_SERVER_TOKEN", "s3cret");
  onTestFinished(() => vi.unstubAllEnvs());
  const { submit, ask, get } = await startServer(cwd, "--allowed-file-paths=.");
  const codeWith = async (authorization) =>
    (await submit({ source: "a.wdl" }, { authorization })).code;
  expect([
    await codeWith(""),
    await codeWith("Bearer s3"),
    await codeWith("Bearer s3cret"),
  ]).toEqual([401, 401, 200]);
  expect(await get("/runs")).toMatchObject({ kind: "Unauthorized" });
  expect((await get("/openapi.json")).security).toEqual([{ token: [] }]);
  const headers = { authorization: "Bearer s3cret" };
  await expect
    .poll(async () => (await ask("GET", "/runs", { headers })).body.runs, { timeout: 30_000 })
    .toMatchObject([{ status: "completed" }]);
});
