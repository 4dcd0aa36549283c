import { didYouMean, nearestName, offer } from "../../text/suggest.js";
import { REQUIREMENTS } from "../checker/attribute-keys.js";
import type { CallableDefinition, Model, Type } from "../model/model.js";
import { ANY, typeName } from "../model/types/types.js";
import { isAtLeast } from "../syntax/versions.js";
import { Converter, renaming } from "./convert.js";
import { MalformedData, valueOfDatum, type Datum, type Entry, type Scalar } from "./datum.js";
import { parametersOf, type Parameter, type Parameters } from "./parameters.js";
import type { InputProblem } from "./problem.js";
import type { Members, PathValue, Value } from "./values.js";

/** What an engine adds to the binding of inputs. Without one, the inputs are only checked. */
export interface BindingEngine<Given extends Entry> {
  /** The datum of an entry whose meaning depends on the type, as on a command line. */
  datumOf(entry: Given, type: Type): Datum;
  /** Returns the path that the run uses, or what is wrong with it. */
  resolvePath(entry: Given, path: Scalar, kind: PathValue["kind"]): PathValue | string;
  /** Takes a key such as `align.runtime.cpu`. Returns what is wrong with it, if anything. */
  override(task: string, section: string, name: string, value: Value): string | undefined;
}

/** The inputs of a task or workflow, with their types. */
export interface Binding<Given extends Entry = Entry> {
  /** By their paths below the target, such as `threads` or `align.threads`. */
  readonly values: Members;
  /** Each problem has the entry that causes it, unless an input is missing. */
  readonly problems: readonly (InputProblem & { readonly entry?: Given })[];
}

const OVERRIDE = /^(?:(.*)\.)?(requirements|runtime|hints)\.([^.]+)$/;

/** Checks entries against a task or workflow of `model`. Of two for one input, the later is used. */
export function bindEntries<Given extends Entry>(
  model: Model,
  target: CallableDefinition,
  entries: readonly Given[],
  engine?: BindingEngine<Given>,
): Binding<Given> {
  const latest = new Map(entries.map((entry) => [pathOfKey(target, entry.key.text), entry]));
  const binder = new Binder(model, target, latest, engine);
  for (const [path, entry] of latest) binder.bind(path, entry);
  binder.requireRest();
  return binder;
}

/** A key without the name of the target, which it need not have. */
export function pathOfKey({ name }: CallableDefinition, key: string): string {
  return key.startsWith(`${name}.`) ? key.slice(name.length + 1) : key;
}

class Binder<Given extends Entry> implements Binding<Given> {
  readonly values = new Map<string, Value>();
  readonly problems: (InputProblem & { readonly entry?: Given })[] = [];
  readonly #parameters: Parameters;
  /** The inputs that a misspelled key was likely meant for. */
  readonly #meant = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly target: CallableDefinition,
    private readonly given: ReadonlyMap<string, Given>,
    private readonly engine: BindingEngine<Given> | undefined,
  ) {
    this.#parameters = parametersOf(model, target);
  }

  bind(path: string, entry: Given): void {
    const { inputs, unknownCalls } = this.#parameters;
    const parameter = inputs.get(path);
    try {
      if (parameter) this.#bindInput(path, entry, parameter);
      else if (unknownCalls.some((call) => path.startsWith(`${call}.`))) return;
      else if (OVERRIDE.test(path)) this.#override(path, entry);
      else this.#refuseUnknown(path, entry);
    } catch (error) {
      if (!(error instanceof MalformedData)) throw error;
      this.#refuse("WrongValue", entry, error.message);
    }
  }

  requireRest(): void {
    for (const [path, { definition, isRequired, refusal }] of this.#parameters.inputs) {
      if (refusal !== undefined || !isRequired || this.given.has(path) || this.#meant.has(path))
        continue;
      const message = `this required input, of type \`${typeName(definition.type)}\`, is not set`;
      this.problems.push({ code: "MissingInput", key: `${this.target.name}.${path}`, message });
    }
  }

  #bindInput(path: string, entry: Given, { definition: { type, node }, refusal }: Parameter): void {
    if (refusal !== undefined) return this.#refuse("UnknownKey", entry, refusal);
    const { engine } = this;
    const datum = engine?.datumOf(entry, type) ?? entry.value;
    // `null` asks for the default of an input that cannot be `None`.
    if (node.value && !type.optional && datum.kind === "scalar" && datum.value === null) return;
    const converter = new Converter({
      isLenient: !isAtLeast(this.model.source.version, "1.2"),
      resolvePath: engine && ((scalar, kind) => engine.resolvePath(entry, scalar, kind)),
      report: (problem) => this.problems.push({ ...problem, entry }),
    });
    this.values.set(path, converter.convert(datum, type, entry.key.text));
  }

  #override(path: string, entry: Given): void {
    const [, task = "", section = "", name = ""] = OVERRIDE.exec(path) ?? [];
    const { tasks } = this.#parameters;
    if (!tasks.has(task)) {
      const subject =
        task === ""
          ? "a workflow has no requirements"
          : `there is no call of a task named \`${task}\``;
      return this.#refuse("UnknownKey", entry, subject + didYouMean(task, tasks));
    }
    const { engine } = this;
    if (engine) {
      const problem = engine.override(
        task,
        section,
        name,
        valueOfDatum(engine.datumOf(entry, ANY)),
      );
      if (problem !== undefined) this.#refuse("WrongValue", entry, problem);
    } else if (section === "requirements" && !REQUIREMENTS.has(name)) {
      this.#refuse(
        "UnknownKey",
        entry,
        `\`${name}\` is not a requirement${didYouMean(name, REQUIREMENTS.keys())}`,
      );
    }
  }

  /** The key may be misspelled, have the prefix of another workflow, or lack the name of its call. */
  #refuseUnknown(path: string, entry: Given): void {
    const open = [...this.#parameters.inputs]
      .filter(([other, { refusal }]) => refusal === undefined && !this.given.has(other))
      .map(([other]) => other);
    const tail = path.slice(path.indexOf(".") + 1);
    const meant =
      open.find((other) => other === tail) ??
      nearestName(path, open) ??
      open.find((other) => other.endsWith(`.${path}`));
    if (meant !== undefined) this.#meant.add(meant);
    const { name } = this.target;
    const key = meant && `${name}.${meant}`;
    this.#refuse("UnknownKey", entry, this.#whyUnknown(path) + offer(key), key);
  }

  #whyUnknown(path: string): string {
    const { name } = this.target;
    const { inputs, tasks } = this.#parameters;
    if (path === name)
      return `each key must be a full name, such as \`${name}.INPUT\`; keys cannot be nested`;
    const owner = path.slice(0, Math.max(path.lastIndexOf("."), 0));
    if (inputs.has(owner))
      return `a member cannot be set alone; give \`${name}.${owner}\` as one object`;
    const isCall =
      owner !== "" &&
      (tasks.has(owner) || [...inputs.keys()].some((key) => key.startsWith(`${owner}.`)));
    return `${isCall ? `the call \`${owner}\`` : `\`${name}\``} has no such input`;
  }

  #refuse(code: InputProblem["code"], entry: Given, message: string, meant?: string): void {
    const { key } = entry;
    this.problems.push({
      code,
      key: key.text,
      message,
      at: key,
      suggestion: renaming(key, meant),
      entry,
    });
  }
}
