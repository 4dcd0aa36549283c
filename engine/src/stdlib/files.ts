import { basename, isAbsolute, join, resolve } from "node:path";
import { absolutePath } from "../evaluation/paths.js";
import { isUrl } from "../storage/urls.js";
import { totalBytes } from "../evaluation/sizes.js";
import type { Site } from "../evaluation/site.js";
import { RunError } from "../messages/errors.js";
import { quoted } from "../messages/quoted.js";
import { keyOf, textOf } from "../values/text.js";
import { bytesIn } from "../values/units.js";
import { fileOf, isList, pathsIn, type Value } from "../values/value.js";
import { asTexts, type Builtins } from "./arguments.js";
import { inDialect } from "./cromwell/differences.js";
import { glob } from "./glob.js";

function attemptOf({ attempt }: Site, name: string): string {
  if (attempt !== undefined) return attempt;
  throw new RunError(`\`${name}\` works only in the outputs of a task`);
}

/** A string is a path where nothing but a path can be meant: alone, or in arrays. */
function pathsToMeasure(value: Value): string[] {
  if (typeof value === "string") return [value];
  return isList(value) ? value.flatMap(pathsToMeasure) : pathsIn(value).map(({ path }) => path);
}

export const FILES: Builtins = {
  basename({ version }, path, suffix) {
    const text = textOf(path, version);
    const name = basename(isUrl(text) ? text.replace(/\?.*/, "") : text);
    const ending = textOf(suffix ?? "", version);
    return ending !== "" && name.endsWith(ending) ? name.slice(0, -ending.length) : name;
  },
  join_paths(site, first, second, _, count) {
    const [base, ...rest] = asTexts(site, count === 1 ? first : [first, second].flat());
    if (base === undefined) throw new RunError("`join_paths` needs at least one path");
    const absolute = rest.find((part) => isAbsolute(part));
    if (absolute !== undefined)
      throw new RunError(
        `\`join_paths\` takes an absolute path only first, but has ${quoted(absolute)}`,
      );
    if (isUrl(base)) return [base.replace(/\/$/, ""), ...rest].join("/");
    return resolve(absolutePath(join(base, ...rest), site.bases));
  },
  size(site, value, unit) {
    const factor = bytesIn(keyOf(unit ?? "B"));
    if (factor === undefined)
      throw new RunError(`${quoted(keyOf(unit))} is no unit; write "GB", "GiB" or the like`);
    const bytes = totalBytes(site, pathsToMeasure(value));
    const binaryUnit = keyOf(unit ?? "B").replace(/([KMGTP])i?/i, "$1i");
    return inDialect(site, site.call, {
      wdl: () => bytes / factor,
      cromwell: () => bytes / (bytesIn(binaryUnit) ?? factor),
      how: "counts units such as `KB` and `GB` in powers of 1024",
    });
  },
  stdout: (site) => fileOf(join(attemptOf(site, "stdout"), "stdout")),
  stderr: (site) => fileOf(join(attemptOf(site, "stderr"), "stderr")),
  glob: (site, pattern) => glob(join(attemptOf(site, "glob"), "work"), keyOf(pattern)).map(fileOf),
};
