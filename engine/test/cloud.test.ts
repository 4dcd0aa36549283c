import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { folderWith } from "../../test/folder.js";
import {
  hasGcs,
  hasS3,
  relayTo,
  S3_KEYS,
  serve,
  startGcs,
  startS3,
} from "../../test/object-stores.js";
import { outputsOf, run } from "./running.js";

const CAT = `version 1.2
  task t { input { File f } command <<< cat "~{f}" >>> output { File out = stdout()  String name = basename(f) } }`;

const LARGE = Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 251));

beforeEach(() => Object.entries(S3_KEYS).forEach(([name, value]) => vi.stubEnv(name, value)));
afterEach(() => vi.unstubAllEnvs());

const started = {};

for (const [scheme, section, isInstalled, start] of [
  ["s3", "s3", hasS3, startS3],
  ["gs", "google", hasGcs, startGcs],
]) {
  describe.runIf(isInstalled)(`${scheme}://`, () => {
    let store;
    beforeAll(async () => void (store = started[scheme] = await start()), 120_000);
    const configFor = ({ endpoint }, more = {}) => ({
      storage: { [section]: { endpoint, anonymous: scheme === "gs", ...more } },
    });
    const cat = (name: string, server = store, options = {}) =>
      run(CAT, { args: [`f=${scheme}://data/${name}`], config: configFor(server), ...options });
    const contentOf = ({ error, outputs }) => (
      expect(error).toBeUndefined(),
      readFileSync(outputs.out)
    );

    it.each(["plain.txt", "a b/c+d%20é#?&=.txt", "empty"])("reads the object %j", async (name) => {
      const text = name === "empty" ? "" : name;
      await store.put("data", name, text);
      const result = await cat(name);
      expect(contentOf(result).toString()).toBe(text);
      expect(result.outputs.name).toBe(name.replace(/.*\//, ""));
    });

    it("reads a folder, and measures files and folders without downloading them", async () => {
      for (const name of ["ref/a", "ref/deep/b", "ref-other/c"])
        await store.put("data", name, name);
      const relay = await relayTo(store.endpoint);
      const options = { args: [`d=${scheme}://data/ref`], config: configFor(relay) };
      const sizes = `version 1.2 workflow w { input { Directory d }
        output { Float folder = size(d)  Float file = size("${scheme}://data/ref/a") } }`;
      expect(await outputsOf(sizes, options)).toEqual({ folder: 15, file: 5 });
      expect(relay.downloads).toEqual([]);
      const listing = `version 1.2 task t { input { Directory d }
        command <<< cd "~{d}"; basename "$PWD"; grep -r . . | sort >>>
        output { Array[String] lines = read_lines(stdout()) } }`;
      expect((await outputsOf(listing, options)).lines).toEqual([
        "ref",
        "./a:ref/a",
        "./deep/b:ref/deep/b",
      ]);
      expect((await cat("ref")).error).toContain(`${scheme}://data/ref is a folder, not a file`);
    });

    it("finds the index that a task names beside its input", async () => {
      for (const name of ["x.bam", "x.bam.bai"]) await store.put("data", name, name);
      const text = `version 1.0 task t { input { File bam  File bai = bam + ".bai" }  File later = bam + ".new"
        command <<< cat ~{bam}.bai ~{bai} >>> output { String out = read_string(stdout()) } }`;
      const options = { args: [`bam=${scheme}://data/x.bam`], config: configFor(store) };
      expect(await outputsOf(text, options)).toEqual({ out: "x.bam.baix.bam.bai" });
    });

    it("keeps the bytes of an object that is stored with gzip", async () => {
      const packed = gzipSync("reads");
      await store.put("data", "r.fq.gz", packed, { ContentEncoding: "gzip" });
      expect(contentOf(await cat("r.fq.gz"))).toEqual(packed);
    });

    it("downloads again only when the object or the cached file has changed", async () => {
      const [cwd, relay] = [folderWith(), await relayTo(store.endpoint)];
      const read = async () => [
        contentOf(await cat("v", relay, { cwd })).toString(),
        relay.downloads.length,
      ];
      await store.put("data", "v", "one");
      expect([await read(), await read()]).toEqual([
        ["one", 1],
        ["one", 1],
      ]);
      await store.put("data", "v", "two");
      expect(await read()).toEqual(["two", 2]);
      const vandal = "version 1.2 task t { input { File f } command <<< printf bad > ~{f} >>> }";
      await outputsOf(vandal, { cwd, args: [`f=${scheme}://data/v`], config: configFor(relay) });
      expect(await read()).toEqual(["two", 3]);
    });

    it("resumes after a broken connection", async () => {
      await store.put("data", "large", LARGE);
      const relay = await relayTo(store.endpoint, async (answer, response, count) => {
        if (count > 1) return answer.pipe(response);
        response.write((await buffer(answer)).subarray(0, 100_000));
        setTimeout(() => response.destroy(), 300);
      });
      expect(contentOf(await cat("large", relay)).equals(LARGE)).toBe(true);
      expect(relay.downloads.map(({ range }) => range)).toEqual([
        undefined,
        expect.stringMatching(/^bytes=[1-9]\d*-$/),
      ]);
    });

    it("refuses content that does not match the checksum, and caches none of it", async () => {
      await store.put("data", "sum", "right");
      const cwd = folderWith();
      const relay = await relayTo(store.endpoint, (answer, response, count) =>
        count > 2 ? answer.pipe(response) : response.end("wrong"),
      );
      expect((await cat("sum", relay, { cwd })).error).toContain("does not match its md5 checksum");
      expect(contentOf(await cat("sum", relay, { cwd })).toString()).toBe("right");
    });

    it.each([
      ["data/absent", "it does not exist"],
      ["no-bucket/file", "it does not exist"],
      ["data/a/../../public/ready", "its path has `.` or `..` as a folder or file name"],
      ["/file", "it has no valid bucket name"],
    ])("says why it cannot read %s", async (path, reason) => {
      const { error } = await run(CAT, {
        args: [`f=${scheme}://${path}`],
        config: configFor(store),
      });
      expect(error.split("\n")[0]).toBe(
        `main.wdl:2:20: ${scheme}://${path} cannot be read: ${reason}`,
      );
    });

    it("marks each request when the requester pays", async () => {
      await store.put("data", "paid", "paid");
      const relay = await relayTo(store.endpoint);
      const more = scheme === "gs" ? { billing_project: "lab" } : { requester_pays: true };
      expect(
        contentOf(await cat("paid", relay, { config: configFor(relay, more) })).toString(),
      ).toBe("paid");
      const marks = relay.requests.map(
        ({ url, headers }) => headers["x-amz-request-payer"] ?? /userProject=(\w+)/.exec(url)?.[1],
      );
      expect(marks).toEqual(Array(2).fill(scheme === "gs" ? "lab" : "requester"));
    });

    it("goes through the environment's proxy", async () => {
      await store.put("data", "proxied", "proxied");
      const proxy = await relayTo(store.endpoint);
      vi.stubEnv("http_proxy", proxy.endpoint);
      for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, "");
      expect(contentOf(await cat("proxied")).toString()).toBe("proxied");
      expect(proxy.downloads).toEqual([{ url: expect.stringContaining(store.endpoint) }]);
    });
  });
}

afterAll(() => Promise.all(Object.values(started).map((store) => store.stop())));

describe.runIf(hasS3)("AWS credentials", () => {
  const read = (url: string, config = {}) => {
    vi.stubEnv("AWS_ENDPOINT_URL", started.s3.endpoint);
    return run(CAT, { args: [`f=${url}`], config });
  };
  const forget = () => Object.keys(S3_KEYS).forEach((name) => vi.stubEnv(name, undefined));

  it("are not needed for a public bucket", async () => {
    forget();
    expect((await read("s3://public/ready")).error).toBeUndefined();
    expect((await read("s3://data/ready")).error).toContain("403 to a request without credentials");
  });

  it("come from a profile", async () => {
    forget();
    const keys = Object.entries(S3_KEYS).map(([name, value]) => `${name.toLowerCase()} = ${value}`);
    const folder = folderWith({ credentials: `[lab]\n${keys.join("\n")}\n` });
    vi.stubEnv("AWS_SHARED_CREDENTIALS_FILE", join(folder, "credentials"));
    vi.stubEnv("AWS_PROFILE", "lab");
    expect((await read("s3://data/ready")).error).toBeUndefined();
    vi.stubEnv("AWS_PROFILE", "lap");
    expect((await read("s3://data/ready")).error).toContain(
      "the AWS profile `lap` has no credentials",
    );
  });

  it("are not repeated when they are wrong", async () => {
    vi.stubEnv("AWS_SECRET_ACCESS_KEY", "mistyped");
    const { error } = await read("s3://data/ready");
    expect(error).toContain("403; check the credentials");
    expect(error).not.toMatch(/mistyped|test-key/);
  });

  it("are used only where the run's policy allows it", async () => {
    const urlPolicy = { allows: (url) => !url.endsWith("no"), allowsCredentials: () => false };
    expect((await read("s3://public/ready", { urlPolicy })).error).toBeUndefined();
    expect((await read("s3://data/ready", { urlPolicy })).error).toContain("--allowed-input-urls");
    expect((await read("s3://public/no", { urlPolicy })).error).toContain(
      "not among the URLs that the server allows",
    );
  });
});

describe.runIf(hasGcs)("Google's credentials", () => {
  async function tokensSent(config = {}) {
    await started.gs.put("data", "private", "private");
    const { endpoint, requests } = await relayTo(started.gs.endpoint);
    const { error } = await run(CAT, {
      args: ["f=gs://data/private"],
      config: { storage: { google: { endpoint } }, ...config },
    });
    return error ?? [...new Set(requests.map(({ headers }) => headers.authorization))];
  }

  /** Workload identity federation is the kind of credentials whose token server can be named. */
  async function logIn() {
    const tokens = await serve((_, response) =>
      response
        .setHeader("content-type", "application/json")
        .end('{"access_token": "abc", "expires_in": 3600}'),
    );
    const account = {
      type: "external_account",
      audience: "test",
      subject_token_type: "urn:ietf:params:oauth:token-type:jwt",
      token_url: tokens,
      credential_source: { file: join(folderWith({ subject: "jwt" }), "subject") },
    };
    vi.stubEnv(
      "GOOGLE_APPLICATION_CREDENTIALS",
      join(folderWith({ key: JSON.stringify(account) }), "key"),
    );
  }

  it("are sent if there are any, unless the run's policy forbids it", async () => {
    vi.stubEnv("HOME", folderWith());
    expect(await tokensSent()).toEqual([undefined]);
    await logIn();
    expect(await tokensSent()).toEqual(["Bearer abc"]);
    const urlPolicy = { allows: () => true, allowsCredentials: () => false };
    expect(await tokensSent({ urlPolicy })).toEqual([undefined]);
  });

  it("are reported without their text if they are broken", async () => {
    vi.stubEnv(
      "GOOGLE_APPLICATION_CREDENTIALS",
      join(folderWith({ key: '{"private_key": secret' }), "key"),
    );
    const error = await tokensSent();
    expect(error).toContain(
      "GOOGLE_APPLICATION_CREDENTIALS does not name a valid credentials file",
    );
    expect(error).not.toContain("secret");
  });
});
