import { relative, sep } from "node:path";
import { countOf, readText, sectionOf } from "@wdl-lint/core";
import type { Survey, SurveyedFile } from "./survey.js";

/** That a repository runs on Cromwell. */
export interface EngineDecision {
  /** A sentence that says why it appears to. */
  readonly evidence: string;
  /** Globs for the few files that have a version that Cromwell does not read. */
  readonly exceptions: readonly string[];
}

/** The share of files that must have a version that Cromwell reads. */
const NEEDED = 0.9;

const SPELLINGS = [undefined, "1.0", "development", "development-1.1"];

const NAMES = /\b(?:[Cc]romwell|Terra)\b/;

/** Runtime keys that come from Cromwell's back ends. */
const KEYS = new Set([
  "bootDiskSizeGb",
  "checkpointFile",
  "continueOnReturnCode",
  "cpuPlatform",
  "failOnStderr",
  "noAddress",
  "preemptible",
  "queueArn",
  "zones",
]);

export function inferEngine({ files, settings }: Survey): EngineDecision | undefined {
  if (settings.runsOn.length > 0 || files.some(isAheadOfCromwell)) return undefined;
  const others = files.filter(
    ({ context }) => !SPELLINGS.includes(context.source.tree.version?.spelling),
  );
  const sign = others.length <= files.length * (1 - NEEDED) ? signOfCromwell(files) : undefined;
  if (sign === undefined) return undefined;
  return {
    evidence: `This looks like a repository for Cromwell or Terra, because ${sign}. With this setting, code that Cromwell rejects is an error.`,
    exceptions: others.map(({ context }) => globOf(context.model.path)),
  };
}

/** Whether a file means WDL 1.2 or later by `version development`. The setting would break it. */
function isAheadOfCromwell({ context: { source } }: SurveyedFile): boolean {
  const words = ["requirements", "hints", "env", "enum"];
  return (
    source.tree.version?.spelling === "development" &&
    source.tokens.some(({ kind, text }) => kind === "word" && words.includes(text))
  );
}

function signOfCromwell(files: readonly SurveyedFile[]): string | undefined {
  const tasks = files
    .flatMap(({ context }) => [...context.model.tasks.values()])
    .flatMap(
      ({ node }) =>
        sectionOf(node, "RuntimeSection")?.attributes.find(({ key }) => KEYS.has(key.name)) ?? [],
    );
  if (tasks[0])
    return `Cromwell's runtime keys, such as \`${tasks[0].key.name}\`, are in ${countOf(tasks.length, "task")}`;
  const drafts = files.filter(({ context }) => context.source.version === "draft-2");
  if (drafts.length > 0) return `it has ${countOf(drafts.length, "draft-2 file")}`;
  if (NAMES.test(readText("README.md").text ?? "")) return "README.md mentions one of them";
  const isMentioned = files.some(({ context }) =>
    context.source.comments.some(({ text }) => NAMES.test(text)),
  );
  return isMentioned ? "comments in its WDL files mention one of them" : undefined;
}

function globOf(path: string): string {
  return `./${relative("", path)
    .split(sep)
    .join("/")
    .replace(/[*?[\]{}()!+@|\\]/g, "\\$&")}`;
}
