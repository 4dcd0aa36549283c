import { spawnSync } from "node:child_process";
import { Linter } from "@wdl-lint/core";
import { describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { fixing, testRule } from "../tester.js";
import { at, script } from "./script.js";

testRule(
  "Pipefail",
  [
    script("set -euxo pipefail", "bwa mem a | samtools sort", "ls"),
    script("set -o pipefail", "bwa mem a | samtools sort"),
    script("set -o pipefail", "bwa mem a | samtools sort", "status=$?", "ls"),
    script("set -o pipefail", "bwa mem a | samtools sort || exit 1", "ls"),
    script("bwa mem a | samtools sort", 'exit "${PIPESTATUS[0]}"'),
    script("set -o pipefail", "trap 'exit 1' ERR", "bwa mem a | samtools sort", "ls"),
    script("set +o pipefail", "bwa mem a | samtools sort"),
    script("echo a | wc", "bwa 2>&1 | grep Version", "zcat a.gz | cut -f 1 | head -n 1"),
    script("samtools view -H a | grep @RG", "bcftools query -l a | wc -l", "diff a b | wc -l"),
    script("diff <(zcat a.gz | sort) b", "grep 'a|b' c", "case a in a|b) ls ;; esac"),
    script("zcat a.gz | awk 'NR==1 {print; exit}'", "zcat a.gz | sed -n '1p;1q'"),
    script("if file a | grep gzip; then ls; fi", "while zcat a | grep b; do ls; done"),
  ],
  [
    [
      fixing(
        script("set -e", "cat a | bwa mem - \\", "  | samtools sort"),
        script("set -o pipefail", "set -e", "cat a | bwa mem - \\", "  | samtools sort"),
      ),
      { line: 8, messageId: "unguarded" },
    ],
    [
      fixing(
        script("set -o pipefail", "zcat a | sort", "ls"),
        script("set -e", "set -o pipefail", "zcat a | sort", "ls"),
      ),
      at("|", "noErrexit"),
    ],
    [
      fixing(
        script("time -p bwa mem a | sort"),
        script("set -o pipefail", "time -p bwa mem a | sort"),
      ),
      {
        message:
          "if `bwa` fails here, the task still succeeds; start the command with `set -o pipefail`",
      },
    ],
    [script("#!/bin/bash", "zcat a.gz | wc", "set -o pipefail"), { text: "|", fixKind: undefined }],
  ],
);

describe("after the fix of Pipefail, in Bash", () => {
  const linter = new Linter({
    builtIns: [plugin],
    skipConfigSearch: true,
    config: { extends: ["essential"], rules: { ShellCheck: "off" } },
    fix: "unsafe",
  });
  const statusOf = (text: string, producer: string) => {
    const command = /<<<([^]*)>>>/.exec(text)[1];
    return spawnSync("bash", ["-c", `produce() { ${producer}; }\n${command}`]).status;
  };

  it.each([
    [["produce a | wc -l", "echo done"]],
    [["set -o pipefail", "produce a | wc -l", "echo done"]],
    [["set -e", "count=$(produce a | grep -v '^#' | wc -l)", 'echo "$count"']],
    [["produce a | sort", "echo a | grep b", "echo done"]],
    [["set -e", "produce a | grep -v '^#' | sort", "yes | head -n 1"]],
    [["produce a | sort", "diff <(echo a) <(echo b)", "echo done"]],
  ])("a failure fails the task, and a success does not: %j", async (lines) => {
    const before = script(...lines);
    const { source, messages } = await linter.lintText(before);
    expect(messages.filter(({ ruleId }) => /Pipe|Shell/.test(ruleId))).toEqual([]);
    expect(statusOf(before, "return 3")).toBe(0);
    expect(statusOf(source.text, "return 3")).toBe(3);
    expect(statusOf(source.text, "echo '#header'")).toBe(0);
  });
});

const strict = (...lines: string[]) => script("set -eo pipefail", ...lines);

testRule(
  "FragilePipeline",
  [
    script("set -e", "zcat a.gz | grep -v '^#' | wc -l", "zcat a.gz | head"),
    strict("zcat a.gz | { grep -v '^#' || test $? = 1; } | wc -l", "grep -vc '^#' a || true"),
    strict("grep -c '>' a.fa", "samtools view -H a | head", "zcat a.gz | sort | head"),
    strict("head -n 1 < <(zcat a.gz)", "zcat a.gz | head -n -1", "echo $(zcat a.gz | head)"),
  ],
  [
    [strict("zcat a.gz | grep -v '^#' | wc -l"), at("grep", "zeroCount")],
    [
      strict("hits=$(grep -c FAIL a)", 'if [ "$hits" -gt 0 ]; then ls; fi'),
      at("grep", "zeroCount"),
    ],
    [strict("zcat a.gz | cut -f 1 | head -n 1"), at("head", "closedPipe")],
    [strict("first=$(samtools view a | grep -m 1 b)"), at("grep", "closedPipe")],
  ],
);
