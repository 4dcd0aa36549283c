import type { Plugin } from "../contract/plugin.js";
import type { Example, Rule } from "../contract/rule.js";
import type { ExpectedFinding, InvalidCase, ValidCase } from "../contract/test-case.js";
import { ruleNotices } from "../plugins/meta-notices.js";

/** How a `RuleTester` works. */
export interface RuleTesterOptions {
  /** The test framework's `it` or `test`. Without it, `run` runs the cases itself. */
  readonly it?: (name: string, test: () => Promise<void>) => unknown;
  /** Plugins whose directives or rules the rule relies on. */
  readonly plugins?: readonly Plugin[];
}

/** Tests a rule on cases, and on the examples in its `meta`. */
export class RuleTester {
  readonly #options: RuleTesterOptions;

  constructor(options: RuleTesterOptions = {}) {
    this.#options = options;
  }

  async run(
    name: string,
    rule: Rule,
    cases: {
      readonly valid?: readonly (string | ValidCase)[];
      readonly invalid?: readonly InvalidCase[];
    },
  ): Promise<void> {
    const { it, plugins = [] } = this.#options;
    const { examples } = rule.meta;
    const tests: [string, ValidCase, readonly ExpectedFinding[] | "some" | "none"][] = [];
    for (const valid of cases.valid ?? [])
      tests.push([`accepts ${titleOf(caseOf(valid))}`, caseOf(valid), "none"]);
    for (const invalid of cases.invalid ?? [])
      tests.push([`reports ${titleOf(invalid)}`, invalid, invalid.findings]);
    if (examples) {
      tests.push(["accepts its good example", caseOf(examples.good), "none"]);
      tests.push(["reports its bad example", caseOf(examples.bad), "some"]);
    }
    for (const notice of ruleNotices(name, rule)) process.emitWarning(notice, "RuleTester");
    for (const [title, testCase, expected] of tests) {
      const test = async (): Promise<void> => {
        const { checkCase } = await import("./check-case.js");
        await checkCase({ name, rule, plugins }, testCase, expected);
      };
      if (it) it(`${name} ${title}`, test);
      else await test();
    }
  }
}

function caseOf(given: Example | ValidCase): ValidCase {
  return typeof given === "string" ? { code: given } : given;
}

function titleOf({ name, code }: ValidCase): string {
  return name ?? code.replace(/\s+/g, " ").trim().slice(0, 100);
}
