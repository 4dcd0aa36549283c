import type { Shell } from "@wdl-lint/core";
import { argumentsOf, programOf } from "../../command/words.js";

/** Programs that stop reading before the end, and the arguments with which they do. */
const STOPS_EARLY = new Map(
  Object.entries({
    // `head -n -1` prints all but the last line.
    head: /^(?!-[nc] ?-\d)/,
    grep: /(?:^| )(?:-[a-zA-Z]*[qml]|--(?:quiet|max-count))/,
    awk: /^(?![^]*END)[^]*\bexit\b(?!\s*\(?[1-9])/,
    gawk: /^(?![^]*END)[^]*\bexit\b(?!\s*\(?[1-9])/,
    sed: /[\d;/{ ][qQ]\s*(?:[;}]|$)/,
  }),
);

/** Whether the program closes its input early, which kills the program before it with SIGPIPE. */
export function stopsEarly(stage: Shell.Statement): boolean {
  return STOPS_EARLY.get(programOf(stage))?.test(argumentsOf(stage).join(" ")) ?? false;
}

/** Whether the program exits with status 1 when nothing matches. */
export function isGrep(stage: Shell.Statement | undefined): boolean {
  return /^(?:z?[ef]?grep|rg)$/.test(programOf(stage));
}

export function countsMatches(stage: Shell.Statement): boolean {
  return (
    isGrep(stage) &&
    argumentsOf(stage).some((text) => /^(?:-[a-zA-Z]*c[a-zA-Z]*|--count)$/.test(text))
  );
}

export function isLineCount(stage: Shell.Statement | undefined): boolean {
  return programOf(stage) === "wc" && argumentsOf(stage).join() === "-l";
}

/** A `grep` that succeeds when nothing matches, and still fails on a real error. */
export function tolerantGrep(grep: string): string {
  return `{ ${grep} || test $? = 1; }`;
}
