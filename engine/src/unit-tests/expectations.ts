import { didYouMean, type CallableDefinition } from "@wdl-lint/core";
import type { Datum } from "@wdl-lint/core/inputs";
import { checkOf } from "./assertions.js";
import { allOf, locatedAt, matching, ofText, type Check } from "./checks.js";
import type { TestFile } from "./test-file.js";

const STREAMS = ["stdout", "stderr"] as const;

/** What every execution of a test has to bear out. */
export interface Expectations {
  readonly shouldFail: boolean;
  /** That of a task's command. A workflow has none, and a task that should fail may have any. */
  readonly exitCode: number | undefined;
  /** For the files `stdout` and `stderr` of a task. */
  readonly streams: readonly NamedCheck[];
  readonly outputs: readonly NamedCheck[];
}

interface NamedCheck {
  readonly name: string;
  readonly check: Check;
}

export function expectationsOf(
  file: TestFile,
  assertions: Datum | undefined,
  target: CallableDefinition,
): Expectations {
  const given = file.fields(assertions, ["should_fail", "exit_code", ...STREAMS, "outputs"]);
  const shouldFail = given.should_fail ? file.boolean(given.should_fail) : false;
  for (const key of ["exit_code", ...STREAMS] as const) {
    if (given[key] && target.kind !== "task")
      file.refuse(given[key], `\`${key}\` is for tasks, and \`${target.name}\` is a workflow`);
  }
  if (given.outputs && shouldFail)
    file.refuse(given.outputs, "what should fail has no outputs to check");
  const usualCode = target.kind === "task" && !shouldFail ? 0 : undefined;
  return {
    shouldFail,
    exitCode: given.exit_code ? file.count(given.exit_code) : usualCode,
    streams: STREAMS.flatMap((name) => {
      const checks = file
        .items(given[name], "a list of regular expressions")
        .map((pattern) => locatedAt(pattern, matching(file, pattern)));
      return checks.length > 0 ? { name, check: ofText(allOf(checks)) } : [];
    }),
    outputs: outputChecksOf(file, given.outputs, target),
  };
}

function outputChecksOf(
  file: TestFile,
  outputs: Datum | undefined,
  target: CallableDefinition,
): NamedCheck[] {
  const entries = file.entries(outputs, "a mapping from outputs to their assertions");
  return entries.flatMap(({ key, value }) => {
    const name = key.text;
    const output = target.outputs.get(name);
    if (output) return { name, check: checkOf(file, value, output.type) };
    const names = [...target.outputs.keys()];
    const advice = didYouMean(name, names) || `; it has ${names.join(", ") || "none"}`;
    return file.refuse(key, `\`${target.name}\` has no output \`${name}\`${advice}`) ?? [];
  });
}
