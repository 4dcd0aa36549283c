import {
  Alternation,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  Terminal,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
} from "chevrotain";

const CHOICES = {
  Alternation,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
};

/**
 * Chooses by the next token alone; where that is not enough, the grammar has a `GATE`. Chevrotain's
 * own strategy takes longer to make its tables than a file takes to parse. It still validates.
 */
export const ONE_TOKEN: ILookaheadStrategy = {
  validate: (grammar) => new LLkLookaheadStrategy({ maxLookahead: 2 }).validate(grammar),

  buildLookaheadForOptional({ rule, prodType, prodOccurrence }) {
    const enters: boolean[] = [];
    visitFirst(partsOfChoice(rule, prodType, prodOccurrence), (type) => (enters[type] = true));
    return function (this: BaseParser): boolean {
      return enters[nextTypeOf(this)] === true;
    };
  },

  buildLookaheadForAlternation({ rule, prodOccurrence }) {
    const candidates: number[][] = [];
    partsOfChoice(rule, "Alternation", prodOccurrence).forEach((alternative, index) =>
      visitFirst([alternative], (type) => (candidates[type] ??= []).push(index)),
    );
    return function (this: BaseParser, alternatives?: IOrAlt<unknown>[]): number | undefined {
      const indexes = candidates[nextTypeOf(this)];
      if (!indexes) return undefined;
      for (let nth = 0; nth < indexes.length; nth++) {
        const index = indexes[nth] ?? 0;
        if (alternatives?.[index]?.GATE?.() !== false) return index;
      }
      return undefined;
    };
  },
};

function nextTypeOf(parser: BaseParser): number {
  // A strategy is meant to call this method, although the declarations call it protected.
  return (parser as unknown as { LA(ahead: number): IToken }).LA(1).tokenTypeIdx;
}

function partsOf(production: IProduction): readonly IProduction[] {
  return "definition" in production ? (production.definition as IProduction[]) : [];
}

function partsOfChoice(
  rule: IProduction,
  kind: keyof typeof CHOICES,
  occurrence: number,
): readonly IProduction[] {
  const pending = [rule];
  for (const next of pending) {
    if (next instanceof CHOICES[kind] && next.idx === occurrence) return partsOf(next);
    if (!(next instanceof NonTerminal)) pending.push(...partsOf(next));
  }
  throw new Error(`the grammar has no ${kind} ${occurrence}`);
}

/** Visits each token type with which a sequence can begin. False if the sequence can be empty. */
function visitFirst(sequence: readonly IProduction[], visit: (type: number) => void): boolean {
  return sequence.some((part) => {
    if (part instanceof Terminal) {
      const { tokenTypeIdx = 0, categoryMatches = [] } = part.terminalType;
      visit(tokenTypeIdx);
      categoryMatches.forEach(visit);
      return true;
    }
    if (part instanceof Alternation)
      return part.definition.map((alternative) => visitFirst([alternative], visit)).every(Boolean);
    const isOptional =
      part instanceof Option ||
      part instanceof Repetition ||
      part instanceof RepetitionWithSeparator;
    return visitFirst(partsOf(part), visit) && !isOptional;
  });
}
