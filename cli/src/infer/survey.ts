import {
  childrenOf,
  defineRule,
  type Finding,
  type LinterOptions,
  type Node,
  type Notice,
  type Report,
  type ResolvedConfig,
  type RuleContext,
  type Settings,
  type Visitor,
} from "@wdl-lint/core";
import { createLinter } from "../create-linter.js";

/** A file on which the rules ran. */
export interface SurveyedFile {
  readonly context: RuleContext;
  readonly config: ResolvedConfig;
  readonly ruleIds: readonly string[];
  readonly findings: readonly (Finding & { readonly start: number })[];
}

/** What linting the working directory finds before there is a config in it. */
export interface Survey {
  readonly settings: Settings;
  /** The settings that apply without any config. */
  readonly defaults: ResolvedConfig;
  /** The files that a config in the working directory would apply to. */
  readonly paths: readonly string[];
  /** Those of them that have no syntax error. */
  readonly files: readonly SurveyedFile[];
  readonly findingCount: number;
  /** How many files are left out because a config in a subfolder applies to them. */
  readonly configuredElsewhere: number;
  readonly notices: readonly Notice[];
}

export async function surveyOf(options: LinterOptions): Promise<Survey> {
  const contexts = new Map<string, RuleContext>();
  const collector = defineRule({
    meta: { description: "Keeps each file's model for `config init --infer`.", messages: {} },
    create: (context) => void contexts.set(context.model.path, context as RuleContext),
  });
  const linter = createLinter({
    ...options,
    builtIns: [{ meta: { name: "wdl-lint" }, rules: { CollectModels: collector } }],
    config: { ...options.config, rules: { CollectModels: "on" } },
  });
  const settings = await linter.settings();
  const { results, notices } = await linter.lintFiles(["."]);

  const paths: string[] = [];
  const files: SurveyedFile[] = [];
  let findingCount = 0;
  for (const { filePath, messages, source, ruleIds } of results) {
    if (!/\.wdl$/i.test(filePath)) continue;
    const config = await linter.configFor(filePath);
    if (config.sources.join("\0") !== settings.sources.join("\0")) continue;
    paths.push(filePath);
    findingCount += messages.length;
    const context = contexts.get(filePath);
    const findings = messages.map((finding) => ({
      ...finding,
      start: (source.lines[finding.line - 1]?.start ?? 0) + finding.column - 1,
    }));
    if (context) files.push({ context, config, ruleIds, findings });
  }
  const defaults = await createLinter({ skipConfigSearch: true }).configFor("file.wdl");
  const configuredElsewhere =
    results.filter(({ filePath }) => /\.wdl$/i.test(filePath)).length - paths.length;
  return { settings, defaults, paths, files, findingCount, configuredElsewhere, notices };
}

/**
 * Whether inference may change a rule. It must be on with its default settings for every file,
 * because anything else is the choice of another config, such as `sprocket.toml`.
 */
export function isUnconfigured({ defaults, files }: Survey, id: string): boolean {
  const byDefault = defaults.rules.get(id);
  if (!byDefault || byDefault.severity === "off") return false;
  return [...new Set(files.map(({ config }) => config))].every(
    ({ rules }) => JSON.stringify(rules.get(id)) === JSON.stringify(byDefault),
  );
}

/** Whether inference may set a rule's options. A rule that reports only likely bugs keeps its own. */
export function isAdjustable(survey: Survey, id: string): boolean {
  return (
    isUnconfigured(survey, id) && survey.defaults.catalog.rules.get(id)?.meta.likelyBug !== true
  );
}

/** What a rule reports in a file when it has these options. Exceptions in the code do not apply. */
export function trial(
  id: string,
  { context, config }: SurveyedFile,
  options: Readonly<Record<string, unknown>> = {},
): Report[] {
  const reports: Report[] = [];
  const visitors = config.catalog.rules.get(id)?.create?.({
    ...context,
    options: { ...config.rules.get(id)?.options, ...options },
    report: (report) => void reports.push(report),
  }) as Readonly<Record<string, Visitor<Node> | undefined>> | undefined;
  const ancestors: Node[] = [];
  const descend = (node: Node): void => {
    visitors?.[node.kind]?.(node, ancestors);
    ancestors.push(node);
    for (const child of childrenOf(node)) descend(child);
    ancestors.pop();
    visitors?.[`${node.kind}:exit`]?.(node, ancestors);
  };
  if (visitors) descend(context.source.tree);
  return reports;
}

/** Where a file has findings of a rule, or of some of its messages. */
export function offsetsOf(
  file: SurveyedFile,
  id: string,
  messageIds?: readonly string[],
): number[] {
  const offsets = file.findings.filter(({ ruleId }) => ruleId === id).map(({ start }) => start);
  if (!messageIds || offsets.length === 0) return offsets;
  // A finding does not say which message it has, so the rule is asked again.
  const reported = new Set(offsets);
  return trial(id, file)
    .filter(({ messageId, at }) => messageIds.includes(messageId) && reported.has(at.start))
    .map(({ at }) => at.start);
}
