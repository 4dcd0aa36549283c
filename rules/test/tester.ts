import { RuleTester } from "@wdl-lint/core";
import { it } from "vitest";
import plugin from "../src/index.js";

export { calling, inTask, inWorkflow, wdl } from "../src/examples.js";

/**
 * Tests a built-in rule. An invalid case is its code, or an object with more about it, followed by
 * the text that each finding flags, or by an object with more about that.
 */
export function testRule(id: string, valid: unknown[], invalid: unknown[][], isPossible = true) {
  const { meta, ...rule } = plugin.rules[id];
  const cases = invalid.map(([given, ...findings]) => ({
    ...(typeof given === "string" ? { code: given } : given),
    findings: findings.map((finding) =>
      typeof finding === "string" ? { text: finding } : finding,
    ),
  }));
  // The examples have a test of their own.
  const tester = new RuleTester({ it: it.runIf(isPossible), plugins: [plugin] });
  void tester.run(
    id,
    { ...rule, meta: { ...meta, examples: undefined } },
    { valid, invalid: cases },
  );
}

/** A case whose code the fixes turn into `output`. */
export const fixing = (code: string, output: string, more = {}) => ({ code, output, ...more });
