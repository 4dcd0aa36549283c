/** A fact about a run that may be true or false. */
export interface Atom {
  readonly kind: "atom";
  /** Equal for two atoms that state the same fact. */
  readonly key: string;
  /**
   * `given`: an optional input is set. `flag`: a Boolean input is true. `equals`: a value equals a
   * constant. `unknown`: anything else.
   */
  readonly about: "given" | "flag" | "equals" | "unknown";
  /** The input, or the code, that the fact is about. */
  readonly subject: string;
  /** Whether it is true when no input is set, if that is known. */
  readonly byDefault?: boolean;
  readonly comparison?: Comparison;
}

/** States that `subject` is less than (-1), equal to (0) or greater than (1) `base + bound`. */
export interface Comparison {
  readonly subject: string;
  /** The other side, unless that is a constant. */
  readonly base?: string;
  readonly bound: number;
  readonly sign: number;
}

/** A statement of propositional logic. */
export type Formula =
  | boolean
  | Atom
  | { readonly kind: "not"; readonly operand: Formula }
  | { readonly kind: "all"; readonly operands: readonly Formula[] };

/** The truth of some atoms. */
export type Assignment = ReadonlyMap<Atom, boolean>;

const MOST_STEPS = 2000;

export function not(operand: Formula): Formula {
  if (typeof operand === "boolean") return !operand;
  return operand.kind === "not" ? operand.operand : { kind: "not", operand };
}

export function all(given: readonly Formula[]): Formula {
  if (given.includes(false)) return false;
  const operands = given.filter((operand) => operand !== true);
  return operands.length > 1 ? { kind: "all", operands } : (operands[0] ?? true);
}

export function any(operands: readonly Formula[]): Formula {
  return not(all(operands.map(not)));
}

export function atomsOf(formula: Formula, found = new Set<Atom>()): Set<Atom> {
  if (typeof formula === "boolean") return found;
  if (formula.kind === "atom") return found.add(formula);
  for (const operand of formula.kind === "not" ? [formula.operand] : formula.operands)
    atomsOf(operand, found);
  return found;
}

/** What is left of a formula once `truthOf` has decided some of its atoms. */
export function assume(formula: Formula, truthOf: (atom: Atom) => boolean | undefined): Formula {
  if (typeof formula === "boolean") return formula;
  if (formula.kind === "atom") return truthOf(formula) ?? formula;
  if (formula.kind === "not") return not(assume(formula.operand, truthOf));
  return all(formula.operands.map((operand) => assume(operand, truthOf)));
}

/**
 * An assignment that makes the formula true, as close to the defaults as the search finds it.
 * The result is `"impossible"` if there is none, and `"undecided"` if the search is too long.
 */
export function satisfy(formula: Formula): Assignment | "impossible" | "undecided" {
  let steps = MOST_STEPS;
  const search = (rest: Formula): Map<Atom, boolean> | undefined => {
    if (rest === true) return new Map();
    if (rest === false || steps-- <= 0) return undefined;
    const chosen = firstAtom(rest);
    const usual = chosen.byDefault ?? false;
    for (const truth of [usual, !usual]) {
      const found = search(assume(rest, (atom) => implied(atom, chosen, truth)));
      if (found) return found.set(chosen, truth);
    }
    return undefined;
  };
  return search(formula) ?? (steps < 0 ? "undecided" : "impossible");
}

function firstAtom(formula: Exclude<Formula, boolean>): Atom {
  if (formula.kind === "atom") return formula;
  // `not` and `all` fold constants away, so an operand is never one.
  const inner = formula.kind === "not" ? formula.operand : formula.operands[0];
  return firstAtom(inner as Exclude<Formula, boolean>);
}

/** A value that equals one constant equals no other. */
function implied(atom: Atom, chosen: Atom, truth: boolean): boolean | undefined {
  if (atom === chosen) return truth;
  const areRivals =
    atom.about === "equals" && chosen.about === "equals" && atom.subject === chosen.subject;
  return truth && areRivals ? false : undefined;
}
