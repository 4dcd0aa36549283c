import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SetupError } from "@wdl-lint/core";
import { valueOfDatum } from "@wdl-lint/core/inputs";
import { asRunError, reasonOf } from "../messages/errors.js";
import { isInside, realPathOf, writeWhole } from "../system/file-system.js";
import { toJson } from "../values/json.js";
import { objectOf, type Value } from "../values/value.js";
import type { Example } from "./examples.js";
import type { TestCase } from "./test-case.js";

/** The names become those of files, and examples import each other by them. */
export function checkNames(file: string, examples: readonly Example[]): void {
  const lines = new Map<string, number>();
  for (const { name, line } of examples) {
    if (!/^\w[\w.-]*$/.test(name))
      throw new SetupError(`${file}:${line}: \`${name}\` cannot be the name of an example's file`);
    if (lines.has(name))
      throw new SetupError(
        `${file}:${line}: line ${lines.get(name)} has an example named \`${name}\` already`,
      );
    lines.set(name, line);
  }
}

function writeSources(folder: string, examples: readonly Example[]): void {
  for (const { name, blocks } of examples)
    if (blocks.wdl) writeWhole(join(folder, `${name}.wdl`), blocks.wdl.text);
}

/** The data lie beside the WDL, and under `data/` too, since examples name them in both ways. */
export function layOutSuite(
  examples: readonly Example[],
  data: string | undefined,
): Record<"scratch" | "suite", string> {
  const scratch = makeScratch();
  const suite = join(scratch, "suite");
  mkdirSync(suite);
  writeSources(suite, examples);
  const links =
    data === undefined
      ? []
      : [
          ...readdirSync(data).map((name) => ({ name, target: join(data, name) })),
          { name: "data", target: data },
        ];
  for (const { name, target } of links)
    if (!existsSync(join(suite, name))) symlinkSync(target, join(suite, name));
  return { scratch, suite };
}

function makeScratch(): string {
  try {
    return realpathSync(mkdtempSync(join(tmpdir(), "wdl-lint-test-")));
  } catch (error) {
    throw new SetupError(
      `the examples cannot run in ${tmpdir()}: ${reasonOf(error)}; TMPDIR names another folder`,
    );
  }
}

/** Writes a suite as the WDL test specification has it: the examples, `test_config.json` and `data/`. */
export function extractSuite(
  folder: string,
  examples: readonly Example[],
  cases: readonly TestCase[],
  data: string | undefined,
): void {
  if (data !== undefined && isInside(realPathOf(data), realPathOf(folder)))
    throw new SetupError(`${folder} cannot hold a copy of ${data}, since it lies in that`);
  try {
    mkdirSync(folder, { recursive: true });
    const present = readdirSync(folder);
    if (present.length > 0 && !present.includes("test_config.json"))
      throw new SetupError(
        `${folder} holds files and is no test suite; name an empty or new folder`,
      );
    writeSources(folder, examples);
    writeWhole(
      join(folder, "test_config.json"),
      `${toJson(cases.map(configOf), { indent: "  " })}\n`,
    );
    if (data !== undefined && data !== join(folder, "data"))
      cpSync(data, join(folder, "data"), { recursive: true, dereference: true });
  } catch (error) {
    const known = asRunError(error);
    throw known ? new SetupError(`the suite cannot be written: ${known.message}`) : error;
  }
}

function configOf(test: TestCase): Value {
  const { name, target, type, priority, fail, returnCodes, dependencies, tags } = test;
  return objectOf(
    Object.entries({
      id: name,
      path: `${name}.wdl`,
      target,
      type,
      priority,
      fail,
      return_code: returnCodes,
      exclude_output: test.excluded,
      dependencies,
      tags,
      input: valueOfDatum(test.input),
      output: valueOfDatum(test.output),
    }),
  );
}
