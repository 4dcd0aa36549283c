import { kindAt, kindFault } from "../evaluation/paths.js";
import type { RunContext } from "../execution/run-context.js";
import { RunError, textOfError } from "../messages/errors.js";
import { withoutSecrets } from "../storage/urls.js";
import { toJson } from "../values/json.js";
import { forecastUrls, type UrlUse } from "./url-forecast.js";

const MOST_SHOWN = 10;

/** Fails before any task starts if the run needs a URL that cannot be read. It downloads nothing. */
export async function checkUrls(run: RunContext): Promise<void> {
  if (!mayHaveUrls(run)) return;
  const uses = forecastUrls(run);
  const errors = await Promise.all(uses.map((use) => errorFor(run, use)));
  const onlyWarns = run.settings.storage?.url_check === "warn";
  const [first, ...others] = errors.filter((error, index): error is RunError => {
    if (!error || (uses[index]?.isCertain && !onlyWarns)) return error !== undefined;
    run.warnOnce(`${textOfError(error)}; the run will fail if it needs this file`);
    return false;
  });
  if (!first) return;
  first.details = others.slice(0, MOST_SHOWN).map((error) => `  ${textOfError(error)}`);
  if (others.length > MOST_SHOWN) first.details.push(`  and ${others.length - MOST_SHOWN} more`);
  first.details.push("  to start the run anyway, set `run.storage.url_check: warn`");
  throw first;
}

/** Most runs have none, and need not be evaluated twice. */
function mayHaveUrls({ settings: { program, inputs } }: RunContext): boolean {
  return (
    [...program.models.values()].some(({ source }) => /["'][\w+.-]+:\/\//.test(source.text)) ||
    [...inputs.values.values()].some((value) => toJson(value).includes("://"))
  );
}

async function errorFor(
  run: RunContext,
  { url, kind, place }: UrlUse,
): Promise<RunError | undefined> {
  try {
    const found = await run.downloads.lookUp(url);
    const actual = found.kind === "mirrored" ? kindAt(found.path) : found.kind;
    const problem = kind && actual && kindFault(kind, actual, place.model);
    if (problem === undefined) return undefined;
    return Object.assign(new RunError(`${withoutSecrets(url)} ${problem}`), { place });
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    return Object.assign(new RunError(error.message), { place });
  }
}
