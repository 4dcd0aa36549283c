import { extname, resolve } from "node:path";
import { didYouMean, type CommandContext } from "@wdl-lint/core";
import { graphOf, type GraphFormat } from "@wdl-lint/doc";
import { EXIT, UsageError } from "../exit.js";
import { writeFile } from "../write-file.js";
import { modelOfFile } from "./one-file.js";

const FORMATS: readonly GraphFormat[] = ["mermaid", "dot", "svg"];

const BY_EXTENSION = new Map<string, GraphFormat>([
  [".dot", "dot"],
  [".gv", "dot"],
  [".svg", "svg"],
]);

/** `wdl-lint graph`. */
export default async function printGraph({
  arguments: [file = ""],
  options,
  linter,
  cwd,
  output,
}: CommandContext): Promise<number> {
  const path = typeof options.output === "string" ? options.output : undefined;
  if (path !== undefined && /\.(?:wdl|png|pdf|jpe?g)$/i.test(path))
    throw new UsageError(
      `the graph cannot be written to \`${path}\`; use a name that ends in .mmd, .dot or .svg`,
    );
  const wanted =
    typeof options.format === "string"
      ? options.format
      : (BY_EXTENSION.get(extname(path ?? "").toLowerCase()) ?? "mermaid");
  const format = FORMATS.find((known) => known === wanted.toLowerCase());
  if (!format) {
    const advice = didYouMean(wanted, FORMATS) || `; choose from ${FORMATS.join(", ")}`;
    throw new UsageError(`there is no graph format named \`${wanted}\`${advice}`);
  }
  // The order of the calls depends only on this file.
  const model = await modelOfFile(linter, file, true);
  const { diagnostics } = model.source;
  await output.showErrors(model, diagnostics);
  if (diagnostics.length > 0) return EXIT.failed;
  if (!model.workflow) throw new UsageError(`\`${file}\` has no workflow`);
  const text = await graphOf(model, format);
  if (path === undefined) output.print(text);
  else await writeFile(resolve(cwd, path), text);
  return EXIT.passed;
}
