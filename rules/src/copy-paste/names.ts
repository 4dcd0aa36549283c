import { wordsOf } from "../naming/cases.js";

/** The words of a name, with digits as words of their own: `hap1Fasta` is `hap`, `1`, `fasta`. */
export function partsOf(name: string): string[] {
  return wordsOf(name).flatMap((word) => word.match(/\d+|\D+/g) ?? []);
}

/** A name without case or separators, so that `minLength` and `--min-length` are equal. */
export function plainName(name: string): string {
  return name.replace(/[-_]/g, "").toLowerCase();
}

/** Whether a name contains a word. A very short word counts only if it is separate. */
function mentions(name: string, word: string): boolean {
  return word.length < 3 ? partsOf(name).includes(word) : plainName(name).includes(word);
}

/** What two names have left once the words that they share at the start and the end are removed. */
export interface Contrast {
  readonly first: readonly string[];
  readonly second: readonly string[];
  readonly shared: number;
}

export function contrastOf(firstName: string, secondName: string): Contrast {
  const [first, second] = [partsOf(firstName), partsOf(secondName)];
  const shortest = Math.min(first.length, second.length);
  let [head, tail] = [0, 0];
  while (head < shortest && first[head] === second[head]) head++;
  while (head + tail < shortest && first.at(-1 - tail) === second.at(-1 - tail)) tail++;
  return {
    first: first.slice(head, first.length - tail),
    second: second.slice(head, second.length - tail),
    shared: head + tail,
  };
}

/** Whether a label has the words that are special to the first name, and none of the second's. */
export function isNamedAfterFirst(label: string, { first, second }: Contrast): boolean {
  return mentions(label, first.join("")) && !second.some((word) => mentions(label, word));
}

/** Words that name the two sides of a pair. */
const OPPOSITES = new Set(
  (
    "1:2 tumor:normal tumour:normal case:control min:max mat:pat maternal:paternal mother:father " +
    "male:female snp:indel snps:indels forward:reverse fwd:rev left:right truth:test truth:eval " +
    "plus:minus start:end"
  )
    .split(" ")
    .flatMap((pair) => [pair, pair.split(":").reverse().join(":")]),
);

/** A quick test that spares most names from being split into words. */
const HAS_SIDE = new RegExp([...OPPOSITES].map((pair) => pair.split(":")[0]).join("|"), "i");

/**
 * The words that `name` would have if it agreed with `label`, in case the two are on opposite
 * sides of a pair. For `tumor_bam` and the label `normal_reads`, that is `normal`, `bam`.
 */
export function counterpartOf(name: string, label: string): string[] | undefined {
  if (!HAS_SIDE.test(name) || !HAS_SIDE.test(label)) return undefined;
  const [words, labelWords] = [partsOf(name), partsOf(label)];
  for (const word of words.filter((each) => !labelWords.includes(each))) {
    const opposite = labelWords.find(
      (each) => OPPOSITES.has(`${word}:${each}`) && !words.includes(each),
    );
    if (opposite !== undefined) return words.map((each) => (each === word ? opposite : each));
  }
  return undefined;
}
