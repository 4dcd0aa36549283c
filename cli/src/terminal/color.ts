import type { CommonSettings, Severity } from "@wdl-lint/core";

export type Palette = Readonly<
  Record<Severity | "bug" | "good" | "bold" | "dim", (text: string) => string>
>;

export function wantsColor(setting: CommonSettings["color"], isTerminal: boolean): boolean {
  if (setting === "always" || setting === "never") return setting === "always";
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal && TERM !== "dumb";
}

export function paletteFor(color: boolean): Palette {
  const style = (codes: string) => (text: string) =>
    color ? `\x1b[${codes}m${text}\x1b[0m` : text;
  return {
    error: style("1;31"),
    warning: style("1;33"),
    note: style("1;36"),
    bug: style("1;35"),
    good: style("1;32"),
    bold: style("1"),
    dim: style("34"),
  };
}
