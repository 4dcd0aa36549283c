import type { CommandModel, Edit, Shell, SourceFile } from "@wdl-lint/core";
import { statusHolderOf } from "../../command/structure.js";
import { programOf } from "../../command/words.js";
import { insert, replace } from "../../source/edits.js";
import { insertFirstLine } from "../first-line.js";
import { isGrep, stopsEarly, tolerantGrep } from "./stages.js";

/** Advice that does not make the task fail where `grep` matches nothing or `head` closes a pipe. */
export function remedyFor(
  command: CommandModel,
  pipeline: Shell.Pipeline,
  holder: Shell.Statement,
  needs: { readonly pipefail: boolean; readonly errexit: boolean },
  source: SourceFile,
): { advice: string; fix: Edit[] | undefined } {
  const counted = command.commands.filter((each) => statusHolderOf(each));
  const isLocal = counted.some(
    (each) =>
      (each.parent.kind === "Pipeline" && stopsEarly(each)) ||
      (needs.errexit && /^(?:diff|cmp)$/.test(programOf(each))),
  );
  // Without `-e`, a `grep` that was already fatal stays so, and the others are new risks.
  const greps = (isLocal ? pipeline.statements : counted).filter(
    (each) =>
      isGrep(each) &&
      (needs.errexit ||
        (each.parent.kind === "Pipeline" && each.parent.statements.at(-1) !== each)),
  );
  const wrapped = greps.map((grep) => replace(grep, tolerantGrep(source.textOf(grep))));
  const aboutGrep =
    greps.length > 0
      ? `, and write \`${tolerantGrep("grep …")}\` where \`grep\` may match nothing`
      : "";
  if (isLocal) {
    const isExact = holder === pipeline && !pipeline.statements.some(hasDocument);
    const fix = [
      insert(pipeline.start, "(set -o pipefail; "),
      ...wrapped,
      insert(pipeline.end, ") || exit"),
    ];
    return {
      advice: `write \`(set -o pipefail; …) || exit\` around this pipeline${aboutGrep}`,
      fix: isExact ? fix : undefined,
    };
  }
  const line = `set -${needs.errexit ? "e" : ""}${needs.pipefail ? "o pipefail" : ""}`;
  const first = insertFirstLine(source, command.section, line);
  const isNested = greps.some(
    (grep, index) => index > 0 && grep.start < (greps[index - 1]?.end ?? 0),
  );
  return {
    advice: `start the command with \`${line}\`${aboutGrep}`,
    fix: first && !isNested && !greps.some(hasDocument) ? [first, ...wrapped] : undefined,
  };
}

function hasDocument({ redirects }: Shell.Statement): boolean {
  return redirects.some(({ target }) => target?.role === "document");
}
