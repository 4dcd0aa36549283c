import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { ROOT } from "../command.js";

it("V8 takes the code that the build has cached", () => {
  const script = `
    process.argv = ["node", "wdl-lint", "--version"];
    console.log("rejected:", require("./cli/dist/start.cjs").start().cachedDataRejected);`;
  const printed = execFileSync(process.execPath, ["--input-type=commonjs", "--eval", script], {
    cwd: ROOT,
    encoding: "utf8",
  });
  expect(printed).toContain("rejected: false");
});
