import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { CommandContext } from "@wdl-lint/core";
import { UsageError } from "../exit.js";

/** The folder of the `wdl-lint` package. The running code is in its `dist/`. */
const INSTALLATION = dirname(dirname(fileURLToPath(import.meta.url)));
const TEMPLATE = join(INSTALLATION, "plugin-template");

/** npm does not pack a `.gitignore`, and tools would take the other two for a real package's. */
const RENAMED = new Map([
  ["_gitignore", ".gitignore"],
  ["_package.json", "package.json"],
  ["_tsconfig.json", "tsconfig.json"],
]);

/** `wdl-lint new-plugin`. The pack's folder appears complete or not at all. */
export default function createPlugin({
  arguments: [given = ""],
  cwd,
  output,
}: CommandContext): void {
  const [, scope = "", name] =
    /^(@[a-z\d][a-z\d._-]*\/)?(?:wdl-lint-plugin-)?([a-z\d][a-z\d_-]{0,99})(?<![_-])$/.exec(
      given,
    ) ?? [];
  if (name === undefined) {
    throw new UsageError(
      `\`${given}\` is not a valid name; use lowercase letters, digits and hyphens, as in \`acme\` or \`@lab/qc\``,
    );
  }
  const folderName = `wdl-lint-plugin-${name}`;
  const folder = join(realpathSync(cwd), folderName);
  if (existsSync(folder)) throw new UsageError(`\`${folderName}\` already exists`);
  const values = new Map([
    ["PACKAGE_NAME", scope + folderName],
    ["RULE_PREFIX", scope + name],
    // It is a part of a JSON string.
    [
      "INSTALLATION_PATH",
      JSON.stringify(relative(folder, INSTALLATION).split(sep).join("/")).slice(1, -1),
    ],
  ]);

  let scratch: string | undefined;
  try {
    scratch = mkdtempSync(join(cwd, `.${folderName}-`));
    const draft = join(scratch, folderName);
    copyTemplate(TEMPLATE, draft, values);
    // `npm install` would make the same link.
    mkdirSync(join(draft, "node_modules"));
    symlinkSync(INSTALLATION, join(draft, "node_modules/wdl-lint"), "junction");
    renameSync(draft, folder);
  } catch (error) {
    const reason =
      error instanceof Error ? error.message.replace(/^\w+: |, \w+ '.*/g, "") : String(error);
    throw new UsageError(`\`${folderName}\` cannot be created: ${reason}`);
  } finally {
    if (scratch !== undefined) rmSync(scratch, { recursive: true, force: true });
  }
  output.log(`Created ${folderName}. To test it:

  cd ${folderName}
  npm test

To use it, add this to your .wdllintrc:

  plugins: [./${folderName}]
  extends: ["${scope}${name}/recommended"]`);
}

function copyTemplate(from: string, to: string, values: ReadonlyMap<string, string>): void {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [
      join(from, entry.name),
      join(to, RENAMED.get(entry.name) ?? entry.name),
    ];
    if (entry.isDirectory()) copyTemplate(source, target, values);
    else
      writeFileSync(
        target,
        readFileSync(source, "utf8").replace(
          /\b[A-Z]+_[A-Z]+\b/g,
          (word) => values.get(word) ?? word,
        ),
      );
  }
}
