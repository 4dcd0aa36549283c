import { didYouMean, type CallableDefinition, type Type } from "@wdl-lint/core";
import { bindEntries, type BindingEngine, type Datum, type Scalar } from "@wdl-lint/core/inputs";
import { absolutePath, kindAt, kindFault } from "../evaluation/paths.js";
import { readRequirement, REQUIREMENT_KEYS } from "../execution/requirements.js";
import { asRunError, RunError } from "../messages/errors.js";
import type { Program } from "../program/program.js";
import { isUrl, unsupportedUrl, withoutSecrets } from "../storage/urls.js";
import type { Members, PathValue, Value } from "../values/value.js";
import { adviceForPath } from "./advice.js";
import { datumOfArgument } from "./argument.js";
import type { Assignment, InputFault } from "./assignments.js";

/** The checked inputs of a run. */
export interface Inputs {
  /** By their paths below the target, such as `threads` or `align.threads`. */
  readonly values: Members;
  /** The requirements and hints that are overridden, by the path of their task. */
  readonly requirements: ReadonlyMap<string, Members>;
}

export interface Binding {
  readonly inputs: Inputs;
  readonly faults: readonly InputFault[];
}

/** Checks the assignments against the target, and checks that their files exist. */
export function bindInputs(
  program: Program,
  target: CallableDefinition,
  assignments: readonly Assignment[],
  { allowsAnyUrl = false } = {},
): Binding {
  const engine = new RunBinding(program, allowsAnyUrl);
  const { values, problems } = bindEntries(program.root, target, assignments, engine);
  const faults = problems.map(({ key, message, at, entry }): InputFault => ({
    ...(at && { place: entry?.origin.placeOf?.(at.start) }),
    key,
    message,
    ...(engine.missing.has(at) && { isFileMissing: true }),
  }));
  return { inputs: { values, requirements: engine.requirements }, faults };
}

class RunBinding implements BindingEngine<Assignment> {
  readonly requirements = new Map<string, Map<string, Value>>();
  /** The data that name a file which does not exist. */
  readonly missing = new Set<unknown>();

  constructor(
    private readonly program: Program,
    /** Whether a URL that the engine cannot fetch passes. */
    private readonly allowsAnyUrl: boolean,
  ) {}

  datumOf({ value, origin }: Assignment, type: Type): Datum {
    const isArgument = origin.placeOf === undefined && value.kind === "scalar" && value.isBare;
    return isArgument ? datumOfArgument(value.text, type) : value;
  }

  resolvePath({ origin }: Assignment, scalar: Scalar, kind: PathValue["kind"]): PathValue | string {
    const { text } = scalar;
    if (isUrl(text)) {
      const problem = this.allowsAnyUrl ? undefined : unsupportedUrl(text, kind);
      return problem === undefined ? { kind, path: text } : `${withoutSecrets(text)} ${problem}`;
    }
    const path = absolutePath(text, [origin.base]);
    try {
      const found = kindAt(path);
      if (!found) this.missing.add(scalar);
      const fault = found
        ? kindFault(kind, found, this.program.root)
        : `does not exist${adviceForPath(text)}`;
      return fault === undefined ? { kind, path } : `${path} ${fault}`;
    } catch (error) {
      return asRunError(error)?.message ?? String(error);
    }
  }

  /** Hints, and the keys of `runtime` that are not requirements, are kept for the back end. */
  override(task: string, section: string, name: string, value: Value): string | undefined {
    if (section === "requirements" && !REQUIREMENT_KEYS.has(name))
      return `\`${name}\` is not a requirement${didYouMean(name, REQUIREMENT_KEYS)}`;
    if (section === "hints" && REQUIREMENT_KEYS.has(name)) return undefined;
    try {
      readRequirement(name, value);
    } catch (error) {
      if (error instanceof RunError) return error.message;
      throw error;
    }
    this.requirements.set(
      task,
      (this.requirements.get(task) ?? new Map<string, Value>()).set(name, value),
    );
    return undefined;
  }
}
