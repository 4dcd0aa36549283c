import {
  didYouMean,
  nearestName,
  typeName,
  type CallableDefinition,
  type Type,
} from "@wdl-lint/core";
import { readRequirement, REQUIREMENT_KEYS } from "../execution/requirements.js";
import { RunError } from "../messages/errors.js";
import { isRequired } from "../program/declarations.js";
import { below, type Program } from "../program/program.js";
import type { Members, Value } from "../values/value.js";
import { datumOfArgument } from "./argument.js";
import type { Assignment, InputFault } from "./assignments.js";
import { Converter } from "./convert.js";
import { MalformedData, valueOfDatum, type Datum } from "./datum.js";
import { parametersOf, type Parameters } from "./parameters.js";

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

/** Checks the assignments against the target. Of two for one input, only the later counts. */
export async function bindInputs(
  program: Program,
  target: CallableDefinition,
  assignments: readonly Assignment[],
  { allowsAnyUrl = false } = {},
): Promise<Binding> {
  const binder = new Binder(program, target, allowsAnyUrl);
  const latest = new Map(
    assignments.map((assignment) => [binder.pathOf(assignment.key.text), assignment]),
  );
  for (const [path, assignment] of latest) await binder.bind(path, assignment, latest);
  binder.requireRest();
  return { inputs: binder, faults: binder.faults };
}

class Binder implements Inputs {
  readonly values = new Map<string, Value>();
  readonly requirements = new Map<string, Map<string, Value>>();
  readonly faults: InputFault[] = [];
  readonly #parameters: Parameters;
  /** The inputs that have a fault already, or were likely meant by a key that has. */
  readonly #mentioned = new Set<string>();

  constructor(
    private readonly program: Program,
    private readonly target: CallableDefinition,
    private readonly allowsAnyUrl: boolean,
  ) {
    this.#parameters = parametersOf(program, target);
  }

  pathOf(key: string): string {
    const prefix = `${this.target.name}.`;
    return key.startsWith(prefix) ? key.slice(prefix.length) : key;
  }

  async bind(
    path: string,
    assignment: Assignment,
    given: ReadonlyMap<string, unknown>,
  ): Promise<void> {
    const { key, origin } = assignment;
    const [, task = "", section, name = ""] =
      /^(?:(.*)\.)?(requirements|runtime|hints)\.([^.]+)$/.exec(path) ?? [];
    const parameter = this.#parameters.inputs.get(path);
    this.#mentioned.add(path);
    try {
      if (parameter) {
        if (parameter.refusal !== undefined) throw new RunError(parameter.refusal);
        const { type, node } = parameter.declared;
        // `null` asks for the default of an input that cannot be `None`.
        const datum = await datumOf(assignment, type);
        const converter = new Converter(this.program.root, origin, this.faults, this.allowsAnyUrl);
        const wantsDefault =
          node.value && !type.optional && datum.kind === "scalar" && datum.value === null;
        if (!wantsDefault) this.values.set(path, converter.convert(datum, type, key.text));
      } else if (section !== undefined) {
        this.#override(
          task,
          section,
          name,
          valueOfDatum(await datumOf(assignment, { kind: "Any", optional: false })),
        );
      } else {
        throw new RunError(
          `\`${this.target.name}\` has no such input${this.#adviceFor(path, given)}`,
        );
      }
    } catch (error) {
      if (!(error instanceof RunError || error instanceof MalformedData)) throw error;
      this.faults.push({
        place: origin.placeOf?.(key.offset),
        key: key.text,
        message: error.message,
      });
    }
  }

  requireRest(): void {
    for (const [path, { declared, refusal }] of this.#parameters.inputs) {
      if (refusal !== undefined || !isRequired(declared) || this.#mentioned.has(path)) continue;
      const message = `this required input, of type \`${typeName(declared.type)}\`, is not set`;
      this.faults.push({ key: below(this.target.name, path), message });
    }
  }

  /** Hints, and the keys of `runtime` that are no requirements, are there for the back end to ask for. */
  #override(task: string, section: string, name: string, value: Value): void {
    const { tasks } = this.#parameters;
    if (!tasks.has(task)) {
      const subject =
        task === ""
          ? "a workflow has no requirements"
          : `there is no call of a task named \`${task}\``;
      throw new RunError(subject + didYouMean(task, tasks));
    }
    if (section === "requirements" && !REQUIREMENT_KEYS.has(name))
      throw new RunError(`\`${name}\` is not a requirement${didYouMean(name, REQUIREMENT_KEYS)}`);
    if (section === "hints" && REQUIREMENT_KEYS.has(name)) return;
    readRequirement(name, value);
    this.requirements.set(
      task,
      (this.requirements.get(task) ?? new Map<string, Value>()).set(name, value),
    );
  }

  /** The key may be misspelt, have the prefix of another workflow, or lack the name of its call. */
  #adviceFor(path: string, given: ReadonlyMap<string, unknown>): string {
    const open = [...this.#parameters.inputs]
      .filter(([other, { refusal }]) => refusal === undefined && !given.has(other))
      .map(([other]) => other);
    const tail = path.slice(path.indexOf(".") + 1);
    const meant =
      open.find((other) => other === tail) ??
      nearestName(path, open) ??
      open.find((other) => other.endsWith(`.${path}`));
    if (meant === undefined) return "";
    this.#mentioned.add(meant);
    return `; did you mean \`${below(this.target.name, meant)}\`?`;
  }
}

async function datumOf({ value, origin }: Assignment, type: Type): Promise<Datum> {
  return origin.placeOf === undefined && value.kind === "scalar" && value.isBare
    ? datumOfArgument(value.text, type)
    : value;
}
