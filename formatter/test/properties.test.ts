import { Linter, parse } from "@wdl-lint/core";
import rules from "@wdl-lint/rules";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SAMPLE } from "../../core/test/sample.js";
import { formatSoundly } from "./checked.js";

const SETTINGS = { seed: 20261221, numRuns: 60 };
const STYLES = ["stjude", "wdltools"];

/** The offsets at which a comment is one: not in a string or a command. */
const GAPS = parse(SAMPLE)
  .tokens.map(({ start }) => start)
  .filter((offset) => {
    const { comments, diagnostics } = parse(withComment(SAMPLE, offset, " # new\n"));
    return diagnostics.length === 0 && comments.some(({ text }) => text === "# new");
  });

function withComment(text: string, offset: number, comment: string) {
  return text.slice(0, offset) + comment + text.slice(offset);
}

async function layoutFindings(text: string, style: string) {
  const layout = new Set(Object.keys(rules.configs.prettier.rules));
  const config = { extends: [style], rules: { ShellCheck: "off", LineWidth: "off" } };
  const linter = new Linter({ builtIns: [rules], skipConfigSearch: true, config });
  const { messages } = await linter.lintText(text);
  return messages
    .filter(({ ruleId }) => layout.has(ruleId))
    .map(({ ruleId, line }) => `${ruleId}: ${text.split("\n")[line - 1]}`);
}

describe.each(STYLES)("in the style %s", (wdlStyle) => {
  it.each([" # new\n", "\n# new\n"])("%j survives between any two tokens", async (comment) => {
    expect(GAPS.length).toBeGreaterThan(300);
    for (const offset of GAPS)
      await formatSoundly(withComment(SAMPLE, offset, comment), { wdlStyle });
  });

  it("many comments survive together", () => {
    const comment = fc.constantFrom(
      " # a\n",
      "\n\n# b\n\n",
      "\n# !Name\n",
      "\n#@ except: A\n",
      " #@ except: B\n",
    );
    return fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.constantFrom(...GAPS), comment), { minLength: 20, maxLength: 80 }),
        async (insertions) => {
          const text = insertions
            .sort(([a], [b]) => b - a)
            .reduce((before, [offset, words]) => withComment(before, offset, words), SAMPLE);
          await formatSoundly(text, { wdlStyle });
        },
      ),
      SETTINGS,
    );
  });

  it("any width gives the same code, in which the layout rules find nothing", () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 140 }), async (printWidth) => {
        const text = await formatSoundly(SAMPLE, { wdlStyle, printWidth });
        expect(await layoutFindings(text, wdlStyle)).toEqual([]);
      }),
      SETTINGS,
    ));
});
