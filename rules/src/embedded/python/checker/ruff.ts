import type { Diagnostic } from "@astral-sh/ruff-wasm-nodejs";
import type { Problem } from "../protocol.js";

/** The rules whose findings nearly always mean that the program fails or does the wrong thing. */
const SELECTED = [
  // Names.
  ["F821", "F823", "PLE0118"],
  // Format strings.
  ["F501", "F502", "F503", "F505", "F506", "F507", "F508", "F509", "F521", "F524", "F525"],
  ["PLE1205", "PLE1206", "PLE1300", "PLE1307"],
  // Statements that Python refuses to compile.
  ["F622", "F701", "F702", "F704", "F706", "F707", "PLE0115", "PLE0116", "PLE0117"],
  // Calls and loops that always fail.
  ["PLE1132", "PLE1141", "PLW1501"],
  // Code that has no effect, or always has the same result.
  ["F601", "F631", "F634", "B002", "B015", "B016", "PLW0133"],
].flat();

/** Loads Ruff, and returns a function that checks one program. */
export async function loadRuff(): Promise<(text: string) => Problem[]> {
  const { Workspace, PositionEncoding } = await import("@astral-sh/ruff-wasm-nodejs");
  // The version of the interpreter is unknown, so the newest syntax is accepted. In preview mode, a
  // diagnostic's code is the name of its rule.
  const settings = { "target-version": "py314", preview: true, lint: { select: SELECTED } };
  const workspace = new Workspace(settings, PositionEncoding.Utf16);
  return (text) => {
    const diagnostics = workspace.check(text) as Diagnostic[];
    if (diagnostics.length === 0) return [];
    const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (m) => m.index + m[0].length)];
    const offsetOf = ({ row, column }: Diagnostic["start_location"]): number =>
      (lineStarts[row - 1] ?? text.length) + column - 1;
    return diagnostics
      .map(({ code, message, start_location, end_location }) => ({
        code: code === null || code === "invalid-syntax" ? "syntax" : code,
        message,
        start: offsetOf(start_location),
        end: offsetOf(end_location),
      }))
      .sort((a, b) => a.start - b.start);
  };
}
