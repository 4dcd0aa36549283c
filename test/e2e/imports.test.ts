import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { promisify } from "node:util";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it, onTestFinished } from "vitest";
import { BIN, findings, isInstalled, wdlLint } from "../command.js";
import { hasCromwell, jarOf, JAVA } from "../cromwell/womtool.js";
import { editorWith, eventually } from "../editor.js";
import { folderWith } from "../folder.js";

const URL_PREFIX = "https://example.invalid/lab/pipelines/main/";
const task = (name: string, word: string) =>
  `task ${name} { command <<< echo ${word} >>> output { String said = read_string(stdout()) } }\n`;

const FILES = {
  ".wdllintrc": `extends: essential\nimport_map: { "${URL_PREFIX}": . }\n`,
  "flows/main.wdl": `version 1.0
import "../tasks/common.wdl"
import "${URL_PREFIX}qc/qc.wdl"
workflow main {
  call common.greet
  call qc.qc
  output { String both = greet.said + " " + qc.said }
}
`,
  "tasks/common.wdl": `version 1.0\n${task("greet", "hello")}`,
  "qc/qc.wdl":
    'version 1.0\nimport "lib/common.wdl"\nworkflow qc { call common.name output { String said = name.said } }\n',
  "qc/lib/common.wdl": `version 1.0\n${task("name", "world")}`,
};

describe("import_map", () => {
  it("makes every command read the local file", () => {
    const cwd = folderWith(FILES);
    expect(wdlLint(cwd, ["--offline"])).toEqual({ status: 0, stdout: "", stderr: "" });
    const run = wdlLint(cwd, [
      "--plugin",
      "@wdl-lint/engine",
      "run",
      "flows/main.wdl",
      "--offline",
      "--backend",
      "local",
    ]);
    expect(JSON.parse(run.stdout)).toEqual({ "main.both": "hello world" });
    wdlLint(cwd, ["doc", "-o", "site", "--offline"]);
    const [page] = execFileSync("find", ["site", "-name", "workflow.main.html"], {
      cwd,
      encoding: "utf8",
    }).split("\n");
    expect(readFileSync(join(cwd, page), "utf8")).toMatch(
      /<a class="call workflow" href="[^"]*workflow.qc.html"/,
    );
  });

  it("is followed by the cache, and says where a missing file was looked for", () => {
    const cwd = folderWith(FILES);
    const args = ["flows", "--offline", "--cache", "--cache-location", folderWith()];
    expect(findings(cwd, args)).toEqual([]);
    rmSync(join(cwd, "qc/qc.wdl"));
    expect(wdlLint(cwd, args).stdout).toContain(
      `is mapped to ${join(cwd, "qc/qc.wdl")}, which does not exist`,
    );
  });

  it.each(["main2/qc/qc.wdl", "main/..%2Fsecret.wdl"])("does not apply to %s", (path) => {
    const text = `version 1.0\nimport "${URL_PREFIX.replace("main/", path)}" as x\nworkflow w { call x.t }`;
    const config = `extends: essential\nimport_map: { "${URL_PREFIX.slice(0, -1)}": qc }`;
    const cwd = folderWith({
      ...FILES,
      ".wdllintrc": config,
      "w.wdl": text,
      "secret.wdl": "broken",
    });
    expect(findings(cwd, ["w.wdl", "--offline"])).toEqual([
      expect.stringContaining("UnreadImport"),
    ]);
  });

  it.each([
    ["{ tasks/: . }", ".wdllintrc:1:15: `tasks/` is not an `http` or `https` URL"],
    [`{ "${URL_PREFIX}": gone }`, "there is no folder `gone`"],
  ])("%s is an error", (map, message) => {
    expect(
      wdlLint(folderWith({ ...FILES, ".wdllintrc": `import_map: ${map}` }), []).stderr,
    ).toContain(message);
  });

  it("applies to the editor's findings and navigation", async () => {
    const editor = await editorWith(FILES, { args: ["--offline"] });
    await editor.open("flows/main.wdl");
    const [target] = [await editor.ask("definition", "flows/main.wdl", "call qc.|qc")].flat();
    expect(editor.show(target)).toBe("qc/qc.wdl:3 qc");
    await editor.replace("qc/qc.wdl", "workflow qc", "workflow renamed");
    await eventually(() => editor.findings("flows/main.wdl")).toContain("UnknownName qc");
  });

  it("is inferred for the repository's own files, but not for a pinned release", () => {
    const pinned = `version 1.0\nimport "${URL_PREFIX.replace("main", "v1.2")}qc/qc.wdl"\nworkflow w { call qc.qc }`;
    const cwd = folderWith({ ...FILES, "pinned.wdl": pinned });
    rmSync(join(cwd, ".wdllintrc"));
    wdlLint(cwd, ["config", "init", "--infer", "--offline"]);
    expect(readFileSync(join(cwd, ".wdllintrc"), "utf8")).toContain(
      `import_map:\n  "${URL_PREFIX}": "."\n\n`,
    );
  });
});

describe("deps", () => {
  it("lists imports at any depth", () => {
    const cwd = folderWith(FILES);
    expect(wdlLint(cwd, ["deps", "flows/main.wdl"])).toEqual({
      status: 0,
      stdout: "qc/lib/common.wdl\nqc/qc.wdl\ntasks/common.wdl\n",
      stderr: "",
    });
    const inner = [join(cwd, "qc/lib/common.wdl")];
    expect(JSON.parse(wdlLint(cwd, ["deps", "qc/qc.wdl", "--json"]).stdout)).toEqual([
      { filePath: join(cwd, "qc/qc.wdl"), directImports: inner, imports: inner },
    ]);
  });

  it("lists what a change affects, from any folder, and even for a deleted file", () => {
    const config = `${FILES[".wdllintrc"]}inputs: { in.json: flows/main.wdl }`;
    const cwd = folderWith({ ...FILES, ".wdllintrc": config, "in.json": "{}" });
    expect(wdlLint(cwd, ["deps", "--reverse", "qc/lib/common.wdl"])).toEqual({
      status: 0,
      stdout: "flows/main.wdl\nqc/lib/common.wdl\nqc/qc.wdl\n",
      stderr: "note: the change affects 2 workflows: `main` and `qc`\n",
    });
    rmSync(join(cwd, "tasks/common.wdl"));
    const filePath = join(cwd, "flows/main.wdl");
    expect(
      JSON.parse(wdlLint(join(cwd, "tasks"), ["deps", "-r", "common.wdl", "--json"]).stdout),
    ).toEqual({
      files: [filePath],
      workflows: [{ name: "main", filePath }],
      inputs: [join(cwd, "in.json")],
    });
    expect(wdlLint(cwd, ["deps", "flows"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("does not exist"),
    });
  });
});

describe("bundle", () => {
  const bundled = (cwd: string, file: string, options = {}) => {
    expect(wdlLint(cwd, ["bundle", file, "-o", "out.zip", "--offline"], options).status).toBe(0);
    return readFileSync(join(cwd, "out.zip"));
  };
  const contentOf = (zip) =>
    Object.fromEntries(
      Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, strFromU8(bytes)]),
    );

  it("flattens `../` and mapped imports into files that check without the map", () => {
    const content = contentOf(bundled(folderWith(FILES), "flows/main.wdl"));
    expect(Object.keys(content)).toEqual(["main.wdl", "common.wdl", "qc.wdl", "common_2.wdl"]);
    expect(content["qc.wdl"]).toContain('import "common_2.wdl" as common\n');
    expect(Object.values(content).join()).not.toMatch(/\.\.|https:/);
    expect(findings(folderWith(content), ["check", "--offline"])).toEqual([]);
  });

  it("keeps paths and text when they already work", () => {
    expect(contentOf(bundled(folderWith(FILES), "qc/qc.wdl"))).toEqual({
      "qc.wdl": FILES["qc/qc.wdl"],
      "lib/common.wdl": FILES["qc/lib/common.wdl"],
    });
  });

  it("gives the same bytes in another folder, at another time and in another time zone", () => {
    const other = folderWith(FILES);
    utimesSync(join(other, "flows/main.wdl"), 1e9, 1e9);
    expect(bundled(join(other, "flows"), "main.wdl", { env: { TZ: "Asia/Tokyo" } })).toEqual(
      bundled(folderWith(FILES), "flows/main.wdl"),
    );
  });

  it("writes nothing if an import is not available", () => {
    const cwd = folderWith({ ...FILES, ".wdllintrc": "" });
    expect(wdlLint(cwd, ["bundle", "flows/main.wdl", "--offline"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("import_map"),
    });
    expect(existsSync(join(cwd, "main.zip"))).toBe(false);
    expect(wdlLint(cwd, ["bundle", "qc/qc.wdl", "-o", "qc/qc.wdl"]).status).toBe(2);
  });

  it.runIf(hasCromwell).each([
    ["flows/main.wdl", "main.wdl", { "main.both": "hello world" }],
    ["qc/qc.wdl", "qc.wdl", { "qc.said": "world" }],
  ])("of %s runs on Cromwell", { timeout: 300_000 }, async (file, name, outputs) => {
    const zip = bundled(folderWith(FILES), file);
    const cwd = folderWith({ [name]: contentOf(zip)[name], "imports.zip": zip });
    const options = [
      "-XX:TieredStopAtLevel=1",
      "-Ddocker.hash-lookup.enabled=false",
      "-jar",
      jarOf("cromwell"),
    ];
    await promisify(execFile)(
      JAVA,
      [...options, "run", name, "--imports", "imports.zip", "-m", "run.json"],
      { cwd },
    );
    expect(JSON.parse(readFileSync(join(cwd, "run.json"), "utf8")).outputs).toEqual(outputs);
  });
});

describe("a proxy", () => {
  const LIBRARY = `version 1.0\n${task("t", "x")}`;

  async function listening(handler, keys) {
    const server = keys ? createSecureServer(keys, handler) : createServer(handler);
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close().closeAllConnections());
    return { server, host: `127.0.0.1:${server.address().port}` };
  }

  function checkImporting(url: string, env: object) {
    const cwd = folderWith({
      "w.wdl": `version 1.0\nimport "${url}" as lib\nworkflow w { call lib.t }`,
    });
    const others = Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name));
    const options = { cwd, env: { ...Object.fromEntries(others), XDG_CACHE_HOME: cwd, ...env } };
    return promisify(execFile)(process.execPath, [BIN, "check", "-q"], options).catch(
      (error) => error,
    );
  }

  it("gets the requests, with its credentials, unless NO_PROXY names the host", async () => {
    const seen = [];
    const origin = await listening((_, response) => seen.push("direct") && response.end(LIBRARY));
    const proxy = await listening(({ url, headers }, response) => {
      seen.push(`${url} ${headers["proxy-authorization"]}`);
      if (url.endsWith("old.wdl")) response.writeHead(302, { location: "lib.wdl" }).end();
      else response.end(LIBRARY);
    });
    const url = `http://${origin.host}/old.wdl`;
    const HTTP_PROXY = `http://me:secret@${proxy.host}`;
    expect((await checkImporting(url, { HTTP_PROXY })).stdout).toBe("");
    expect(
      (await checkImporting(url, { HTTP_PROXY, NO_PROXY: "example.org,127.0.0.1" })).stdout,
    ).toBe("");
    const credentials = `Basic ${btoa("me:secret")}`;
    expect(seen).toEqual([
      `${url} ${credentials}`,
      `${url.replace("old", "lib")} ${credentials}`,
      "direct",
    ]);
  });

  it("is named when it is the problem", async () => {
    const { host } = await listening((_, response) => response.writeHead(407).end());
    const errorWith = async (env: object) =>
      (await checkImporting(`http://${host}/a.wdl`, env)).stdout;
    expect(await errorWith({ HTTP_PROXY: host })).toContain("needs a valid user name and password");
    expect(await errorWith({ HTTP_PROXY: `http://u:100%@${host}` })).toContain(
      "HTTP_PROXY has a bare `%`",
    );
    expect(await errorWith({ ALL_PROXY: `socks5://${host}` })).toContain(
      "the proxy in ALL_PROXY is not",
    );
  });

  it.runIf(isInstalled("openssl", "version"))(
    "tunnels https, and its refusal is reported",
    async () => {
      const folder = folderWith();
      const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"];
      const request = [
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-keyout",
        "key",
        "-out",
        "cert",
      ];
      execFileSync("openssl", [...request, ...subject], { cwd: folder, stdio: "ignore" });
      const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(folder, name)));
      const origin = await listening((_, response) => response.end(LIBRARY), { key, cert });
      const proxy = await listening(() => undefined);
      const tunnels = [];
      proxy.server.on("connect", ({ url }, socket) => {
        if (tunnels.push(url) > 1) return void socket.end("HTTP/1.1 407 No\r\n\r\n");
        socket.write("HTTP/1.1 200 OK\r\n\r\n");
        pipeline(
          socket,
          connect(origin.server.address().port, "127.0.0.1"),
          socket,
          () => undefined,
        );
      });
      const env = { https_proxy: proxy.host, NODE_EXTRA_CA_CERTS: join(folder, "cert") };
      expect((await checkImporting(`https://${origin.host}/lib.wdl`, env)).stdout).toBe("");
      expect((await checkImporting(`https://${origin.host}/lib.wdl`, env)).stdout).toContain(
        "needs a valid user name",
      );
      expect(tunnels).toEqual([origin.host, origin.host]);
    },
  );
});
