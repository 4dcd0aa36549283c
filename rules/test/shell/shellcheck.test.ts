import { Linter } from "@wdl-lint/core";
import { expect, it } from "vitest";
import { isInstalled } from "../../../test/command.js";
import plugin from "../../src/index.js";
import { testRule } from "../tester.js";
import { script } from "./script.js";

testRule(
  "ShellCheck",
  [
    script(
      'cat ~{f} \'~{s}\' "a"~{s}"b" ~{s}[0]',
      "[ '~{s}' = a ] && [ ~{n} -gt 1 ] && rm -r ~{s}/",
      'for x in ~{s}; do echo "$x"; done',
    ),
    script("sort ~{f} > ~{s}", "used=1", 'echo ~{"$used"} "${s}"', "cat <<EOF", "a", "EOF"),
    script("# shellcheck disable=SC2086", "ls $1"),
    { code: script("ls $1"), options: { exclude_codes: [2086] } },
    { code: script("ls $1"), options: { min_level: "warning" } },
  ],
  [
    [
      script("echo '🧬' ~{", "  s", "}\t$1"),
      {
        text: "$1",
        line: 8,
        message: "Double quote to prevent globbing and word splitting. (SC2086)",
      },
    ],
    [script("ls", "ls $1").replaceAll("\n", "\r\n"), { text: "$1", line: 7 }],
    [script("cd ~{s}", "ls"), "cd ~{s}"],
  ],
  isInstalled("shellcheck"),
);

it.runIf(isInstalled("shellcheck")).each([
  ["recommended", ["SC2086 note", "SC2164 warning", "SC2105 warning bug"]],
  ["essential", ["SC2105 warning bug"]],
])("%s reports each code with a severity that matches it", async (preset, expected) => {
  const linter = new Linter({
    builtIns: [plugin],
    skipConfigSearch: true,
    config: { extends: [preset] },
  });
  const { messages } = await linter.lintText(script("ls $1", "cd a", "break"));
  const found = messages
    .filter(({ ruleId }) => ruleId === "ShellCheck")
    .map(
      ({ message, severity, likelyBug }) =>
        `${/SC\d+/.exec(message)[0]} ${severity}${likelyBug ? " bug" : ""}`,
    );
  expect(found).toEqual(expected);
});

it.runIf(isInstalled("shellcheck")).each([
  ["on", ["ShellSyntax"]],
  ["off", ["ShellCheck"]],
])("one rule reports a syntax error when ShellSyntax is %s", async (level, expected) => {
  const config = { rules: { ShellSyntax: level } };
  const linter = new Linter({ builtIns: [plugin], skipConfigSearch: true, config });
  const { messages } = await linter.lintText(script('if [-z "~{s}"]; then ls; fi'));
  const ids = messages.map(({ ruleId }) => ruleId).filter((id) => id.startsWith("Shell"));
  expect([...new Set(ids)]).toEqual(expected);
});
