import { didYouMean, printable } from "@wdl-lint/core";
import { withoutSecrets } from "../storage/urls.js";
import { Submission } from "./schemas.js";

const MOST_WARNINGS = 20;
const LONGEST_KEY = 80;

/** Returns a warning for each top-level key of a submission that the server does not use. */
export function warningsAboutKeys(submission: object): string[] {
  const known = Object.keys(Submission.shape);
  const unknown = Object.keys(submission).filter((key) => !known.includes(key));
  const warnings = unknown.slice(0, MOST_WARNINGS).map((key) => {
    const shown = printable(withoutSecrets(key).slice(0, LONGEST_KEY));
    return `unknown key \`${shown}\` in the submission is ignored${didYouMean(shown, known)}`;
  });
  const rest = unknown.length - warnings.length;
  return rest > 0 ? [...warnings, `further unknown keys are ignored: ${rest}`] : warnings;
}
