import { join } from "node:path";
import { expect } from "vitest";
import { folderWith } from "../../test/folder.js";
import { analyze } from "../src/index.js";

/** WDL in a template. Backslashes are its own, but for that in `\${`. */
export const wdl = (strings: TemplateStringsArray, ...values: unknown[]) =>
  String.raw(strings, ...values).replaceAll("\\${", "${");

export function modelOf(text: string, files: Record<string, string> = {}) {
  return analyze(join(folderWith({ ...files, "main.wdl": text }), "main.wdl"), { offline: true });
}

/**
 * Checks that the document has exactly the faults that its comments mark. `#! Code` marks an error
 * on its line and `#~ Kind` a tolerance, and what follows a colon must be part of the message.
 */
export async function expectMarks(text: string, files: Record<string, string> = {}) {
  const marks = text.split("\n").flatMap((line, index) =>
    Array.from(
      line.matchAll(/#([!~]) (\w+)(?:: (.*?))?(?= #[!~]|$)/g),
      ([, sign, code, words]) => ({
        mark: `${index + 1} ${sign} ${code}`,
        message: expect.stringContaining(words ?? ""),
      }),
    ),
  );
  const { source, diagnostics, tolerances } = await modelOf(text, files);
  const faults = [
    ...diagnostics.map((fault) => ({ ...fault, sign: "!" })),
    ...tolerances.map((fault) => ({ ...fault, sign: "~" })),
  ]
    .sort((a, b) => a.start - b.start)
    .map(({ start, sign, code, message }) => ({
      mark: `${source.positionAt(start).line} ${sign} ${code}`,
      message,
    }));
  expect(faults).toEqual(marks);
}

export const inWorkflow = (version: string, body: string) =>
  `version ${version}\nworkflow w {\n${body}\n}`;
export const inTask = (version: string, body: string) =>
  `version ${version}\ntask t {\n${body}\n${/command/.test(body) ? "" : "command <<< >>>"}\n}`;
