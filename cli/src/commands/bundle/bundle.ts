import { basename, resolve } from "node:path";
import { countOf, type CommandContext, type Model } from "@wdl-lint/core";
import { zipSync } from "fflate";
import { EXIT, UsageError } from "../../exit.js";
import { printProblem } from "../../terminal/output.js";
import { withImports } from "../../with-imports.js";
import { writeFile } from "../../write-file.js";
import { modelOfFile } from "../one-file.js";
import { membersOf } from "./layout.js";

/** A zip file stores local time, so this gives the same bytes in every time zone. */
const FIXED_TIME = new Date(1980, 0, 2);

/** `wdl-lint bundle`. */
export default async function bundle({
  arguments: [file = ""],
  options,
  linter,
  cwd,
  output,
}: CommandContext): Promise<number> {
  const zip =
    typeof options.output === "string"
      ? options.output
      : `${basename(file).replace(/\.wdl$/i, "")}.zip`;
  if (!/\.zip$/i.test(zip))
    throw new UsageError(`the name of the bundle must end in \`.zip\`, unlike \`${zip}\``);
  const root = await modelOfFile(linter, file, Boolean(options.offline));
  const [, ...imported] = withImports([root]);
  const broken = [root, ...imported].filter((model) => errorsOf(model).length > 0);
  for (const model of broken) await output.showErrors(model, errorsOf(model));
  if (broken.length > 0) {
    printProblem("error", "no bundle was written, because the workflow has errors");
    return EXIT.failed;
  }

  const members = membersOf([root, ...imported]);
  const files = Object.fromEntries(members.map(({ name, text }) => [name, Buffer.from(text)]));
  await writeFile(resolve(cwd, zip), Buffer.from(zipSync(files, { mtime: FIXED_TIME })));
  const [main] = members;
  printProblem(
    "note",
    `wrote ${zip}, with ${main?.name} and ${countOf(imported.length, "import")}`,
  );
  if (main?.text !== root.source.text)
    printProblem(
      "note",
      `the imports of ${main?.name} were rewritten, so submit the copy that is in the bundle`,
    );
  return EXIT.passed;
}

function errorsOf({ diagnostics, imports }: Model): Model["diagnostics"] {
  const unread = imports.flatMap(({ node, unread: reason }) => {
    const message = `this import is needed, but ${reason}; an \`import_map\` can point it to a local folder`;
    return reason === undefined ? [] : ({ ...node.uri, code: "BrokenImport", message } as const);
  });
  return [...diagnostics, ...unread];
}
