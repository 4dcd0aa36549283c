import { MalformedData, parseJson, valueOfDatum, type Mapping } from "@wdl-lint/core/inputs";
import { positionsIn } from "../inputs/places.js";
import { RunError } from "../messages/errors.js";
import { asInt } from "../stdlib/arguments.js";
import { keyOf } from "../values/text.js";
import type { Value } from "../values/value.js";
import type { Block, Example } from "./examples.js";

/** An example with its configuration, from its name and its `Test config`. */
export interface TestCase {
  readonly name: string;
  readonly target: string;
  /** Whether the config names the target. One that only the name suggests may not exist. */
  readonly isTargetGiven: boolean;
  readonly type: "task" | "workflow" | "resource";
  readonly priority: "required" | "optional" | "ignore";
  readonly fail: boolean;
  readonly returnCodes: readonly bigint[] | "*";
  readonly excluded: readonly string[];
  readonly dependencies: readonly string[];
  readonly tags: readonly string[];
  readonly input: Mapping;
  readonly output: Mapping;
}

/** An example that does not follow the format. */
export class MalformedExample extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export function testCaseOf({ name, line, blocks }: Example): TestCase {
  if (!blocks.wdl) throw new MalformedExample("it has no block of WDL", line);
  const config = new Map(
    mappingOf(blocks.config, "config").entries.map(({ key, value }) => [
      key.text,
      valueOfDatum(value),
    ]),
  );
  const [, stem = name, fails, kind] = /^(.+?)(_fail)?(?:_(task|resource))?$/.exec(name) ?? [];
  const refuse = (message: string): never => {
    throw new MalformedExample(`in its config, ${message}`, blocks.config?.line ?? line);
  };
  const listed = (...keys: string[]): Value[] => keys.flatMap((key) => config.get(key) ?? []);
  const oneOf = <Word extends string>(key: string, words: readonly Word[], usual: Word): Word =>
    words.find((word) => word === keyOf(config.get(key) ?? usual)) ??
    refuse(`\`${key}\` has to be one of ${words.join(", ")}`);
  try {
    const codes = listed("return_code");
    return {
      name,
      target: keyOf(config.get("target") ?? stem),
      isTargetGiven: config.has("target"),
      type: oneOf(
        "type",
        ["task", "workflow", "resource"],
        kind === "task" || kind === "resource" ? kind : "workflow",
      ),
      priority: oneOf(
        "priority",
        ["required", "optional", "ignore"],
        config.get("ignore") === true ? "ignore" : "required",
      ),
      fail: oneOf("fail", ["true", "false"], fails ? "true" : "false") === "true",
      returnCodes: codes.length === 0 || codes.includes("*") ? "*" : codes.map(asInt),
      excluded: listed("exclude_output", "exclude_outputs").map(keyOf),
      dependencies: listed("dependencies", "capabilities").map(keyOf),
      tags: listed("tags").map(keyOf),
      input: mappingOf(blocks.input, "input"),
      output: mappingOf(blocks.output, "output"),
    };
  } catch (error) {
    if (error instanceof RunError) refuse(error.message);
    throw error;
  }
}

function mappingOf(block: Block | undefined, title: string): Mapping {
  if (!block) return { kind: "mapping", start: 0, end: 0, entries: [] };
  try {
    const datum = parseJson(block.text, "lenient");
    if (datum.kind === "mapping") return datum;
    throw new MalformedData("it has to be an object", 0);
  } catch (error) {
    if (!(error instanceof MalformedData)) throw error;
    const line = block.line + positionsIn(block.text)(error.start).line - 1;
    throw new MalformedExample(`its ${title} is not valid JSON: ${error.message}`, line);
  }
}
