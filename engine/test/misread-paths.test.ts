import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { run } from "./running.js";

/** What the failure of `script` says of Bash, with the input `name` and in the folder `folder`. */
async function adviceFor(script: string, folder: string, name: string) {
  const cwd = join(folderWith({ [`${folder}/${name}`]: "" }), folder);
  const text = `version 1.1 task t { input { File f } command <<<\n${script}\nexit 1\n>>> }`;
  const { error } = await run(text, { cwd, args: [`f=${name}`] });
  expect(error).toContain("the command ended with exit code");
  return /Bash misreads (.*)/.exec(error)?.[1];
}

it.each([
  ["cat ~{f}", "my runs", "a", "the space in the output folder out"],
  ["# it's one\ncat ~{f} 'b'", "runs", "a b", "the space in the input a b"],
  ['echo "$(cat ~{f})"', "runs", "a b", "the space in the input a b"],
  ["cat ~{f}", "runs", "a(1)", "the character ( in the input a(1)"],
  ['cat "~{f}"', "a$b", "a", "the character $ in the output folder out"],
  ["cat '~{f}'", "runs", "it's", "the character ' in the input it's"],
])("`%s` in %j with %j is blamed on the path", async (script, folder, name, advice) =>
  expect(await adviceFor(script, folder, name)).toBe(advice),
);

it.each([
  ['cat "~{f}"', "my runs", "it's (1)"],
  ["cat '~{f}'", "a$b", 'a"b'],
  ['echo "# $(cat "~{f}") (~{f}"', "my runs", "a"],
  ["# ~{f}", "my runs", "a"],
  ["cat ~{f}", "é#%", "a,b"],
])("`%s` in %j with %j is not", async (script, folder, name) =>
  expect(await adviceFor(script, folder, name)).toBeUndefined(),
);
