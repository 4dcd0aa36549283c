import type { Example, FixKind, Rule } from "../contract/rule.js";
import type { Plugin } from "../contract/plugin.js";

/** WDL on which a rule must report nothing. */
export interface ValidCase {
  /** The test's name. The default is the start of the code. */
  readonly name?: string;
  readonly code: string;
  /** The file's name. The default is `example.wdl`. */
  readonly path?: string;
  /** The files that the code imports, by their relative paths. */
  readonly files?: Readonly<Record<string, string>>;
  readonly options?: Readonly<Record<string, unknown>>;
  /** Rules of the tester's `plugins` to run beside it. Their findings are not compared. */
  readonly alsoOn?: readonly string[];
  /** The value of `context.runsOn`. */
  readonly runsOn?: readonly string[];
  /** Set if the code is meant to have errors. Otherwise an error fails the test. */
  readonly hasErrors?: boolean;
}

/** WDL on which a rule must report exactly these findings, in the order of the source. */
export interface InvalidCase extends ValidCase {
  readonly findings: readonly ExpectedFinding[];
  /** The code after all fixes, unsafe ones too. It must be given if there are any. */
  readonly output?: string;
}

/** What a finding must have. What is left out is not compared, but something must be given. */
export interface ExpectedFinding {
  readonly messageId?: string;
  readonly message?: string;
  readonly line?: number;
  readonly column?: number;
  readonly fixKind?: FixKind;
  /** The text that is flagged. */
  readonly text?: string;
}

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
