import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

/** What the build makes of `process.ts` and all that it imports. */
type Program = (
  load: NodeJS.Require,
  url: string,
  importModule: (specifier: string) => Promise<unknown>,
) => void;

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
  // A script that comes from cached code cannot import by itself.
  (script.runInThisContext() as Program)(
    require,
    pathToFileURL(filename).href,
    (specifier) => import(specifier),
  );
  return script;
}

function readCodeCache(): Buffer | undefined {
  try {
    return readFileSync(CODE_CACHE);
  } catch {
    return undefined;
  }
}
