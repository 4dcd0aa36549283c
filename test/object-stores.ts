import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { isInstalled } from "./command.js";
import { freePorts } from "./ports.js";

export const hasS3 = isInstalled("weed", "version");
export const hasGcs = isInstalled("fake-gcs-server", "-help");

export const S3_KEYS = { AWS_ACCESS_KEY_ID: "test-key", AWS_SECRET_ACCESS_KEY: "test-secret" };

function daemon(program: string, args: string[]) {
  const child = spawn(program, args, { stdio: ["ignore", "ignore", "pipe"] });
  const ended = once(child, "exit");
  let log = "";
  child.stderr.on("data", (chunk) => (log = (log + chunk).slice(-4000)));
  // SeaweedFS can take half a minute to obey SIGTERM.
  const stop = () => (child.kill("SIGKILL"), ended);
  const until = (attempt: () => Promise<unknown>) =>
    vi.waitFor(attempt, { timeout: 90_000, interval: 200 }).catch(async (cause) => {
      await stop();
      throw new Error(`${program} did not start:\n${log}`, { cause });
    });
  return { stop, until };
}

/** Starts SeaweedFS on loopback. It checks signatures, and anyone can read the bucket `public`. */
export async function startS3() {
  const folder = mkdtempSync(join(tmpdir(), "wdl-lint-s3-"));
  const credentials = {
    accessKeyId: S3_KEYS.AWS_ACCESS_KEY_ID,
    secretAccessKey: S3_KEYS.AWS_SECRET_ACCESS_KEY,
  };
  const identities = [
    {
      name: "test",
      credentials: [{ accessKey: credentials.accessKeyId, secretKey: credentials.secretAccessKey }],
      actions: ["Admin", "Read", "List", "Write"],
    },
    { name: "anonymous", actions: ["Read:public", "List:public"] },
  ];
  writeFileSync(join(folder, "s3.json"), JSON.stringify({ identities }));
  const names = ["s3", "master", "volume", "filer"].flatMap((name) => [
    `${name}.port`,
    `${name}.port.grpc`,
  ]);
  const ports = await freePorts(names.length);
  const { stop, until } = daemon("weed", [
    ...[
      "server",
      `-dir=${folder}`,
      "-ip=127.0.0.1",
      "-ip.bind=127.0.0.1",
      "-master.telemetry=false",
    ],
    ...["-s3", `-s3.config=${folder}/s3.json`, "-s3.port.iceberg=0"],
    ...["-volume.max=100", "-master.volumeSizeLimitMB=100"],
    ...names.map((name, index) => `-${name}=${ports[index]}`),
  ]);
  const endpoint = `http://127.0.0.1:${ports[0]}`;
  const sdk = await import("@aws-sdk/client-s3");
  const client = new sdk.S3Client({
    endpoint,
    credentials,
    region: "us-east-1",
    forcePathStyle: true,
    requestChecksumCalculation: "WHEN_REQUIRED",
  });
  const put = (Bucket: string, Key: string, Body: string | Buffer, more = {}) =>
    client.send(new sdk.PutObjectCommand({ Bucket, Key, Body: Buffer.from(Body), ...more }));
  for (const Bucket of ["data", "public"]) {
    await until(() => client.send(new sdk.CreateBucketCommand({ Bucket })));
    await until(() => put(Bucket, "ready", "ready"));
  }
  return {
    endpoint,
    put,
    async stop() {
      await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Starts the emulator of Google Cloud Storage on loopback. It checks no token. */
export async function startGcs() {
  const [port] = await freePorts(1);
  const endpoint = `http://127.0.0.1:${port}`;
  const { stop, until } = daemon("fake-gcs-server", [
    ...["-host", "127.0.0.1", "-port", String(port), "-scheme", "http", "-backend", "memory"],
    ...["-public-host", `127.0.0.1:${port}`, "-external-url", endpoint],
  ]);
  const post = async (path: string, body: string | Buffer) => {
    const response = await fetch(endpoint + path, { method: "POST", body });
    if (!response.ok) throw new Error(await response.text());
  };
  await until(() => post("/storage/v1/b", '{"name": "data"}'));
  const put = (
    bucket: string,
    name: string,
    body: string | Buffer,
    { ContentEncoding = "" } = {},
  ) =>
    post(
      `/upload/storage/v1/b/${bucket}/o?uploadType=media&name=${encodeURIComponent(name)}&contentEncoding=${ContentEncoding}`,
      body,
    );
  return { endpoint, put, stop };
}

/** Starts a server on loopback for the rest of the test. */
export async function serve(handler) {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/**
 * Forwards requests to a store, and records them. `deliver` sends each response's body, and can
 * change it or break it off. `downloads` has the URL and range of each request for content.
 */
export async function relayTo(
  target: string,
  deliver = (answer, response) => answer.pipe(response),
) {
  const [requests, downloads] = [[], []];
  const endpoint = await serve((incoming, response) => {
    const { url, method, headers } = incoming;
    const isDownload = /alt=media|x-id=GetObject/.test(url);
    requests.push({ url, headers });
    if (isDownload) downloads.push({ url, range: headers.range });
    const { hostname, port } = new URL(target);
    const forwarded = request({ hostname, port, path: url, method, headers }, (answer) => {
      response.writeHead(answer.statusCode, answer.headers);
      if (isDownload) deliver(answer, response, downloads.length);
      else answer.pipe(response);
    });
    incoming.pipe(forwarded);
  });
  return { endpoint, requests, downloads };
}
