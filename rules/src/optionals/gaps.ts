// Values for which none of several conditions holds, although the author meant to cover them.
import { assume, atomsOf, type Atom, type Formula } from "./logic.js";

const MOST_COMPARISONS = 20;

/**
 * A number that fails between two that do not, such as 10 for `n > 10` and `n < 10`. The result is
 * words that follow "when". A failure beyond all the bounds is taken to be invalid input.
 */
export function gapIn(failure: Formula): string | undefined {
  const comparisons = [...atomsOf(failure)].flatMap(({ comparison }) => comparison ?? []);
  if (comparisons.length < 2 || comparisons.length > MOST_COMPARISONS) return undefined;
  for (const { subject, base, bound, sign } of comparisons) {
    // Tests for equality alone list the valid values.
    if (sign === 0) continue;
    const bounds = comparisons
      .filter((other) => other.subject === subject && other.base === base)
      .map((other) => other.bound);
    const failsAt = (value: number): Formula =>
      assume(failure, ({ comparison: other }) =>
        other?.subject === subject && other.base === base
          ? Math.sign(value - other.bound) === other.sign
          : undefined,
      );
    const tried = bounds.flatMap((each) => [each - 1, each, each + 1]);
    const safe = tried.filter((value) => failsAt(value) === false);
    const gap = [bound, bound - 1, bound + 1].find(
      (value) => Math.min(...safe) < value && value < Math.max(...safe) && failsAt(value) === true,
    );
    if (gap !== undefined)
      return base === undefined ? `\`${subject}\` is ${gap}` : `\`${subject}\` equals \`${base}\``;
  }
  return undefined;
}

/** An input whose own default equals none of the constants that it is compared with. */
export function unhandledDefaultIn(failure: Formula): string | undefined {
  const hasDefault = ({ about, byDefault }: Atom): boolean =>
    about === "equals" && byDefault !== undefined;
  const subject = [...atomsOf(failure)].find(hasDefault)?.subject;
  if (subject === undefined) return undefined;
  const rest = assume(failure, (atom) =>
    hasDefault(atom) && atom.subject === subject ? atom.byDefault : undefined,
  );
  return rest === true ? `\`${subject}\` has its default value` : undefined;
}
