import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { analyze, countOf, SetupError, type CommandContext } from "@wdl-lint/core";
import { dialectOf, type Dialect } from "../config/dialect.js";
import type { RunConfig } from "../config/sections.js";
import { isWebAddress } from "../storage/urls.js";
import { readAssignments, textOfFault, type InputFault } from "../inputs/assignments.js";
import { bindInputs } from "../inputs/bind.js";
import { chooseTarget } from "../inputs/target.js";
import { errorsOf, programOf, type Program } from "../program/program.js";
import type { Invocation } from "../runs/run.js";

interface LoadFlags {
  readonly target?: string;
  readonly entrypoint?: string;
  readonly offline?: boolean;
}

/** `--entrypoint` is the name of the flag in older releases of Sprocket. */
export function targetNameIn({ target, entrypoint }: LoadFlags): string | undefined {
  if (target !== undefined && entrypoint !== undefined && target !== entrypoint)
    throw new SetupError("`--target` and `--entrypoint` are the same flag; give only one");
  return target ?? entrypoint;
}

/** The dialect that the config selects. */
export async function dialectIn({ linter }: CommandContext): Promise<Dialect> {
  const { sections, runsOn } = await linter.settings();
  const config: RunConfig = sections.run ?? {};
  return dialectOf(config.dialect, runsOn);
}

/** The WDL file that a command names, unless it has errors, which are then shown. */
export async function loadProgram({
  arguments: [file = ""],
  options,
  linter,
  cwd,
  output,
}: CommandContext): Promise<Program | undefined> {
  const { offline }: LoadFlags = options;
  const { check, runsOn } = await linter.settings();
  const path = isWebAddress(file) ? file : resolve(cwd, file);
  if (!isWebAddress(file) && !existsSync(path)) throw new SetupError(`\`${file}\` does not exist`);
  const program = programOf(
    await analyze(path, {
      offline: offline ?? check.offline,
      importTimeout: check.import_timeout,
      runsOn,
      importMap: (await linter.configFor(isWebAddress(file) ? "file.wdl" : path)).importMap,
    }),
  );
  if (/\.(?:json|ya?ml)$/i.test(file) && program.root.diagnostics.length > 0)
    throw new SetupError(`\`${file}\` is no WDL; the WDL file comes first, and then its inputs`);
  let isSound = true;
  for (const model of program.models.values()) {
    const errors = errorsOf(model);
    await output.showErrors(model, errors);
    isSound &&= errors.length === 0;
  }
  return isSound ? program : undefined;
}

/** The file, target and inputs of `run` or `validate`, unless they have faults, which are then shown. */
export async function loadInvocation(
  context: CommandContext,
  { allowsAnyUrl = false } = {},
): Promise<Invocation | undefined> {
  const name = targetNameIn(context.options);
  const program = await loadProgram(context);
  if (!program) return undefined;
  const refuse = (faults: readonly InputFault[]): undefined => {
    for (const fault of faults) context.output.log(`error: ${textOfFault(fault)}`);
    if (faults.length > 1) context.output.log(`${countOf(faults.length, "error")} in the inputs`);
    return undefined;
  };
  const { assignments, faults } = readAssignments(context.arguments.slice(1), context.cwd);
  // What an unreadable file would have set is not known, so nothing else can be judged.
  if (faults.length > 0) return refuse(faults);
  const target = chooseTarget(
    program.root,
    name,
    assignments.map(({ key }) => key.text),
  );
  const binding = bindInputs(program, target, assignments, {
    allowsAnyUrl,
    dialect: await dialectIn(context),
    cwd: context.cwd,
  });
  for (const warning of binding.warnings) context.output.log(`warning: ${textOfFault(warning)}`);
  return binding.faults.length > 0
    ? refuse(binding.faults)
    : { program, target, inputs: binding.inputs };
}
