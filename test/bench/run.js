// Times wdl-lint beside its peers: npm run bench -- CORPUS [--site FOLDER] [--file FILE] [--only TEXT]
import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { isOnPath, MACHINE, measure, medians, newFolder, textOf, wdlLint } from "./timing.js";

const text = { type: "string" };
const { values: flags, positionals } = parseArgs({
  options: { site: text, file: text, only: text },
  allowPositionals: true,
});
if (positionals.length !== 1) {
  console.error("usage: npm run bench -- CORPUS [--site FOLDER] [--file FILE] [--only TEXT]");
  process.exit(2);
}

const given = (path) => resolve(process.env.INIT_CWD ?? "", path);

const wdlFilesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".wdl"));

function copyOf(path) {
  const copy = newFolder();
  cpSync(given(path), copy, { recursive: true });
  // The peers have no offline mode, and would fetch it.
  const remote = wdlFilesIn(copy).find((name) =>
    /^\s*import\s+["']http/m.test(readFileSync(join(copy, name), "utf8")),
  );
  if (remote) throw new Error(`${remote} imports a URL; leave it and its importers out`);
  return copy;
}

const corpus = copyOf(positionals[0]);
const files = wdlFilesIn(corpus);
const words = (line) => line.split(" ");
const ours = (line, ...rest) => wdlLint(...words(line), "-s", "--offline", ...rest);
const [site, theirSite] = [newFolder(), newFolder()];
const CACHED = ours("lint --cache");

const ROWS = [
  {
    work: "lint, with ShellCheck",
    own: ours("lint"),
    peer: words("sprocket lint -s ."),
    rounds: 3,
  },
  {
    work: "the same with --cache, after an edit",
    own: CACHED,
    peer: words("sprocket lint -s ."),
    rounds: 3,
    before() {
      measure(CACHED, corpus);
      appendFileSync(join(corpus, files[files.length >> 1]), "# An edit.\n");
    },
  },
  {
    work: "lint, without ShellCheck",
    own: ours("lint --except ShellCheck"),
    peer: words("sprocket lint -s --off ShellCheck ."),
  },
  { work: "check", own: ours("check"), peer: words("sprocket check -s .") },
  {
    work: "check, beside miniwdl",
    own: ours("check"),
    peer: [
      "sh",
      "-c",
      "find . -name '*.wdl' -print0 | xargs -0 -P 2 -n 20 miniwdl check --no-shellcheck --no-quant-check; true",
    ],
    needs: "miniwdl",
    rounds: 1,
  },
  {
    work: "format --check",
    own: wdlLint(...words("format -s --check")),
    peer: words("sprocket format -s check ."),
  },
  flags.site && {
    work: "doc",
    cwd: copyOf(flags.site),
    own: wdlLint("doc", "--offline", "--output", site),
    peer: [...words("sprocket dev doc --output"), theirSite],
    before() {
      for (const folder of [site, theirSite]) rmSync(folder, { recursive: true, force: true });
    },
    rounds: 5,
  },
  flags.file && {
    work: "lint one file, without ShellCheck",
    cwd: dirname(given(flags.file)),
    own: ours("lint --except ShellCheck", basename(flags.file)),
    peer: [process.execPath, "-e", "0"],
    rounds: 21,
  },
];

console.log(`${MACHINE}; ${files.length} files`);
for (const row of ROWS.filter((row) => row?.work.includes(flags.only ?? ""))) {
  const { work, own, peer, needs = peer[0], cwd = corpus, rounds = 11, before } = row;
  const ways = [() => (before?.(), measure(own, cwd))];
  if (isOnPath(needs)) ways.push(() => measure(peer, cwd));
  const [mine, theirs] = medians(ways, rounds);
  const comparison = theirs
    ? `${(mine.seconds / theirs.seconds).toFixed(3)} × ${basename(needs)} (${textOf(theirs)})`
    : `${needs} is not on PATH`;
  console.log(`${work}: ${textOf(mine)}, ${comparison}; medians of ${rounds}`);
}
