import type { Example } from "./examples.js";
import { MalformedExample, testCaseOf, type TestCase } from "./test-case.js";

export interface Verdict {
  readonly name: string;
  readonly line: number;
  /** An optional test that fails has `warned`. */
  readonly status: "passed" | "failed" | "warned" | "skipped";
  readonly faults: readonly string[];
}

/** A test that depends on one of these may fail for the machine's sake, and so is optional. */
const RESOURCES = new Set(["cpu", "memory", "gpu", "fpga", "disks", "docker", "container"]);

export async function judge(
  example: Example,
  run: (test: TestCase) => Promise<string[]>,
): Promise<Verdict> {
  const { name, line } = example;
  let test: TestCase;
  try {
    test = testCaseOf(example);
  } catch (error) {
    if (!(error instanceof MalformedExample)) throw error;
    return { name, line: error.line, status: "failed", faults: [error.message] };
  }
  if (test.type === "resource" || test.priority === "ignore")
    return { name, line, status: "skipped", faults: [] };
  const faults = await run(test);
  const isOptional =
    test.priority === "optional" || test.dependencies.some((need) => RESOURCES.has(need));
  return {
    name,
    line,
    status: faults.length === 0 ? "passed" : isOptional ? "warned" : "failed",
    faults,
  };
}

export function reportOf(file: string, { name, line, status, faults }: Verdict): string {
  const place = faults.length > 0 ? ` (${file}:${line})` : "";
  return [
    `${status.padEnd(7)} ${name}${place}`,
    ...faults.map((fault) => `        ${fault}`),
    "",
  ].join("\n");
}
