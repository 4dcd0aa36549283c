import { join } from "node:path";
import { analyze, SetupError, type CallableDefinition, type Model } from "@wdl-lint/core";
import type { RunEvent } from "../execution/events.js";
import { assignmentsIn, textOfFault } from "../inputs/assignments.js";
import { bindInputs } from "../inputs/bind.js";
import { chooseTarget } from "../inputs/target.js";
import { withCall } from "../messages/errors.js";
import { errorsOf, programOf } from "../program/program.js";
import { runAndRecord, type RunRequest } from "../runs/run.js";
import type { ObjectValue } from "../values/value.js";
import { differencesFrom } from "./compare.js";
import type { TestCase } from "./test-case.js";

/** What the examples of one file share. `cwd` holds their WDL and their data. */
export type Bench = Pick<
  RunRequest,
  "backend" | "container" | "cwd" | "folder" | "session" | "signal"
> & {
  readonly offline?: boolean;
};

type Result = { readonly outputs: ObjectValue } | { readonly faults: string[] };

/** Runs an example, and gives what is wrong with what came of it. */
export async function runCase(bench: Bench, test: TestCase): Promise<string[]> {
  const exitCodes: bigint[] = [];
  let result: Result;
  try {
    result = await execute(bench, test, (event) => {
      const counts =
        event.kind === "ended" && !event.isRetried && (event.status === "failed" || !test.fail);
      if (counts && event.exitCode !== undefined) exitCodes.push(BigInt(event.exitCode));
    });
  } catch (error) {
    if (error instanceof SetupError) return [error.message];
    throw error;
  }
  if ("faults" in result && !test.fail) return result.faults;
  if ("outputs" in result && test.fail) return ["it should fail, but succeeds"];
  const { returnCodes } = test;
  if (
    returnCodes !== "*" &&
    (exitCodes.length === 0 || exitCodes.some((code) => !returnCodes.includes(code)))
  )
    return [
      `the exit code is ${exitCodes.join(" and ") || "missing"}, and not ${returnCodes.join(" or ")}`,
    ];
  return "outputs" in result ? differencesFrom(test, result.outputs, bench.cwd) : [];
}

async function execute(
  bench: Bench,
  test: TestCase,
  listener: (event: RunEvent) => void,
): Promise<Result> {
  const root = await analyze(join(bench.cwd, `${test.name}.wdl`), { offline: bench.offline });
  const errors = errorsOf(root);
  if (errors.length > 0)
    return {
      faults: errors.map(
        ({ start, message }) => `line ${root.source.positionAt(start).line} of its WDL: ${message}`,
      ),
    };
  const program = programOf(root);
  const { assignments } = assignmentsIn(test.input, { base: bench.cwd });
  const target = targetOf(
    root,
    test,
    assignments.map(({ key }) => key.text),
  );
  const { inputs, faults } = bindInputs(program, target, assignments);
  if (faults.length > 0) return { faults: faults.map(textOfFault) };
  const outcome = await runAndRecord({
    ...bench,
    program,
    target,
    inputs,
    fail: "fast",
    dialect: "wdl",
    listener,
  });
  if (outcome.status === "completed") return outcome;
  if (outcome.status === "canceled") return { faults: ["it is canceled"] };
  const { message, call, details } = outcome.error;
  return { faults: [withCall(message, call), ...details] };
}

/** The specifications' own examples are often named otherwise than their targets. */
function targetOf(
  model: Model,
  { target, type, isTargetGiven }: TestCase,
  keys: readonly string[],
): CallableDefinition {
  const named =
    type === "task"
      ? model.tasks.get(target)
      : model.workflow?.name === target
        ? model.workflow
        : undefined;
  return named ?? chooseTarget(model, isTargetGiven ? target : undefined, keys);
}
