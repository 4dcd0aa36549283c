import type { FloatLiteral, IntLiteral } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { replace } from "../../source/edits.js";
import { cromwellRule } from "../dialect.js";

export const LARGEST_INT = 2n ** 31n - 1n;

export const CromwellNumber = cromwellRule({
  meta: {
    description: "Numbers are written in a form that Cromwell can read.",
    explanation:
      "Cromwell reads only decimal digits, with an optional point that has a digit on each side. It has no exponents and no hexadecimal numbers. Its `Int` has 32 bits, so an integer above 2147483647 must be written as a `Float` or a `String`.",
    examples: {
      bad: inWorkflow("1.0", "Float p_value = 5e-8"),
      good: inWorkflow("1.0", "Float p_value = 0.00000005"),
    },
    fixable: "safe",
    yieldsTo: ["CromwellPlaceholder", "CromwellPlaceholderOption"],
    messages: {
      form: "Cromwell cannot read the number `{{raw}}`; write {{advice}}",
      large:
        "`{{raw}}` does not fit Cromwell's 32-bit `Int`; use a `Float` or a `String`, or a larger unit",
    },
  },
  create({ report }) {
    const check = (at: IntLiteral | FloatLiteral): void => {
      const { raw, value } = at;
      if (typeof value === "bigint" && value > LARGEST_INT)
        return report({ at, messageId: "large", data: { raw } });
      if (/^-?\d+(?:\.\d+)?$/.test(raw)) return;
      const plain = typeof value === "bigint" ? String(value) : decimalOf(raw);
      const advice = plain === undefined ? "it without an exponent" : `\`${plain}\``;
      const fix = plain === undefined ? undefined : replace(at, plain);
      report({ at, messageId: "form", data: { raw, advice }, fix });
    };
    return { IntLiteral: check, FloatLiteral: check };
  },
});

const LARGEST_EXPONENT = 40;

/** The same digits without an exponent. Moving the point in the text loses no precision. */
function decimalOf(raw: string): string | undefined {
  const [, sign = "", whole = "", fraction = "", exponent = "0"] =
    /^(-?)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(raw) ?? [];
  if (Math.abs(Number(exponent)) > LARGEST_EXPONENT) return undefined;
  const padding = "0".repeat(LARGEST_EXPONENT + 1);
  const digits = padding + whole + fraction + padding;
  const point = padding.length + whole.length + Number(exponent);
  const before = digits.slice(0, point).replace(/^0+(?=\d)/, "");
  return `${sign}${before}.${digits.slice(point).replace(/(?<=\d)0+$/, "")}`;
}
