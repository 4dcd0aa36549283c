import type { CommandOutput } from "@wdl-lint/core";
import { messageWithoutSecrets } from "../provenance/secrets.js";

/** Standard error often ends up in a log, so its URLs lose their secrets. Results stay whole. */
export function redacted(output: CommandOutput): CommandOutput {
  return {
    ...output,
    log: (text) => output.log(messageWithoutSecrets(text)),
    showErrors: ({ path, source }, errors) =>
      output.showErrors(
        { path: messageWithoutSecrets(path), source },
        errors.map((error) => ({ ...error, message: messageWithoutSecrets(error.message) })),
      ),
  };
}
