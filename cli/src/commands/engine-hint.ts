import { existsSync } from "node:fs";
import { UsageError } from "../exit.js";

const ENGINE_COMMANDS = new Set(["run", "validate", "inputs", "runs", "index", "server", "test"]);

/** For a command that nothing defines: if it is the engine's, says how to turn that on. */
export function refuseEngineCommand(operands: readonly string[]): void {
  const isPrefixed = operands[0] === "dev" || operands[0] === "help";
  const [name = "", ...rest] = operands.slice(isPrefixed ? 1 : 0);
  // `wdl-lint test` lints a folder of that name.
  const arePaths =
    operands.every((path) => existsSync(path)) &&
    !rest.some((path) => /\.(?:md|json|ya?ml)$/.test(path));
  if (!ENGINE_COMMANDS.has(name) || arePaths) return;
  throw new UsageError(
    `\`${name}\` is a command of the engine, which is off; pass \`--plugin @wdl-lint/engine\`, or add \`plugins: ["@wdl-lint/engine"]\` to .wdllintrc`,
  );
}
