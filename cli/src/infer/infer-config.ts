import { relative, resolve, sep } from "node:path";
import { countOf, type Config, type LinterOptions } from "@wdl-lint/core";
import { parse } from "yaml";
import { createLinter } from "../create-linter.js";
import { UsageError } from "../exit.js";
import { ProgressLine } from "../terminal/progress.js";
import { configText, type Topic } from "./config-text.js";
import { inferEngine } from "./engine.js";
import {
  COMMAND_HABITS,
  inferHabits,
  METADATA_HABITS,
  NAMING_HABITS,
  RUNTIME_HABITS,
  STYLE_HABITS,
} from "./habits.js";
import { inferNameCases } from "./name-cases.js";
import { inferParameterNames } from "./parameter-names.js";
import { inferTables } from "./repository.js";
import { inferRuntimeKeys } from "./runtime-keys.js";
import { inferShellCheckCodes } from "./shellcheck-codes.js";
import { surveyOf, type Survey } from "./survey.js";

/** A config for the working directory, and its measured effect on the files that it applies to. */
export interface Inference {
  readonly text: string;
  /** How many files it was inferred from. */
  readonly files: number;
  readonly before: number;
  readonly after: number;
  readonly bugs: number;
  readonly notices: readonly string[];
}

export function inferConfig(given: LinterOptions): Promise<Inference> {
  const progress = new ProgressLine();
  const options = { ...given, onProgress: progress.update };
  return progress.during(async () => {
    const survey = await surveyOf(options);
    refuseWithoutEvidence(survey);
    const parent = await parentConfig(options);
    const text = configText(
      introductionOf(survey),
      [parent ?? "recommended"],
      inferEngine(survey),
      await inferTables(createLinter(options), survey),
      await topicsOf(survey),
    );

    // Linting again with the text proves that it is a valid config, and measures its effect.
    const { rules, runs_on, overrides, import_map, inputs } = parse(text) as Config;
    const config = {
      ...options.config,
      runs_on,
      overrides,
      import_map,
      inputs,
      rules: rules ?? {},
    };
    const linter = createLinter({ ...options, config });
    const surveyed = new Set(survey.paths);
    const { results } = await linter.lintFiles(["."]);
    const inOthers = results
      .filter(({ filePath }) => !/\.wdl$/i.test(filePath))
      .flatMap(({ messages }) => messages).length;
    const findings = results
      .filter(({ filePath }) => surveyed.has(filePath))
      .flatMap(({ messages }) => messages);
    return {
      text,
      files: survey.files.length,
      before: survey.findingCount,
      after: findings.length,
      bugs: findings.filter(({ likelyBug }) => likelyBug).length,
      notices: [
        ...noticesOf(survey),
        ...(inOthers > 0
          ? [
              `inputs files and .dockstore.yml have ${countOf(inOthers, "finding")}; \`wdl-lint check\` shows them`,
            ]
          : []),
      ],
    };
  });
}

async function topicsOf(survey: Survey): Promise<Topic[]> {
  const keys = await inferRuntimeKeys(survey);
  return [
    {
      title: "Names",
      decisions: [
        ...inferNameCases(survey),
        ...inferParameterNames(survey),
        ...inferHabits(survey, NAMING_HABITS),
      ],
    },
    { title: "Metadata", decisions: inferHabits(survey, METADATA_HABITS) },
    // A rule's own entry resets its aliases, so it must come before them.
    { title: "Runtime", decisions: [...keys, ...inferHabits(survey, RUNTIME_HABITS)] },
    {
      title: "Commands",
      decisions: [...inferShellCheckCodes(survey), ...inferHabits(survey, COMMAND_HABITS)],
    },
    { title: "Style", decisions: inferHabits(survey, STYLE_HABITS) },
  ];
}

function refuseWithoutEvidence({ files, paths, configuredElsewhere }: Survey): void {
  if (files.length > 0) return;
  const reason =
    paths.length > 0
      ? "every WDL file here has a syntax error or cannot be read; `wdl-lint check` shows why"
      : configuredElsewhere > 0
        ? "every WDL file here is in a folder that has its own config"
        : "this folder has no WDL files that are not ignored";
  throw new UsageError(`no config was written, because ${reason}`);
}

/** The config in a folder above, which the new one would hide unless it extends it. */
async function parentConfig({ skipConfigSearch }: LinterOptions): Promise<string | undefined> {
  const { sources } = await createLinter({ skipConfigSearch }).settings();
  const named = process.env.WDL_LINT_CONFIG;
  // The files that a config extends come before it, and the one from the environment comes last.
  const above = named
    ? await createLinter({ skipConfigSearch: true, configFile: named }).settings()
    : undefined;
  const path = sources
    .slice(0, sources.length - (above?.sources.length ?? 0))
    .findLast((source) => !/(?<!wdllintrc)\.toml$/.test(source));
  return path && relative("", resolve(path)).split(sep).join("/");
}

function introductionOf({ files, settings }: Survey): string[] {
  const others = settings.sources.map((source) => relative("", resolve(source)));
  return [
    `\`wdl-lint config init --infer\` wrote this from ${countOf(files.length, "WDL file")}. It adjusts or turns off the style rules that the files do not follow. All rules for likely bugs keep their settings.`,
    "Delete an entry to get the rule's default back. `wdl-lint explain NAME` describes a rule.",
    ...(others.length > 0
      ? [
          `These configs still apply, and the rules that they change are not changed here: ${others.join(", ")}`,
        ]
      : []),
  ];
}

function noticesOf({ files, paths, configuredElsewhere, notices }: Survey): string[] {
  const broken = paths.length - files.length;
  return [
    ...notices.map(({ message }) => message),
    ...(broken > 0
      ? [
          `ignored ${countOf(broken, "file")} that could not be parsed; \`wdl-lint check\` shows why`,
        ]
      : []),
    ...(configuredElsewhere > 0
      ? [`ignored ${countOf(configuredElsewhere, "file")} in folders that have their own config`]
      : []),
  ];
}
