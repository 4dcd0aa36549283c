import { defineRule } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { scriptOf } from "./script.js";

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
  create: ({ report }) => ({
    CommandSection(command) {
      const script = scriptOf(command);
      if (!/install|apk|create|cpanm|curl|wget/.test(script.text)) return;
      const { commands } = script.scanned;
      commands.forEach(({ words, pipe }, index) => {
        const line = plainLine(words.map(({ text }) => text));
        const runsDownload =
          pipe &&
          /^(?:curl|wget) /.test(line) &&
          /^(?:ba)?sh\b/.test(plainLine(commands[index + 1]?.words.map(({ text }) => text) ?? []));
        if (words[0] && (runsDownload || INSTALLS.test(line)))
          report({ at: script.inFile(words[0]), messageId: "install" });
      });
      for (const { index: start, 0: call } of script.text.matchAll(INSTALLS_FOR_R)) {
        const line = script.text.slice(script.text.lastIndexOf("\n", start) + 1, start);
        if (!line.includes("#"))
          report({
            at: script.inFile({ start, end: start + call.length - 1 }),
            messageId: "install",
          });
      }
    },
  }),
});

/** The program and its operands, without `sudo`, the program's folder, or any option. */
function plainLine(words: readonly string[]): string {
  const [program = "", ...rest] = words.filter((word) => word !== "sudo" && !word.startsWith("-"));
  return [program.slice(program.lastIndexOf("/") + 1), ...rest].join(" ");
}
