import { readFileSync } from "node:fs";
import type { FileContent } from "../../../language/loading/options.js";
import { decode, encodeLike } from "../../../text/decode.js";
import type { Fixed, FixKind } from "../../contract/results.js";
import type { FileRun } from "../file-run.js";
import { FileFixer, fixUntilStable } from "./fix-loop.js";

/** What became of one file. `file` is what there is to lint now. */
export interface FixOutcome {
  readonly file: string | FileContent;
  readonly fixed?: Fixed;
  readonly notices: readonly string[];
}

export async function fixFiles(
  files: readonly (string | FileContent)[],
  kind: FixKind,
  runOn: (files: readonly (string | FileContent)[]) => Promise<FileRun[]>,
): Promise<FixOutcome[]> {
  const fixers = (await runOn(files)).map((run) => new FileFixer(run, kind));
  const originals = fixers.map(({ text }) => text);
  await fixUntilStable(fixers, runOn);
  return files.map((file, index) => {
    const [fixer, originalText] = [fixers[index], originals[index]];
    if (!fixer || originalText === undefined || fixer.text === originalText) {
      return { file, notices: fixer?.notices ?? [] };
    }
    const { path, text, count, notices } = fixer;
    const originalBytes = typeof file === "string" ? readFileSync(file) : Buffer.from(file.text);
    const bytes = encodeLike(originalBytes, text);
    if (bytes && decode(originalBytes) === originalText) {
      return {
        file: { path, text: bytes },
        fixed: { count, originalText, originalBytes, bytes },
        notices,
      };
    }
    const reason = bytes
      ? "it has changed since it was read"
      : "its encoding cannot hold the new text";
    return { file, notices: [...notices, `${path} is not fixed: ${reason}`] };
  });
}
