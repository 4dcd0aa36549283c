import { basename, dirname, relative } from "node:path";
import { CheckedFile } from "../../../language/checker/checked-file.js";
import { FileContext } from "../../../language/checker/file-context.js";
import { checkInputs } from "../../../language/inputs/check-inputs.js";
import type { DataFile } from "../../../language/inputs/data-file.js";
import { isComment, type Datum, type Mapping } from "../../../language/inputs/datum.js";
import { rootOfDockstore, type DockstoreEntry } from "../../../language/inputs/dockstore.js";
import { parametersOf } from "../../../language/inputs/parameters.js";
import { findTarget } from "../../../language/inputs/target.js";
import type { Model } from "../../../language/model/model.js";
import type { Rule, RuleContext } from "../../contract/rule.js";
import { SetupError } from "../../contract/setup-error.js";
import { blame } from "../blame.js";
import { FileRun } from "../file-run.js";
import type { RuleSet } from "../rule-set.js";
import { DataSource } from "./data-source.js";

/** Runs the rules on an inputs file, for each of the WDL files that it is listed for. */
export function runOnInputs(
  file: DataFile,
  workflows: readonly Model[],
  set: RuleSet,
  { targetName, linted }: { targetName?: string; linted?: ReadonlySet<string> } = {},
): FileRun {
  const run = newRun(file, set);
  const { data: given, nonstandard } = file;
  if (!given) return run;
  const data = asMapping(given);
  if (!data) {
    const message = "an inputs file must be an object, with a key for each input";
    run.addError({ code: "InvalidStructure", message, start: given.start, end: given.start + 1 });
    return run;
  }
  const opening = { start: data.start, end: Math.min(data.start + 1, file.text.length) };
  const comments = data.entries.filter(isComment);
  const keys = data.entries.filter((entry) => !isComment(entry)).map(({ key }) => key.text);
  for (const model of workflows) {
    const [error] = model.source.diagnostics;
    // The run reports that error already, so it is not repeated for each inputs file.
    if (error && linted?.has(model.path)) {
      const reason = `the inputs files of ${basename(model.path)} are not checked, because it has a syntax error`;
      callRules(run, set, (_, { skip }) => skip(reason));
      continue;
    }
    if (error) {
      const reason =
        error.code === "UnreadableFile"
          ? error.message.replace(/^this file /, "")
          : "has a syntax error";
      const message = `these inputs cannot be checked, because \`${relative(dirname(file.path), model.path)}\` ${reason}`;
      run.addError({ code: "BrokenImport", message, ...opening });
      continue;
    }
    const target = findTarget(model, targetName, keys);
    if (typeof target === "string") {
      if (targetName !== undefined) throw new SetupError(target);
      run.addError({ code: "UnknownName", message: target, ...opening });
      continue;
    }
    const parameters = parametersOf(model, target);
    const problems = checkInputs(model, target, data);
    const more = { model, target, parameters, data, comments, problems, nonstandard };
    callRules(run, set, (rule, context) => rule.checkInputs?.({ ...context, ...more }));
  }
  return run;
}

export function runOnDockstore(
  file: DataFile,
  entries: readonly DockstoreEntry[],
  wdlFiles: readonly string[],
  set: RuleSet,
): FileRun {
  const run = newRun(file, set);
  const more = { root: rootOfDockstore(file.path), entries, wdlFiles };
  const { data } = file;
  if (data)
    callRules(run, set, (rule, context) => rule.checkDockstore?.({ ...context, ...more, data }));
  return run;
}

/** An empty YAML file sets no inputs. */
function asMapping(datum: Datum): Mapping | undefined {
  if (datum.kind === "mapping") return datum;
  const isEmpty = datum.kind === "scalar" && datum.isBare && datum.text === "";
  return isEmpty ? { kind: "mapping", start: 0, end: 0, entries: [] } : undefined;
}

function newRun({ path, text, error }: DataFile, set: RuleSet): FileRun {
  const errors = error ? [error] : [];
  const file = new FileContext(path, new DataSource(text, errors));
  return new FileRun(new CheckedFile(file, errors, []), set);
}

function callRules(
  run: FileRun,
  set: RuleSet,
  call: (rule: Rule, context: RuleContext) => void,
): void {
  for (const active of set.rules) {
    try {
      call(active.rule, run.contextOf(active, []));
    } catch (error) {
      throw blame(set.config.catalog, "rules", active.id, run.model.path, error);
    }
  }
}
