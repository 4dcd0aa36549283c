import { countOf, type CommandContext } from "@wdl-lint/core";
import { rebuildIndex } from "../provenance/index-links.js";
import { withOutputFolder } from "./setup.js";

export default async function rebuild(context: CommandContext): Promise<number> {
  const { count, faults } = await withOutputFolder(context, { create: false }, rebuildIndex);
  for (const fault of faults) context.output.log(`error: ${fault}`);
  context.output.log(`made ${countOf(count, "link")}`);
  return faults.length > 0 ? 1 : 0;
}
