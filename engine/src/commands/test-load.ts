import { existsSync } from "node:fs";
import { relative } from "node:path";
import { countOf, didYouMean, type CommandContext, type CommandOutput } from "@wdl-lint/core";
import { textOfFault } from "../inputs/assignments.js";
import { definitionsIn, holdsInputs, type Definition } from "../unit-tests/definitions.js";
import { findTestFiles } from "../unit-tests/find.js";
import { TestFile } from "../unit-tests/test-file.js";
import { checkTest, type UnitTest } from "../unit-tests/unit-test.js";
import type { Workspace } from "../unit-tests/workspace.js";
import { dialectIn, loadProgram } from "./load.js";

interface ChoiceFlags {
  readonly workspace?: string;
  readonly includeTag?: readonly string[];
  readonly filterTag?: readonly string[];
  readonly excludeTag?: readonly string[];
  readonly filter?: string;
}

/** The tests that the paths and flags choose, unless there is an error, which is then shown. */
export async function loadTests(
  context: CommandContext,
  { fixtures }: Workspace,
): Promise<UnitTest[] | undefined> {
  const { arguments: given, linter, cwd, output } = context;
  const flags: ChoiceFlags = context.options;
  const paths = given.length > 0 ? given : [flags.workspace ?? "."];
  const files: TestFile[] = [];
  const defined: Definition[] = [];
  const tests: UnitTest[] = [];
  const dialect = await dialectIn(context);
  let isSound = true;

  for (const { source, path } of await findTestFiles(linter, cwd, paths, output.log)) {
    const file = new TestFile(path, relative(cwd, path), fixtures);
    if (holdsInputs(file)) {
      output.log(`${file.name} is left out, since it holds inputs and no tests`);
      continue;
    }
    const definitions = definitionsIn(file);
    files.push(file);
    defined.push(...definitions);
    const chosen = definitions.filter((definition) => isChosen(definition, flags));
    if (chosen.length === 0) continue;
    const program = await loadProgram({ ...context, arguments: [source] });
    if (program)
      for (const definition of chosen) tests.push(...checkTest(program, definition, dialect));
    else isSound = false;
  }

  if (showFaults(output, files, fixtures) > 0 || !isSound) return undefined;
  if (tests.length > 0) return tests;
  // CI scripts run the command for each WDL file, and leave out the slow tests.
  const isExpected =
    defined.length === 0
      ? given.length > 0 && given.every((path) => /\.wdl$/i.test(path))
      : !flags.includeTag && flags.filter === undefined;
  output.log(`${isExpected ? "note" : "error"}: ${whyNone(defined, flags)}`);
  return isExpected ? [] : undefined;
}

/** Gives the number of errors. A missing fixture is none: it fails the executions that need it, and no others. */
function showFaults({ log }: CommandOutput, files: readonly TestFile[], fixtures: string): number {
  const faults = files.flatMap((file) => file.sortedFaults());
  for (const fault of faults)
    log(`${fault.isFileMissing ? "warning" : "error"}: ${textOfFault(fault)}`);
  const errors = faults.filter(({ isFileMissing }) => !isFileMissing).length;
  if (errors < faults.length && !existsSync(fixtures))
    log(`there is no ${fixtures}; \`-w\` names the folder that holds test/fixtures/`);
  if (errors > 1) log(`${countOf(errors, "fault")} in the tests`);
  return errors;
}

function isChosen({ title, tags }: Definition, flags: ChoiceFlags): boolean {
  const { includeTag: wanted, filterTag = [], excludeTag = [], filter = "" } = flags;
  const hasAny = (some: readonly string[]): boolean => some.some((tag) => tags.includes(tag));
  return (
    title.includes(filter) && (!wanted || hasAny(wanted)) && !hasAny([...filterTag, ...excludeTag])
  );
}

function whyNone(defined: readonly Definition[], { includeTag = [] }: ChoiceFlags): string {
  if (defined.length === 0)
    return "there are no tests; put the tests of `NAME.wdl` in `NAME.yaml` or `test/NAME.yaml`, in its folder";
  const tags = new Set(defined.flatMap((definition) => definition.tags));
  const unknown = includeTag.find((tag) => !tags.has(tag));
  return unknown === undefined
    ? `the flags choose no test, of the ${defined.length} that there are`
    : `no test has the tag \`${unknown}\`${didYouMean(unknown, tags)}`;
}
