import { defineRule, type Shell } from "@wdl-lint/core";
import { previousOf } from "../command/structure.js";
import { inTask } from "../examples.js";

const INSTALLS =
  /^(?:(?:apt|apt-get|aptitude|yum|dnf|zypper|brew|conda|mamba|micromamba|pip[\d.]*|pipx|npm|gem|cargo|go|cpanm?)|(?:python[\d.]* pip|uv pip)) install\b|^apk add\b|^(?:conda|mamba|micromamba)(?: env)? create\b|^cpanm\b/;

const INSTALLS_FOR_R =
  /\b(?:install\.packages|BiocManager::install|(?:remotes|devtools)::install_\w+)\(/g;

export const InlineInstall = defineRule({
  meta: {
    description: "A command installs no software.",
    explanation:
      "Every shard then downloads it again, gets whichever version is newest that day, and fails when the server is down. Build it into the container.",
    examples: {
      bad: inTask("1.1", "command <<<", "    pip install multiqc", "    multiqc .", ">>>"),
      good: inTask("1.1", "command <<<", "    multiqc .", ">>>"),
    },
    tags: ["Portability", "Correctness"],
    messages: { install: "this installs software on every run; build it into the container" },
  },
  create: ({ model, report }) => ({
    Task(task) {
      const command = model.commandOf(task);
      if (!command || !/install|apk|create|cpanm|curl|wget/.test(command.text)) return;
      for (const statement of command.commands) {
        const line = plainLine(statement);
        const isPipedToShell = statement.parent.kind === "Pipeline" && /^(?:ba)?sh\b/.test(line);
        const installer = isPipedToShell ? previousOf(statement) : statement;
        const at = installer?.kind === "Command" ? installer.words[0] : undefined;
        if (
          at &&
          (isPipedToShell ? /^(?:curl|wget) /.test(plainLine(installer)) : INSTALLS.test(line))
        )
          report({ at, messageId: "install" });
      }
      const { text } = command;
      for (const { index: start, 0: call } of text.matchAll(INSTALLS_FOR_R)) {
        if (text.slice(text.lastIndexOf("\n", start) + 1, start).includes("#")) continue;
        report({
          at: command.rangeInFile({ start, end: start + call.length - 1 }),
          messageId: "install",
        });
      }
    },
  }),
});

/** The program and its operands, without `sudo`, the program's folder, or any option. */
function plainLine(statement: Shell.Statement | undefined): string {
  const words = statement?.kind === "Command" ? statement.words.map(({ text }) => text) : [];
  const [program = "", ...rest] = words.filter((word) => word !== "sudo" && !word.startsWith("-"));
  return [program.slice(program.lastIndexOf("/") + 1), ...rest].join(" ");
}
