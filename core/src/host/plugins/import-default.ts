import { fileURLToPath } from "node:url";
import { describeThrown } from "./thrown.js";

/** The default export of a user's module, or what went wrong in it and where. */
export async function importDefault(
  url: string,
): Promise<{ exported: unknown; fault?: undefined } | { fault: string }> {
  try {
    return { exported: ((await import(url)) as { default?: unknown }).default };
  } catch (error) {
    const fault = describeThrown(error);
    if (!(error instanceof SyntaxError) || fault !== error.message) return { fault };
    const place = placeAtTop(error.stack ?? "") ?? placeAtTop(await crashReportOf(url));
    return { fault: place === undefined ? fault : `${fault} (at ${place})` };
  }
}

/** Node tells where a module's syntax is wrong only when it dies of that. */
async function crashReportOf(url: string): Promise<string> {
  const { spawnSync } = await import("node:child_process");
  const args = ["--input-type=module", "--eval", `import ${JSON.stringify(url)};`];
  return spawnSync(process.execPath, args, { encoding: "utf8", timeout: 10_000 }).stderr;
}

function placeAtTop(report: string): string | undefined {
  const [, file, line] = /^((?:file:|\/|\w:\\).*):(\d+)$/m.exec(report) ?? [];
  return file && `${file.startsWith("file:") ? fileURLToPath(file) : file}:${line}`;
}
