import {
  walk,
  type CallableDefinition,
  type Call,
  type Conditional,
  type Declaration,
  type Node,
  type Scatter,
  type Statement,
  type Type,
} from "@wdl-lint/core";
import { NO_URLS } from "../evaluation/downloads.js";
import { evaluate, evaluateAs, evaluateCondition } from "../evaluation/evaluate.js";
import { replacePaths } from "../evaluation/paths.js";
import type { Site } from "../evaluation/site.js";
import { bodyOf, referencesIn } from "../execution/names.js";
import type { RunContext } from "../execution/run-context.js";
import { isTask } from "../execution/task-definition.js";
import type { Place } from "../messages/errors.js";
import { declarationsOf, isInput } from "../program/declarations.js";
import { below, callsOf } from "../program/program.js";
import { asList } from "../stdlib/arguments.js";
import { isUrl } from "../storage/urls.js";
import { isLenient } from "../values/coerce.js";
import { pathsIn, type PathValue, type Value } from "../values/value.js";

/** Limits the time that wide scatters take. After so many shards, only a scatter's first is followed. */
const MOST_SHARDS = 1000;

/** A URL that a run will read. */
export interface UrlUse {
  readonly url: string;
  /** A function such as `size` takes either kind. */
  readonly kind?: PathValue["kind"];
  readonly place: Place;
  /** False if the use depends on a condition that only a task can decide. */
  readonly isCertain: boolean;
}

/** A value that depends on a task, on a file's content, or on an expression that fails. */
class Unknown extends Error {}

const UNKNOWN = new Unknown();

type Forecast = Value | Unknown;

/** One pass through a body, with the values of the names that it declares. */
interface Scope {
  readonly site: Site;
  /** The names of the calls that lead here. */
  readonly path: string;
  readonly isCertain: boolean;
  readonly isTask: boolean;
  readonly values: Map<Node, () => Forecast>;
  readonly parent?: Scope;
}

/** Finds the URLs that a run will read, by evaluating all that depends only on its inputs. */
export function forecastUrls(run: RunContext): UrlUse[] {
  const forecaster = new Forecaster(run);
  forecaster.visit(run.settings.target, "", new Map(), true);
  return [...forecaster.uses.values()];
}

class Forecaster {
  readonly uses = new Map<string, UrlUse>();
  #shards = 0;

  constructor(private readonly run: RunContext) {}

  visit(
    callable: CallableDefinition,
    path: string,
    inputs: ReadonlyMap<string, Forecast>,
    isCertain: boolean,
  ): void {
    const { directory, settings } = this.run;
    const site = this.run.siteOf(callable, { path, id: path, shard: [], directory }, () => null);
    const body = bodyOf(callable);
    const scope = this.#scopeOf(
      { site, path, isCertain, isTask: isTask(callable), values: new Map() },
      body,
    );
    for (const { name, node, type } of declarationsOf(site.model, callable).filter(isInput)) {
      const given = inputs.has(name)
        ? inputs.get(name)
        : settings.inputs.values.get(below(path, name));
      if (given !== undefined && (given !== null || type.optional))
        scope.values.set(node, () => given);
      if (!inputs.has(name) && given) this.#notePaths(scope, node, given);
    }
    this.#visitBody(scope, body);
    // A task downloads each file that it declares. A workflow only passes its files on.
    if (scope.isTask)
      for (const [node, valueOf] of scope.values) this.#notePaths(scope, node, valueOf());
  }

  #scopeOf(scope: Scope, body: readonly Statement[]): Scope {
    for (const node of body) {
      if (node.kind !== "Declaration") continue;
      scope.values.set(node, () => {
        // A default can depend on itself.
        scope.values.set(node, () => UNKNOWN);
        const value = this.#declare(scope, node);
        scope.values.set(node, () => value);
        return value;
      });
    }
    return scope;
  }

  #declare(scope: Scope, { value, type }: Declaration): Forecast {
    if (!value) return null;
    const declared = scope.site.model.typeOf(type);
    return this.#evaluate(scope, value, (site) =>
      settled(site, evaluateAs(site, value, declared), declared),
    );
  }

  #visitBody(scope: Scope, body: readonly Statement[]): void {
    for (const node of body) {
      if (node.kind === "Declaration") scope.values.get(node)?.();
      else if (node.kind === "Call") this.#visitCall(scope, node);
      else if (node.kind === "Scatter") this.#visitScatter(scope, node);
      else if (node.kind === "Conditional") this.#visitConditional(scope, node);
    }
  }

  #visitCall(scope: Scope, node: Call): void {
    const call = callsOf(scope.site.model).find((other) => other.node === node);
    if (!call) return;
    const inputs = node.inputs.map(({ name: { name }, value }): [string, Forecast] => {
      const type = call.callee.inputs.get(name)?.type;
      const forecast = this.#evaluate(scope, value, (site) =>
        type ? settled(site, evaluateAs(site, value, { ...type, optional: true }), type) : null,
      );
      // The files that an unknown value is made from will probably reach the call.
      if (forecast instanceof Unknown)
        for (const reference of referencesIn(scope.site.model, value)) {
          const part = valueIn(scope, scope.site.model.definitionOf(reference)?.node);
          this.#notePaths({ ...scope, isCertain: false }, value, part);
        }
      return [name, forecast];
    });
    this.visit(call.callee, below(scope.path, call.name), new Map(inputs), scope.isCertain);
  }

  #visitScatter(parent: Scope, node: Scatter): void {
    const { collection, body } = node;
    const elements = this.#evaluate(parent, collection, (site) =>
      asList(evaluate(site, collection)),
    );
    for (const element of elements instanceof Unknown ? [UNKNOWN] : elements) {
      const values = new Map<Node, () => Forecast>([[node, () => element]]);
      this.#visitBody(this.#scopeOf({ ...parent, values, parent }, body), body);
      if (++this.#shards >= MOST_SHARDS) break;
    }
  }

  #visitConditional(parent: Scope, { clauses }: Conditional): void {
    let { isCertain } = parent;
    for (const { condition, body } of clauses) {
      const holds =
        !condition ||
        this.#evaluate(parent, condition, (site) => evaluateCondition(site, condition));
      if (holds === false) continue;
      isCertain &&= holds === true;
      this.#visitBody(
        this.#scopeOf({ ...parent, isCertain, values: new Map(), parent }, body),
        body,
      );
      if (holds === true) return;
    }
  }

  /** An expression that fails is left to the run, which reports it only if it is reached. */
  #evaluate<Result>(scope: Scope, node: Node, evaluate: (site: Site) => Result): Result | Unknown {
    if (writesFile(node)) return UNKNOWN;
    const read = (urls: readonly string[]): never[] => {
      for (const url of urls) this.#note(scope, node, url);
      if (urls.length > 0) throw UNKNOWN;
      return [];
    };
    const valueOf: Site["valueOf"] = (reference) => {
      const value = valueIn(scope, scope.site.model.definitionOf(reference)?.node);
      if (value instanceof Unknown) throw value;
      // In a task, such a file has a local path by the time that it is used.
      if (scope.isTask && pathsIn(value).some(({ path }) => isUrl(path))) throw UNKNOWN;
      return value;
    };
    try {
      return evaluate({
        ...scope.site,
        valueOf,
        downloads: { ...NO_URLS, pathsOf: read, sizesOf: read },
      });
    } catch {
      return UNKNOWN;
    }
  }

  #notePaths(scope: Scope, node: Node, value: Forecast): void {
    if (value instanceof Unknown) return;
    for (const { kind, path } of pathsIn(value))
      if (isUrl(path)) this.#note(scope, node, path, kind);
  }

  #note({ site, isCertain }: Scope, range: Node, url: string, kind?: UrlUse["kind"]): void {
    const earlier = this.uses.get(url);
    if (!earlier || (isCertain && !earlier.isCertain))
      this.uses.set(url, { url, kind, isCertain, place: { model: site.model, range } });
  }
}

/** A name from inside a block, a call and the `task` variable are in no scope, and so are unknown. */
function valueIn(scope: Scope | undefined, node: Node | undefined): Forecast {
  if (!scope || !node) return UNKNOWN;
  const valueOf = scope.values.get(node);
  return valueOf ? valueOf() : valueIn(scope.parent, node);
}

/** From WDL 1.2 on, an optional URL becomes `None` if nothing is there, so its value is not known. */
function settled({ version }: Site, value: Value, type: Type): Value {
  return replacePaths(value, type, (given, isOptional) => {
    if (isOptional && isUrl(given.path) && !isLenient(version)) throw UNKNOWN;
    return given;
  });
}

function writesFile(root: Node): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= node.kind === "FunctionCall" && node.name.name.startsWith("write_");
  });
  return found;
}
