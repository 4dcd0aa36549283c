import {
  defineRule,
  type Report,
  type Rule,
  type RuleContext,
  type RuleMeta,
  type SourceFile,
  type Visitors,
} from "@wdl-lint/core";

/** The versions that Cromwell reads. It has a separate parser for each. */
export type Dialect = "draft-2" | "1.0" | "development" | "development-1.1";

export interface CromwellContext<MessageId extends string = string> extends Pick<
  RuleContext<MessageId>,
  "source" | "model" | "report"
> {
  readonly dialect: Dialect;
}

/** How Cromwell reads a file. Without `runs_on`, only draft-2 and 1.0 files are taken to be for it. */
export function dialectOf({
  source,
  runsOn,
}: Pick<RuleContext, "source" | "runsOn">): Dialect | undefined {
  if (source.version === "draft-2" || source.version === "1.0") return source.version;
  const spelling = source.tree.version?.spelling;
  const isDialect = spelling === "development" || spelling === "development-1.1";
  return isDialect && runsOn.includes("cromwell") ? spelling : undefined;
}

export function isDevelopment(dialect: string | undefined): boolean {
  return dialect === "development" || dialect === "development-1.1";
}

/** Whether a file has a development version. Those are mostly written for Cromwell. */
export function isInDevelopment({ tree }: SourceFile): boolean {
  return isDevelopment(tree.version?.spelling);
}

/** A rule about Cromwell 89. It is silent in other versions, and where the checker has an error. */
export function cromwellRule<MessageId extends string>(rule: {
  readonly meta: Omit<RuleMeta<MessageId>, "options" | "tags">;
  create(context: CromwellContext<MessageId>): Visitors | void;
}): Rule {
  return defineRule({
    meta: { likelyBug: true, ...rule.meta, tags: ["Cromwell"] },
    create(context) {
      const { source, model } = context;
      const dialect = dialectOf(context);
      if (!dialect) return undefined;
      let errors: Set<number> | undefined;
      const report = (finding: Report<MessageId>): void => {
        errors ??= new Set(model.diagnostics.map(({ start }) => start));
        if (!errors.has(finding.at.start)) context.report(finding);
      };
      return rule.create({ source, model, dialect, report });
    },
  });
}
