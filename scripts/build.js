// Bundles each package with its third-party code, which Node loads many times faster than the
// same code as hundreds of files. Packages import each other only through their `exports`.
import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

const LIBRARIES = ["core", "rules", "formatter", "prettier-plugin-wdl", "doc", "engine", "cli"];

const COMMON = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20.19",
  mainFields: ["module", "main"],
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
};

// cosmiconfig asks for it only to read a `.ts` config.
const NEVER_BUNDLED = ["typescript"];

/** For libraries whose packages have no file of their licence. */
const NOTICES = {
  "@viz-js/viz": `Copyright (c) Michael Daines. It holds in object code Expat (MIT, https://libexpat.github.io)
and Graphviz, unchanged, whose licence is the Eclipse Public License (https://graphviz.org/license/)
and whose source is at https://graphviz.org/download/source/.`,
};

// A package's entry points, apart from its index. The language server stays out of the command's script.
const PROGRAMS = {
  core: [
    { in: "core/src/inputs.ts", out: "inputs" },
    { in: "core/src/proxy.ts", out: "proxy" },
  ],
  cli: [
    { in: "cli/src/lsp/server.ts", out: "lsp-server" },
    { in: "cli/src/lsp/worker/main.ts", out: "lsp-worker" },
  ],
};

// What a package needs beside its modules. Each function gives the files that its output holds.
const ASSETS = { doc: buildSiteAssets, rules: buildPythonChecker };

async function buildLibrary(folder) {
  const { dependencies = {}, peerDependencies = {} } = readJson(join(root, folder, "package.json"));
  const dist = join(root, folder, "dist");
  for (const name of namesIn(dist)) if (name !== "types") rmSync(join(dist, name));
  const { metafile } = await build({
    ...COMMON,
    entryPoints: [{ in: `${folder}/src/index.ts`, out: "index" }, ...(PROGRAMS[folder] ?? [])],
    outdir: dist,
    splitting: true,
    format: "esm",
    external: [...Object.keys({ ...dependencies, ...peerDependencies }), ...NEVER_BUNDLED],
    // The bundled CommonJS libraries expect a `require`.
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module";\nconst require = __createRequire(import.meta.url);',
    },
    define: { __filename: "import.meta.filename" },
  });
  const assets = (await ASSETS[folder]?.(dist)) ?? {};
  writeLicences(dist, Object.keys({ ...metafile.inputs, ...assets }));
  return Object.keys(metafile.inputs);
}

/** The script and the stylesheet of the sites that `doc` makes. Gives the files that they hold. */
async function buildSiteAssets(dist) {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["doc/browser/site.ts", "doc/browser/site.css"],
    outdir: dist,
    platform: "browser",
    target: "es2022",
    minify: true,
    banner: { js: "/* Holds MiniSearch, © Luca Ongaro, under the MIT licence. */" },
  });
  return metafile.inputs;
}

/** The process that checks Python. Ruff's loader reads its WebAssembly from the script's folder. */
async function buildPythonChecker(dist) {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["rules/src/embedded/python/checker/main.ts"],
    outfile: join(dist, "python-checker.cjs"),
    format: "cjs",
  });
  const wasm = "ruff_wasm_bg.wasm";
  const require = createRequire(join(root, "rules/package.json"));
  copyFileSync(require.resolve(`@astral-sh/ruff-wasm-nodejs/${wasm}`), join(dist, wasm));
  return metafile.inputs;
}

/** What the command's script has instead of the modules that `doc/src/index.ts` loads on demand. */
const DOC_STUBS = {
  "./command.js": `export default async (context) => {
    const { default: plugin } = await import("@wdl-lint/doc");
    return (await plugin.commands.doc.load()).default(context);
  };`,
  "./diagram/standalone.js": `export const graphOf = async (...given) =>
    (await import("@wdl-lint/doc")).graphOf(...given);`,
};

/** The script declares `doc`, and takes the rest of it from its package when it is called. */
const DOC_APART = {
  name: "doc-apart",
  setup(bundler) {
    const namespace = "doc-apart";
    bundler.onResolve(
      { filter: /^\.\/(?:command|diagram\/standalone)\.js$/ },
      ({ path, importer }) =>
        importer === join(root, "doc/src/index.ts") ? { path, namespace } : undefined,
    );
    bundler.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: DOC_STUBS[path] }));
  },
};

/** The command is one script, with the packages that it depends on. See cli/src/start.ts. */
async function buildCommand(libraryInputs) {
  const dist = join(root, "cli/dist");
  const sources = LIBRARIES.map((folder) => [
    readJson(join(root, folder, "package.json")).name,
    `./${folder}/src/index.ts`,
  ]);
  const { metafile, outputFiles } = await build({
    ...COMMON,
    entryPoints: ["cli/src/process.ts"],
    format: "iife",
    alias: {
      ...Object.fromEntries(sources),
      "@wdl-lint/core/inputs": "./core/src/inputs.ts",
      "@wdl-lint/core/proxy": "./core/src/proxy.ts",
      "prettier/doc": "./node_modules/prettier/doc.mjs",
    },
    // Prettier finds its own parsers and the user's config at run time. Its builders stand alone.
    external: [...NEVER_BUNDLED, "prettier"],
    define: { "import.meta.url": "__url", __filename: "__url" },
    plugins: [DOC_APART],
    // Code that comes from V8's cache cannot use `import()`. See `load` in cli/src/start.ts.
    supported: { "dynamic-import": false },
    banner: { js: '(function (require, __url) {"use strict";' },
    footer: { js: "})" },
    // Short names start the command about 4% faster. Long ones make stack traces and profiles readable.
    minifyIdentifiers: !process.env.WDL_LINT_DEBUG,
    write: false,
  });
  writeFileSync(join(dist, "program.js"), asAscii(outputFiles[0].text));
  writeLicences(dist, [...libraryInputs, ...Object.keys(metafile.inputs)]);

  const entryPoints = ["cli/src/bin.ts", "cli/src/start.ts"];
  await build({
    ...COMMON,
    entryPoints,
    outdir: dist,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
  });
  // What is cached is the code that a run has needed, so files with many features and findings are
  // linted for it. V8 takes it only under the flags that it was made with, so they must not change.
  const warmUp = `
    const { start, CODE_CACHE } = require("./cli/dist/start.cjs");
    process.argv = ["node", "wdl-lint", "examples", "core/test/sample.wdl", "--skip-config-search", "--no-ignore", "--no-baseline", "--all-lint-rules"];
    require("node:v8").setFlagsFromString = () => {};
    const script = start();
    process.on("exit", () => require("node:fs").writeFileSync(CODE_CACHE, script.createCachedData()));`;
  execFileSync(process.execPath, ["--input-type=commonjs", "--eval", warmUp], {
    cwd: root,
    stdio: "pipe",
  });
}

/**
 * V8 keeps a script that is all ASCII in half the memory, which starts the command about 9% faster.
 * esbuild has no option to escape the characters in regular expressions and comments.
 */
function asAscii(code) {
  const escaped = code.replace(
    /[^\0-\x7f]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  if (escaped === code) throw new Error("The bundle is all ASCII already. Remove `asAscii`.");
  return escaped;
}

function writeLicences(dist, inputs) {
  const folders = inputs.flatMap(
    (input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = readJson(join(root, folder, "package.json"));
    const file = namesIn(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(join(root, folder, file), "utf8").trim() : "";
    return `${name} ${version} (${license})\n\n${text || (NOTICES[name] ?? "")}\n`;
  });
  if (notices.length > 0) writeFileSync(join(dist, "THIRD-PARTY.txt"), notices.join("\n\n"));
}

function readJson(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}

function namesIn(folder) {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

const inputs = await Promise.all(LIBRARIES.map(buildLibrary));
await buildCommand(inputs[LIBRARIES.indexOf("cli")]);

// The type declarations. Their output goes to standard error, since `npm pack` owns standard output.
if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--build"], { cwd: root, stdio: ["ignore", 2, 2] });
}
