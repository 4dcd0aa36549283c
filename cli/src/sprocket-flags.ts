import { Option, type Command } from "commander";
import { printProblem } from "./terminal/output.js";

/** Flags of older Sprocket releases that scripts still have, with the reason why each has no effect. */
const WITHOUT_EFFECT = [
  ["doc", "--prioritize-workflows-view", "the site has only one view"],
  ["run", "--overwrite", "each run gets a new folder"],
] as const;

/** Their older names for flags of ours, with the key of ours among the options. */
const RENAMED = [
  ["run", "--output <folder>", "outputDir"],
  ["run", "-e <name>", "entrypoint"],
] as const;

/** Adds those flags as hidden ones, unless a plugin's command of the same name has them. */
export function addOldSprocketFlags(program: Command): void {
  const add = (
    name: string,
    flags: string,
    use: (command: Command, value: unknown) => void,
  ): void => {
    const command = program.commands.find((other) => other.name() === name);
    const option = new Option(flags).hideHelp();
    const flag = option.long ?? option.short;
    if (!command || command.options.some(({ short, long }) => short === flag || long === flag))
      return;
    command.addOption(option).hook("preAction", () => {
      const value: unknown = command.getOptionValue(option.attributeName());
      if (value !== undefined) use(command, value);
    });
  };
  for (const [name, flag, reason] of WITHOUT_EFFECT)
    add(name, flag, () => printProblem("note", `\`${flag}\` has no effect, because ${reason}`));
  for (const [name, flags, key] of RENAMED)
    add(name, flags, (command, value) => void command.setOptionValue(key, value));
}
