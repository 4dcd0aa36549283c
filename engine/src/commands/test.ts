import { SetupError, type CommandContext } from "@wdl-lint/core";

const MARKDOWN_FLAGS = ["data", "extract"];
const SHARED_FLAGS = ["filter", "backend", "offline"];

/** The two kinds of test have only the name of the command in common, so each is loaded alone. */
export default async function test(context: CommandContext): Promise<number> {
  const { arguments: paths, options } = context;
  const isMarkdown = paths.some((path) => /\.(?:md|markdown)$/i.test(path));
  if (isMarkdown && paths.length > 1)
    throw new SetupError("a Markdown file is tested alone, with no other path");
  // These two are true until their `--no-` flag is given.
  const { clean, ignore, ...given } = options;
  const negated = [...(clean ? [] : ["noClean"]), ...(ignore ? [] : ["noIgnore"])];
  const stray = [...Object.keys(given), ...negated].find(
    (name) => !SHARED_FLAGS.includes(name) && MARKDOWN_FLAGS.includes(name) !== isMarkdown,
  );
  if (stray !== undefined) {
    const flag = stray.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new SetupError(`\`--${flag}\` is ${isMarkdown ? "not" : "only"} for a Markdown file`);
  }
  const command = await (isMarkdown ? import("./test-markdown.js") : import("./test-units.js"));
  return command.default(context);
}
