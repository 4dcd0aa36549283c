import { countOf, type CommandContext } from "@wdl-lint/core";
import { isUrl } from "../storage/urls.js";
import { pathsIn } from "../values/value.js";
import { loadInvocation } from "./load.js";

/** Any URL passes, so that the inputs for an engine in the cloud can be checked too. */
export default async function validate(context: CommandContext): Promise<number> {
  const invocation = await loadInvocation(context, { allowsAnyUrl: true });
  if (!invocation) return 1;
  const urls = pathsIn([...invocation.inputs.values.values()]).filter(({ path }) => isUrl(path));
  const rest = urls.length > 0 ? `; ${countOf(urls.length, "URL")} not looked up` : "";
  context.output.log(`the inputs of \`${invocation.target.name}\` are valid${rest}`);
  return 0;
}
