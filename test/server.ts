import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { eventually, start } from "./engine.js";

/** Starts the built server on a free port of loopback, and gives a client of it. */
export async function startServer(cwd: string, ...args: string[]) {
  const server = start(cwd, "dev", "server", "--port=0", "--backend=local", ...args);
  // It ends its runs before their folder is removed.
  onTestFinished(async () => void (server.child.kill(), await server.ended));
  await eventually(() => server.output.stderr).toMatch(/listening at|error/);
  const [base] = /http:\S+\/api\/v1(?=;)/.exec(server.output.stderr) ?? [];
  expect(base, server.output.stderr).toBeDefined();

  async function ask(method: string, path: string, { body = undefined, headers = {} } = {}) {
    const [response] = await once(request(base + path, { method, headers }).end(body), "response");
    const raw = await text(response);
    return {
      code: response.statusCode,
      headers: response.headers,
      raw,
      body: raw && JSON.parse(raw),
    };
  }
  const get = async (path: string) => (await ask("GET", path)).body;
  const submit = (given, headers = {}) =>
    ask("POST", "/runs", {
      body: typeof given === "string" ? given : JSON.stringify(given),
      headers: { "content-type": "application/json", ...headers },
    });
  const until = async (uuid: string, status: string) => {
    await eventually(() => get(`/runs/${uuid}`)).toMatchObject({ status });
    return get(`/runs/${uuid}`);
  };
  /** Submits a run, and waits until it has that status. */
  const run = async (given, status = "completed") => {
    const { code, body, raw } = await submit(given);
    expect(code, raw).toBe(200);
    return until(body.uuid, status);
  };
  return { ...server, base, ask, get, submit, until, run };
}
