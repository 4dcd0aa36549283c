import { printable, type CommandOutput, type Finding, type Settings } from "@wdl-lint/core";
import { wantsColor } from "../terminal/color.js";
import { print, printAside } from "../terminal/output.js";

/** The streams as a plugin's command gets them. */
export function outputFor({ common }: Settings): CommandOutput {
  return {
    print,
    log: (text) => printAside(`${printable(text, true)}\n`),
    async showErrors({ path, source }, errors) {
      const { showFindings } = await import("../reporters/finding.js");
      const messages = errors.map(({ code, message, start, end }): Finding => {
        const { line: endLine, column: endColumn } = source.positionAt(end);
        const span = { ...source.positionAt(start), endLine, endColumn };
        return { ruleId: code, severity: "error", message, ...span };
      });
      const context = {
        cwd: process.cwd(),
        color: wantsColor(common.color, process.stderr.isTTY),
        reportMode: common.report_mode ?? "full",
      };
      const file = { filePath: path, source };
      printAside(
        showFindings(
          messages.map((finding) => ({ file, finding })),
          context,
        ),
      );
    },
  };
}
