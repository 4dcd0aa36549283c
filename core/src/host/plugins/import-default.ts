import { fileURLToPath } from "node:url";
import { didYouMean } from "../../text/suggest.js";
import { mayImportPackages } from "./module-code.js";
import { isRecord } from "./shape.js";
import {
  API_NAMES,
  API_VERSION,
  exportedNames,
  hooksUrl,
  shareApiWithImport,
  shareApiWithRequire,
} from "./shared-api.js";
import { describeThrown } from "./thrown.js";

/**
 * The default export of a user's module, or what went wrong in it and where. The module gets the
 * host's API unless it `hasOwnApi`.
 */
export async function importDefault(
  url: string,
  hasOwnApi = false,
): Promise<{ exported: unknown; fault?: undefined } | { fault: string }> {
  if (!hasOwnApi && url.startsWith("file:") && mayImportPackages(fileURLToPath(url))) {
    shareApiWithRequire();
    shareApiWithImport();
  }
  try {
    const { default: exported } = (await import(url)) as { default?: unknown };
    // TypeScript compiles a default export to CommonJS in this form.
    const isWrapped = isRecord(exported) && exported.__esModule === true && "default" in exported;
    return { exported: isWrapped ? exported.default : exported };
  } catch (error) {
    const fault = describeThrown(error);
    if (!(error instanceof SyntaxError) || fault !== error.message) return { fault };
    const place = placeAtTop(error.stack ?? "") ?? placeAtTop(await crashReportOf(url));
    const at = place === undefined ? "" : ` (at ${place})`;
    const [, from = "", name] =
      /module '(.*)' does not provide an export named '(.*)'/.exec(fault) ?? [];
    if (!API_NAMES.includes(from)) return { fault: fault + at };
    return {
      fault: `it imports \`${name}\`${at}, which is not in version ${API_VERSION} of the plugin API${adviceFor(name ?? "")}`,
    };
  }
}

function adviceFor(name: string): string {
  if (name === "default") return '; import by name, as in `import { defineRule } from "wdl-lint"`';
  if (name === "defineConfig") return "; a config exports a plain object";
  return didYouMean(name, exportedNames()) || "; it may need a newer wdl-lint";
}

/** Node says where a module's syntax error is only when that error ends the process. */
async function crashReportOf(url: string): Promise<string> {
  const { spawnSync } = await import("node:child_process");
  const script = `
    (await import("node:module")).register(${JSON.stringify(hooksUrl())});
    await import(${JSON.stringify(url)});`;
  const args = ["--input-type=module", "--eval", script];
  return spawnSync(process.execPath, args, { encoding: "utf8", timeout: 10_000 }).stderr;
}

function placeAtTop(report: string): string | undefined {
  const [, file, line] = /^((?:file:|\/|\w:\\).*):(\d+)$/m.exec(report) ?? [];
  return file && `${file.startsWith("file:") ? fileURLToPath(file) : file}:${line}`;
}
