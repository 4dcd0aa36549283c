import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { ROOT } from "../command.js";

it(
  "mutated fixtures bring no crash, no hang and no change of meaning",
  { timeout: 300_000 },
  () => {
    const options = { cwd: ROOT, encoding: "utf8" };
    const { stdout, status } = spawnSync(process.execPath, ["test/fuzz/run.js", "2000"], options);
    expect(stdout).toMatch(
      /^Of 2000 cases from seed 0: \d{3} are valid; \d{3} do not parse; \d{3} parse, but have errors\n$/,
    );
    expect(status).toBe(0);
  },
);
