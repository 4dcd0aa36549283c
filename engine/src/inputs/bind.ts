import { existsSync, realpathSync } from "node:fs";
import { didYouMean, type CallableDefinition, type Type } from "@wdl-lint/core";
import { bindEntries, type BindingEngine, type Datum, type Scalar } from "@wdl-lint/core/inputs";
import type { Dialect } from "../config/dialect.js";
import { absolutePath, kindAt, kindFault } from "../evaluation/paths.js";
import { readRequirement, REQUIREMENT_KEYS } from "../execution/requirements.js";
import { asRunError, RunError } from "../messages/errors.js";
import type { Program } from "../program/program.js";
import { isUrl, unsupportedUrl, withoutSecrets } from "../storage/urls.js";
import { specialFileProblem } from "../system/special-files.js";
import type { Members, PathValue, Value } from "../values/value.js";
import { adviceForPath, DIALECT_ADVICE } from "./advice.js";
import { datumOfArgument, datumOfElements } from "./argument.js";
import { argumentOf, type Assignment, type InputFault } from "./assignments.js";
import { collectRepeated } from "./repeated.js";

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
  /** Problems that do not prevent the run. */
  readonly warnings: readonly InputFault[];
}

export interface BindingOptions {
  /** Whether a URL that the engine cannot fetch is accepted. */
  readonly allowsAnyUrl?: boolean;
  readonly dialect?: Dialect;
  /** Where Cromwell's dialect first looks for a relative path. Without it, only the origin counts. */
  readonly cwd?: string;
}

/** Checks the assignments against the target, and checks that their files exist. */
export function bindInputs(
  program: Program,
  target: CallableDefinition,
  given: readonly Assignment[],
  options: BindingOptions = {},
): Binding {
  const engine = new RunBinding(program, options);
  const { assignments, warnings } = collectRepeated(program, target, given);
  const { values, problems } = bindEntries(program.root, target, assignments, engine);
  const faults: InputFault[] = [];
  for (const { code, key, message, at, entry } of problems) {
    const fault: InputFault = {
      ...(at && { place: entry?.origin.placeOf?.(at.start) }),
      key,
      message,
      ...(engine.missing.has(at) && { isFileMissing: true }),
    };
    if (code !== "ExtraMember") faults.push(fault);
    else if (options.dialect === "cromwell")
      warnings.push({ ...fault, message: `${message} (it is ignored, as in Cromwell)` });
    else faults.push({ ...fault, message: `${message} (Cromwell ignores it; ${DIALECT_ADVICE})` });
  }
  return {
    inputs: { values, requirements: engine.requirements },
    faults,
    warnings: [...warnings, ...engine.warnings],
  };
}

class RunBinding implements BindingEngine<Assignment> {
  readonly requirements = new Map<string, Map<string, Value>>();
  /** The data that name a file which does not exist. */
  readonly missing = new Set<unknown>();
  readonly warnings: InputFault[] = [];

  constructor(
    private readonly program: Program,
    private readonly options: BindingOptions,
  ) {}

  datumOf(assignment: Assignment, type: Type): Datum {
    const { elements, value } = assignment;
    if (elements && type.kind === "Array") return datumOfElements(elements, type.element);
    const text = argumentOf(assignment);
    return text === undefined ? value : datumOfArgument(text, type);
  }

  resolvePath(assignment: Assignment, scalar: Scalar, kind: PathValue["kind"]): PathValue | string {
    const { text } = scalar;
    if (isUrl(text)) {
      const problem = this.options.allowsAnyUrl ? undefined : unsupportedUrl(text, kind);
      return problem === undefined ? { kind, path: text } : `${withoutSecrets(text)} ${problem}`;
    }
    const path = this.#locate(assignment, scalar);
    try {
      const found = kindAt(path);
      if (!found) this.missing.add(scalar);
      const fault = found
        ? (specialFileProblem(path) ?? kindFault(kind, found, this.program.root))
        : `does not exist${this.#adviceFor(text)}`;
      return fault === undefined ? { kind, path } : `${path} ${fault}`;
    } catch (error) {
      return asRunError(error)?.message ?? String(error);
    }
  }

  /** Cromwell's dialect also looks beside the inputs file, so that such files keep working. */
  #locate({ key, origin }: Assignment, { text, start }: Scalar): string {
    const { dialect, cwd } = this.options;
    const beside = absolutePath(text, [origin.base]);
    if (dialect !== "cromwell" || cwd === undefined) return beside;
    const path = absolutePath(text, [cwd, origin.base]);
    if (path !== beside && existsSync(beside) && realpathSync(path) !== realpathSync(beside))
      this.warnings.push({
        place: origin.placeOf?.(start),
        key: key.text,
        message: `${path} is used, as in Cromwell, and not ${beside}`,
      });
    return path;
  }

  #adviceFor(missing: string): string {
    const { cwd } = this.options;
    return cwd !== undefined && existsSync(absolutePath(missing, [cwd]))
      ? `; it exists in the working directory, where Cromwell looks for it; ${DIALECT_ADVICE}`
      : adviceForPath(missing);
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
