import { join } from "node:path";
import { analyzeAll, countOf, printable, type CommandContext } from "@wdl-lint/core";
import { shown } from "./file-system.js";
import { optionsOf } from "./options.js";
import { readWorkspace } from "./reading/workspace.js";
import { buildSite } from "./site/build.js";
import { OutputFolder } from "./site/output-folder.js";

export default async function document(context: CommandContext): Promise<number> {
  const { linter, output, cwd } = context;
  const options = await optionsOf(context);
  const folder = new OutputFolder(options.output, shown(options.output, cwd));

  const { files, notices } = await linter.findFiles([shown(options.workspace, cwd)]);
  for (const { message, isFailure } of notices) {
    output.log(`${isFailure ? "error" : "note"}: ${message}`);
  }
  const models = await analyzeAll(files, options.imports);
  const parsed = models.filter(({ source }) => source.diagnostics.length === 0);
  for (const model of models) {
    const { diagnostics } = model.source;
    if (diagnostics.length > 0) await output.showErrors(model, diagnostics);
  }
  const unparsed = models.length - parsed.length;
  if (unparsed > 0)
    output.log(`error: the site lacks ${countOf(unparsed, "file")} with such errors`);
  if (parsed.length === 0) {
    output.log("error: there is nothing to document, so nothing is written");
    return files.length === 0 ? 2 : 1;
  }

  const workspace = readWorkspace(parsed, options);
  const warn = (message: string): void => output.log(`warning: ${message}`);
  folder.publish(await buildSite(workspace, options, { linter, warn }));
  const home = printable(shown(join(options.output, "index.html"), cwd));
  output.print(`Documented ${countOf(parsed.length, "file")}: ${home}\n`);
  return unparsed > 0 || notices.some(({ isFailure }) => isFailure) ? 1 : 0;
}
