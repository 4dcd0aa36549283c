// Bundles each package with its third-party code, which Node loads many times faster than the
// same code as hundreds of files. Packages import each other only through their `exports`.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

const ENTRY_POINTS = {
  core: ["index"],
  rules: ["index"],
  cli: ["index", "bin"],
};

// The bundled CommonJS libraries expect a `require`.
const BANNER = `import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);`;

async function bundle(folder, entries) {
  const { dependencies = {}, peerDependencies = {} } = readJson(join(root, folder, "package.json"));
  const dist = join(root, folder, "dist");
  for (const name of namesIn(dist)) if (name !== "types") rmSync(join(dist, name));
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: entries.map((entry) => `${folder}/src/${entry}.ts`),
    outdir: dist,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    mainFields: ["module", "main"],
    // cosmiconfig asks for TypeScript only to read a `.ts` config.
    external: [...Object.keys({ ...dependencies, ...peerDependencies }), "typescript"],
    banner: { js: BANNER },
    define: { __filename: "import.meta.filename" },
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
  });
  writeLicences(dist, Object.keys(metafile.inputs));
}

function writeLicences(dist, inputs) {
  const folders = inputs.flatMap(
    (input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = readJson(join(root, folder, "package.json"));
    const file = namesIn(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(join(root, folder, file), "utf8").trim() : "";
    return `${name} ${version} (${license})\n\n${text}\n`;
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

await Promise.all(Object.entries(ENTRY_POINTS).map(([folder, entries]) => bundle(folder, entries)));

// The type declarations. Their output goes to standard error, since `npm pack` owns standard output.
if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--build"], { cwd: root, stdio: ["ignore", 2, 2] });
}
