import { SetupError, type CallableDefinition } from "@wdl-lint/core";
import type { Dialect } from "../config/dialect.js";
import { bindInputs } from "../inputs/bind.js";
import { chooseTarget } from "../inputs/target.js";
import { below, type Program } from "../program/program.js";
import type { Definition } from "./definitions.js";
import { expectationsOf, type Expectations } from "./expectations.js";
import { Matrix } from "./matrix.js";

/** A few more inputs than were meant make a test that would never end. */
const MOST_EXECUTIONS = 100_000;

/** A test that is ready to run. */
export interface UnitTest {
  readonly definition: Definition;
  readonly program: Program;
  readonly target: CallableDefinition;
  readonly matrix: Matrix;
  readonly expectations: Expectations;
}

/** Checks a test against its WDL, and notes the faults in its file. Without a target there is no test. */
export function checkTest(
  program: Program,
  definition: Definition,
  dialect: Dialect = "wdl",
): UnitTest[] {
  const { file } = definition;
  let target: CallableDefinition;
  try {
    target = chooseTarget(program.root, definition.target.text, []);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    return file.refuse(definition.target, error.message) ?? [];
  }
  const matrix = new Matrix(file, definition.inputs);
  const expectations = expectationsOf(file, definition.assertions, target);
  const test = { definition, program, target, matrix, expectations };
  checkInputs(test, dialect);
  return [test];
}

function checkInputs({ definition, program, target, matrix }: UnitTest, dialect: Dialect): void {
  const { file, offset } = definition;
  if (matrix.size > MOST_EXECUTIONS)
    file.refuse(
      { start: offset },
      `this test has ${matrix.size} executions, and the limit is ${MOST_EXECUTIONS}; inputs under a key that begins with \`$\` advance together`,
    );
  const given = new Set<string | undefined>();
  for (const key of matrix.keys) {
    const full = key.text.startsWith(`${target.name}.`) ? key.text : below(target.name, key.text);
    if (given.size === given.add(full).size) file.refuse(key, `\`${key.text}\` is set twice`);
  }
  for (const assignments of matrix.samples()) {
    for (const fault of bindInputs(program, target, assignments, { dialect }).faults) {
      // Only an input that is missing has no place. If its list is at fault, that is noted already.
      if (fault.place !== undefined) file.faults.push(fault);
      else if (!given.has(fault.key)) file.faults.push({ ...fault, place: file.placeOf(offset) });
    }
  }
}
