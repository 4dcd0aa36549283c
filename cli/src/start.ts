import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

/** What the build makes of `process.ts` and all that it imports. */
type Program = (require: NodeJS.Require, url: string) => void;

/** What the program loads with `import()`, apart from Node's own modules. */
const ES_MODULE = /^(?:file:|prettier$|@wdl-lint\/)/;

export const CODE_CACHE = join(__dirname, "program.cache");

/**
 * Runs the command from one script and the code that V8 made of it during the build, which halves
 * the time of a short run. Another release of Node refuses that code, and compiles as usual.
 */
export function start(): Script {
  const filename = join(__dirname, "program.js");
  // The build leaves only ASCII in it, which needs no decoding.
  const script = new Script(readFileSync(filename, "latin1"), {
    // The cached code keeps this name, so it must not say where the build ran.
    filename: "wdl-lint/program.js",
    cachedData: readCodeCache(),
  });
  (script.runInThisContext() as Program)(
    Object.assign(load, require),
    pathToFileURL(filename).href,
  );
  return script;
}

/**
 * Cached code cannot use `import()`, so the build turns it into a promise that calls this `require`.
 * That promise takes the value of an object with a `then` method.
 */
function load(specifier: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (!ES_MODULE.test(specifier)) return require(specifier);
  const imported = import(specifier);
  return { then: imported.then.bind(imported) };
}

function readCodeCache(): Buffer | undefined {
  try {
    return readFileSync(CODE_CACHE);
  } catch {
    return undefined;
  }
}
