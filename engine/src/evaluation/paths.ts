import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isAtLeast, type Model, type Type } from "@wdl-lint/core";
import { codeOf, RunError } from "../messages/errors.js";
import { specialFileProblem } from "../system/special-files.js";
import { isLenient } from "../values/coerce.js";
import type { PathTest } from "../values/equality.js";
import { mapOf } from "../values/maps.js";
import {
  is,
  isList,
  isPath,
  objectOf,
  pairOf,
  pathsIn,
  type PathValue,
  type Value,
} from "../values/value.js";
import { isUrl, withoutSecrets } from "../storage/urls.js";
import type { Site } from "./site.js";

/** Outside a task's outputs, a path counts from its WDL file. Older engines count from `cwd`. */
export function basesOf({ path, source }: Model, cwd: string): Site["bases"] {
  if (isUrl(path)) return [cwd];
  return isAtLeast(source.version, "1.3") ? [dirname(path)] : [dirname(path), cwd];
}

export function absolutePath(path: string, bases: Site["bases"]): string {
  if (/^file:\/\/\//i.test(path))
    return fileURLToPath(path.replace(/%(?![\da-f]{2})|%2f/gi, encodeURIComponent));
  if (isAbsolute(path) || bases.length === 1) return resolve(bases[0], path);
  return bases.map((base) => resolve(base, path)).find(existsSync) ?? resolve(bases[0], path);
}

/** The local path of a path or URL. A URL is downloaded. */
export function localPath(site: Site, path: string): string {
  if (path === "") throw new RunError("an empty string names no file");
  const [download] = isUrl(path) ? site.downloads.pathsOf([path]) : [];
  return download ?? absolutePath(path, site.bases);
}

export function kindAt(path: string): PathValue["kind"] | undefined {
  if (path.includes("\0")) return undefined;
  try {
    return statSync(path).isDirectory() ? "Directory" : "File";
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"].includes(codeOf(error) ?? ""))
      return undefined;
    throw error;
  }
}

/** What is wrong with the kind of a path that exists. Without `Directory`, a `File` has to serve. */
export function kindFault(
  wanted: PathValue["kind"],
  found: PathValue["kind"],
  model: Model,
): string | undefined {
  if (wanted === found || (found === "Directory" && isLenient(model.source.version)))
    return undefined;
  return found === "File" ? "is a file, not a folder" : "is a folder, not a file";
}

/** What becomes of a path at which there is nothing. */
export interface Absence {
  readonly required: "fail" | "keep";
  readonly optional: "fail" | "keep" | "none";
}

export const MUST_EXIST: Absence = { required: "fail", optional: "none" };

/** WDL 1.3 checks a path when it is declared. Before 1.2, a `File` may name one that is yet to be. */
export function absenceInDeclarations({ version }: Site): Absence {
  if (isAtLeast(version, "1.3")) return MUST_EXIST;
  return { required: "keep", optional: isLenient(version) ? "keep" : "none" };
}

/** Makes the paths of a value absolute, and checks them. A URL is checked only if it may become `None`. */
export function settlePaths(site: Site, value: Value, type: Type, absence: Absence): Value {
  return replacePaths(value, type, (given, isOptional) => {
    const outcome = isOptional ? absence.optional : absence.required;
    if (isUrl(given.path))
      return outcome === "none" && !isLenient(site.version) && site.downloads.isAbsent(given.path)
        ? null
        : given;
    const path = absolutePath(given.path, site.bases);
    const kind = given.path === "" ? undefined : kindAt(path);
    if (!kind && outcome !== "fail") return outcome === "keep" ? given : null;
    if (given.path === "") throw new RunError("an empty string names no file");
    const fault = kind
      ? (specialFileProblem(path) ?? kindFault(given.kind, kind, site.model))
      : "does not exist";
    if (fault !== undefined) throw new RunError(`${path} ${fault}`);
    return { kind: given.kind, path };
  });
}

/** The value with each URL in it replaced by its download. */
export function downloadAll(site: Site, value: Value): Value {
  const urls = pathsIn(value)
    .map(({ path }) => path)
    .filter(isUrl);
  if (urls.length === 0) return value;
  const downloads = new Map(site.downloads.pathsOf(urls).map((path, index) => [urls[index], path]));
  return replacePaths(value, undefined, (given) => {
    const path = downloads.get(given.path);
    if (path === undefined) return given;
    const problem = kindFault(given.kind, kindAt(path) ?? given.kind, site.model);
    if (problem !== undefined) throw new RunError(`${withoutSecrets(given.path)} ${problem}`);
    return { kind: given.kind, path };
  });
}

/** `replace` is told whether the type lets the path's place be `None`. */
export function replacePaths(
  value: Value,
  type: Type | undefined,
  replace: (path: PathValue, isOptional: boolean) => Value,
): Value {
  const inner = (part: Value, partType: Type | undefined): Value =>
    replacePaths(part, partType, replace);
  if (isPath(value)) return replace(value, type?.optional ?? false);
  if (isList(value))
    return value.map((item) => inner(item, type?.kind === "Array" ? type.element : undefined));
  if (is(value, "Pair")) {
    const types = type?.kind === "Pair" ? type : undefined;
    return pairOf(inner(value.left, types?.left), inner(value.right, types?.right));
  }
  if (is(value, "Map")) {
    const valueType = type?.kind === "Map" ? type.value : undefined;
    return mapOf(
      Array.from(value.entries.values(), ({ left, right }) =>
        pairOf(inner(left, undefined), inner(right, valueType)),
      ),
    );
  }
  if (!is(value, "Object")) return value;
  const members = type?.kind === "Struct" ? type.definition.members : undefined;
  return objectOf(
    Array.from(value.members, ([name, part]) => [name, inner(part, members?.get(name)?.type)]),
  );
}

/** In a task's outputs, the text may be one that was declared before, and so count from the WDL file. */
export function pathTestAt({ bases, model }: Site): PathTest {
  const targetsOf = (path: string): string[] =>
    [...bases, dirname(model.path)].map((base) => {
      const absolute = resolve(base, path);
      return existsSync(absolute) ? realpathSync(absolute) : absolute;
    });
  return (first, second) => {
    if (first === "" || second === "" || isUrl(first) || isUrl(second)) return false;
    const targets = targetsOf(second);
    return targetsOf(first).some((target) => targets.includes(target));
  };
}
