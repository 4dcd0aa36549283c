import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../command.js";

it("docs/rules.md is what `npm run docs` writes", () => {
  const made = execFileSync(process.execPath, ["scripts/rule-reference.js"], {
    cwd: ROOT,
    encoding: "utf8",
  });
  expect(readFileSync(join(ROOT, "docs/rules.md"), "utf8")).toBe(made);
});
