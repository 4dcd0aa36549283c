import MiniSearch from "minisearch";
import type { SearchEntry } from "../src/site/search-entry.js";

export interface Hit {
  readonly entry: SearchEntry;
  /** The id of the row that matches, if the name does not. */
  readonly parameter: string | undefined;
}

const MOST_HITS = 30;
const WEIGHTS = { workflow: 1.3, task: 1.2, struct: 1.2, enum: 1.2, file: 1, folder: 0.8 };

/** Indexes the pages, and gives the function that searches them. */
export function searchOf(entries: readonly SearchEntry[]): (query: string) => Hit[] {
  const index = new MiniSearch({
    fields: ["name", "endings", "parameters", "path", "summary", "words"],
    tokenize: wordsOf,
    searchOptions: {
      boost: { name: 8, endings: 2, summary: 2, parameters: 1.5 },
      boostDocument: (id: number) => WEIGHTS[entries[id]?.kind ?? "file"],
      prefix: true,
      combineWith: "AND",
    },
  });
  entries.forEach((entry, id) => {
    const parameters = entry.parameters.map(nameIn).join(" ");
    index.add({ ...entry, id, parameters, endings: endingsOf(entry.name) });
  });

  return (query) => {
    const exact = index.search(query);
    const found = exact.length > 0 ? exact : index.search(query, { fuzzy: 0.34, maxFuzzy: 2 });
    const wanted = squeezed(query);
    const hits = found.flatMap(({ id }) => {
      const entry = entries[id as number];
      return entry ? { entry, parameter: parameterFor(wanted, entry) } : [];
    });
    // Whatever has just that name comes first.
    const rankOf = ({ entry, parameter = "" }: Hit): number =>
      squeezed(entry.name.replace(/\.wdl$/i, "")) === wanted
        ? 2
        : Number(squeezed(nameIn(parameter)) === wanted);
    return hits.sort((a, b) => rankOf(b) - rankOf(a)).slice(0, MOST_HITS);
  };
}

/** `SortSam` and `sort_sam` both have the words `sort` and `sam`. */
function wordsOf(text: string): string[] {
  return text.replace(/(\p{Ll})(?=\p{Lu})/gu, "$1 ").match(/[\p{L}\p{N}]+/gu) ?? [];
}

function squeezed(text: string): string {
  return wordsOf(text).join("").toLowerCase();
}

/** With these, `stat` finds `flagstat`, and `sortsam` finds `sort_sam`. */
function endingsOf(name: string): string {
  const whole = squeezed(name.replace(/\.wdl$/i, "")).slice(0, 60);
  return Array.from(whole.slice(2), (_, start) => whole.slice(start)).join(" ");
}

function nameIn(parameter: string): string {
  return parameter.slice(parameter.indexOf("-") + 1);
}

function parameterFor(wanted: string, { name, parameters }: SearchEntry): string | undefined {
  if (squeezed(name).includes(wanted)) return undefined;
  const names = parameters.map((parameter) => squeezed(nameIn(parameter)));
  const exact = names.indexOf(wanted);
  return parameters[exact < 0 ? names.findIndex((each) => each.includes(wanted)) : exact];
}
