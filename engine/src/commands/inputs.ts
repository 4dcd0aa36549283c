import type { CommandContext } from "@wdl-lint/core";
import { parse, stringify } from "yaml";
import { chooseTarget } from "../inputs/target.js";
import { templateOf, type TemplateOptions } from "../inputs/template.js";
import { toJson } from "../values/json.js";
import { loadProgram, targetNameIn } from "./load.js";

interface InputsFlags extends TemplateOptions {
  readonly yaml?: boolean;
}

export default async function printTemplate(context: CommandContext): Promise<number> {
  const flags: InputsFlags = context.options;
  const program = await loadProgram(context);
  if (!program) return 1;
  const json = toJson(
    templateOf(program, chooseTarget(program.root, targetNameIn(context.options), []), flags),
    {
      indent: "  ",
    },
  );
  context.output.print(flags.yaml ? asYaml(json) : `${json}\n`);
  return 0;
}

/** A comment key becomes a comment. */
function asYaml(json: string): string {
  const entries = Object.entries(parse(json, { intAsBigInt: true }) as Record<string, unknown>);
  return entries
    .map(([key, value]) =>
      key.startsWith("#")
        ? `# ${key.slice(1)}: ${String(value)}\n`
        : stringify({ [key]: value }, { lineWidth: 0 }),
    )
    .join("");
}
