import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { serve } from "../../test/object-stores.js";
import { hasChecksum } from "../src/storage/checksums.js";
import { mirroredPath, resolveMirrors } from "../src/storage/mirrors.js";
import { outputsOf, run } from "./running.js";

const CAT = `version 1.2
  task t { input { File f } command <<< cat "~{f}" >>> output { File out = stdout() } }`;

async function contentOf(url: string, options = {}) {
  return readFileSync((await outputsOf(CAT, { args: [`f=${url}`], ...options })).out);
}

/** Serves a text with an ETag and ranges. `downloads` has the range of each GET. */
async function serveText(
  textOf: (url: string) => string | undefined,
  { cut = Infinity, headers = {} } = {},
) {
  const downloads = [];
  const base = await serve(({ url, method, headers: { range } }, response) => {
    const text = textOf(url);
    if (method === "GET") downloads.push(range ?? "all");
    if (text === undefined) return response.writeHead(404).end();
    const [, start = 0, end = text.length - 1] = /(\d+)-(\d+)?/.exec(range ?? "") ?? [];
    const part = text.slice(Number(start), Number(end) + 1);
    response.writeHead(range ? 206 : 200, {
      etag: `"${text}"`,
      "content-length": part.length,
      ...(range && { "content-range": `bytes ${start}-${end}/${text.length}` }),
      ...headers,
    });
    if (method === "HEAD" || part.length <= cut) response.end(part);
    else response.write(part.slice(0, cut), () => setTimeout(() => response.destroy(), 200));
  });
  return { base, downloads };
}

describe("a file on a web server", () => {
  it.each([
    ["reads.fastq.gz", true],
    ["reads.bam", true],
    ["samples.txt", false],
    ["README", false],
  ])(
    "named %s and sent with `Content-Encoding: gzip` stays compressed: %s",
    async (name, isKept) => {
      const packed = gzipSync("text");
      const base = await serve((_, response) =>
        response
          .writeHead(200, {
            "content-encoding": "gzip",
            "content-length": packed.length,
            etag: '"1"',
          })
          .end(packed),
      );
      expect(await contentOf(`${base}/${name}`)).toEqual(isKept ? packed : Buffer.from("text"));
    },
  );

  it("is measured without a download, also if the server refuses HEAD", async () => {
    const { base, downloads } = await serveText(() => "12345");
    const signed = await serve(({ method }, response) =>
      response.writeHead(method === "HEAD" ? 403 : 302, { location: `${base}/f` }).end(),
    );
    const text = `version 1.1 workflow w { output { Float bytes = size(["${base}/f", "${signed}/f"]) } }`;
    expect(await outputsOf(text)).toEqual({ bytes: 10 });
    expect(downloads).toEqual(["bytes=0-0"]);
  });

  let count = 0;
  it.each([
    ["gives HEAD no length", (isHead) => (isHead ? { "content-length": 0 } : {})],
    ["has a new version each time", () => ({ etag: `"${count++}"` })],
    [
      "gives its MD5 in hex",
      () => ({ "content-md5": createHash("md5").update("text").digest("hex") }),
    ],
    ["hangs up on HEAD", (isHead) => (isHead ? undefined : {})],
  ])("is read from a server that %s", async (_, headersFor) => {
    const base = await serve(({ method }, response) => {
      const headers = headersFor(method === "HEAD");
      if (headers) response.writeHead(200, { "content-length": 4, ...headers }).end("text");
      else response.destroy();
    });
    const text = `version 1.1 workflow w { File f = "${base}/f" output { Float bytes = size(f)  String text = read_string(f) } }`;
    expect(await outputsOf(text)).toEqual({ bytes: 4, text: "text" });
  });

  it("that is optional and absent is `None` from WDL 1.2 on", async () => {
    const { base } = await serveText((url) => (url === "/a" ? "text" : undefined));
    const text = `version 1.2
      task t { input { File? f } command {} output { Boolean has = defined(f) } }
      workflow w {
        scatter (name in ["a", "b"]) { File? f = "${base}/" + name  call t { f } }
        output { Array[Boolean] has = t.has }
      }`;
    expect(await outputsOf(text)).toEqual({ has: [true, false] });
  });

  it("is resumed for as long as each try gets further", async () => {
    const { base, downloads } = await serveText(() => "abcdefgh", { cut: 3 });
    const config = { storage: { retries: 1 } };
    expect(String(await contentOf(`${base}/f`, { config }))).toBe("abcdefgh");
    expect(downloads).toEqual(["all", "bytes=3-", "bytes=6-"]);
  });

  it("is resumed by the next run, unless it has changed", async () => {
    let text = "abcde";
    const { base, downloads } = await serveText(() => text, { cut: 3 });
    const options = {
      cwd: folderWith(),
      args: [`f=${base}/f`],
      config: { storage: { retries: 0 } },
    };
    expect((await run(CAT, options)).error).toContain("cannot be read");
    expect(String(await contentOf("", options))).toBe("abcde");
    text = "new";
    expect(String(await contentOf("", options))).toBe("new");
    expect(downloads).toEqual(["all", "bytes=3-", "all"]);
  });

  it("is cached under any signature, and stays in its run when the cache is deleted", async () => {
    const { base, downloads } = await serveText(() => "text");
    const cwd = folderWith();
    const echo = "version 1.2 task t { input { File f } command {} output { File out = f } }";
    await contentOf(`${base}/f?X-Amz-Signature=1`, { cwd });
    const { out } = await outputsOf(echo, { cwd, args: [`f=${base}/f?X-Amz-Signature=2`] });
    expect(downloads).toEqual(["all"]);
    rmSync(join(cwd, "out/cache/downloads-v1"), { recursive: true });
    expect(readFileSync(out, "utf8")).toBe("text");
  });

  it("can be downloaded to one cache by two runs at once", async () => {
    const { base } = await serveText(() => "abcdefgh", { cut: 3 });
    const config = { storage: { cacheFolder: folderWith() } };
    const contents = await Promise.all([1, 2].map(() => contentOf(`${base}/f`, { config })));
    expect(contents.map(String)).toEqual(["abcdefgh", "abcdefgh"]);
    const files = readdirSync(config.storage.cacheFolder, { recursive: true, withFileTypes: true });
    expect(
      files
        .filter((entry) => entry.isFile())
        .map(({ name }) => name)
        .sort(),
    ).toEqual(["content", "stamp"]);
  });

  it("must match the digest that the server gives", async () => {
    const headers = {
      "repr-digest": `sha-256=:${createHash("sha256").update("good").digest("base64")}:`,
    };
    const { base } = await serveText((url) => url.slice(1), { headers });
    expect(String(await contentOf(`${base}/good`))).toBe("good");
    expect((await run(CAT, { args: [`f=${base}/evil`] })).error).toContain("its sha256 checksum");
  });

  it("cannot redirect to a URL that the run's policy forbids", async () => {
    const { base } = await serveText(() => "text");
    const allowed = await serve((_, response) =>
      response.writeHead(302, { location: `${base}/f` }).end(),
    );
    const urlPolicy = {
      allows: (url) => url.startsWith(`${allowed}/`),
      allowsCredentials: () => false,
    };
    const { error } = await run(CAT, { args: [`f=${allowed}/f`], config: { urlPolicy } });
    expect(error).toContain("redirects to a URL that is not allowed");
  });
});

it.each([
  ["crc32c", "e3069283"],
  ["crc32", "cbf43926"],
])("%s gives the standard check value", async (algorithm, hex) => {
  const path = join(folderWith({ f: "123456789" }), "f");
  const check = () =>
    hasChecksum(path, { algorithm, value: Buffer.from(hex, "hex") }, new AbortController().signal);
  expect(await check()).toBe(true);
  writeFileSync(path, "123456780");
  expect(await check()).toBe(false);
});

describe("a mirror", () => {
  it("replaces the download of the files that it has", async () => {
    const { base, downloads } = await serveText(() => "remote");
    const folder = folderWith({ "a b.txt": "local" });
    const config = { storage: { mirrors: { [`${base}/ref`]: folder } } };
    expect(String(await contentOf(`${base}/ref/a%20b.txt?v=1`, { config }))).toBe("local");
    expect(downloads).toEqual([]);
    for (const path of ["ref/other.txt", "refa%20b.txt"])
      expect(String(await contentOf(`${base}/${path}`, { config }))).toBe("remote");
  });

  it("keeps a file beside the index that it lacks", async () => {
    const { base } = await serveText(() => "remote");
    const config = { storage: { mirrors: { [base]: folderWith({ "s.bam": "local" }) } } };
    const text = `version 1.1 task t { input { File bam  File bai } command <<< cat ~{bam} ~{bam}.bai >>>
      output { String out = read_string(stdout()) } }`;
    const args = [`bam=${base}/s.bam`, `bai=${base}/s.bam.bai`];
    expect(await outputsOf(text, { args, config })).toEqual({ out: "localremote" });
  });

  it("never leads outside its folder", () => {
    const folder = join(folderWith({ "in/a": "", "in/b/a": "", a: "" }), "in");
    const segments = fc.array(fc.constantFrom("..", ".", "a", "b", "", "%2e%2e", "..%2f"), {
      maxLength: 5,
    });
    fc.assert(
      fc.property(fc.constantFrom("gs://b/", "https://h/"), segments, (prefix, parts) =>
        (mirroredPath({ [prefix]: folder }, prefix + parts.join("/")) ?? folder).startsWith(folder),
      ),
      { seed: 20, numRuns: 500 },
    );
    expect(mirroredPath({ "gs://b": folder }, "gs://b/b/a")).toBe(join(folder, "b/a"));
  });

  it("needs a URL and a folder that exists", () => {
    const cwd = folderWith({ "ref/a": "" });
    expect(resolveMirrors({ "gs://b": "ref" }, cwd)).toEqual({ "gs://b": join(cwd, "ref") });
    expect(() => resolveMirrors({ ref: "gs://b" }, cwd)).toThrow("`ref` is not an");
    expect(() => resolveMirrors({ "gs://b": "rf" }, cwd)).toThrow("does not exist");
  });
});

describe("a URL that cannot be read", () => {
  async function outcomeOf(body: string, args = []) {
    const { base } = await serveText((url) => (url.includes("absent") ? undefined : "text"));
    const { error, events } = await run(
      `version 1.1
      task first { command {} output { Boolean yes = true  Boolean no = false } }
      task later { input { Boolean ready  File f = "${base}/absent" } command {} }
      workflow w {
        input { Boolean flag = false  String root = "${base}" }
        meta { allowNestedInputs: true }
        call first
        ${body}
      }`,
      { args: args.map((argument) => argument.replace("BASE", base)) },
    );
    if (error !== undefined)
      return events.some(({ kind }) => kind === "started") ? "fails late" : "fails early";
    return events.some(({ message }) => /will fail if it needs/.test(message)) ? "warns" : "passes";
  }
  const CALL = "call later { input: ready = first.yes";

  it.each([
    [`${CALL} }`, [], "fails early"],
    [`${CALL} }`, ["w.later.f=BASE/there"], "passes"],
    [`${CALL}, f = root + "/there" }`, [], "passes"],
    [`${CALL}, f = root + "/absent" }`, [], "fails early"],
    [`${CALL}, f = "ftp://host/file" }`, [], "fails early"],
    [
      `scatter (name in ["there", "absent"]) { ${CALL}, f = "~{root}/~{name}" } }`,
      [],
      "fails early",
    ],
    [`scatter (i in range(0)) { ${CALL} } }`, [], "passes"],
    [`if (flag) { ${CALL} } }`, [], "passes"],
    [`if (flag) { ${CALL} } }`, ["flag=true"], "fails early"],
    [`if (first.no) { ${CALL} } }`, [], "warns"],
    ['File unused = root + "/absent"', [], "passes"],
  ])("in `%s` with %j %s", async (body, args, expected) => {
    expect(await outcomeOf(body, args)).toBe(expected);
  });

  it("is only a warning with `url_check: warn`", async () => {
    const { base } = await serveText(() => undefined);
    const options = { args: [`f=${base}/a`], config: { storage: { url_check: "warn" } } };
    const { error, events } = await run("version 1.1 workflow w { input { File f } }", options);
    expect(error).toBeUndefined();
    expect(events).toContainEqual({
      kind: "warning",
      message: expect.stringContaining("/a cannot be read"),
    });
  });

  it("is reported together with the others", async () => {
    const { base } = await serveText(() => undefined);
    const { error } = await run("version 1.1 task t { input { Array[File] all } command {} }", {
      args: [`all=["${base}/a", "${base}/b"]`],
    });
    expect(error.split("\n")).toEqual([
      expect.stringContaining("/a cannot be read"),
      expect.stringContaining("/b cannot be read"),
      expect.stringContaining("url_check: warn"),
    ]);
  });
});
