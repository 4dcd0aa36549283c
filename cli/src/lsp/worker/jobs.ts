import { dirname } from "node:path";
import type {
  Edit,
  FileResult,
  Finding,
  Linter,
  Range,
  ResolvedConfig,
  Span,
} from "@wdl-lint/core";
import { withoutHidden } from "../../commands/verdict.js";
import { createLinter } from "../../create-linter.js";
import { realPath } from "../paths.js";
import { markOf } from "../text.js";
import type { Job, Linted, Mark, WorkerOptions } from "./messages.js";
import { pageOf } from "./rule-pages.js";

/** Does to an editor's text what the command line does to a file. */
export class Jobs {
  /** By the real paths of their files. */
  readonly openTexts = new Map<string, string>();
  readonly #linter: Linter;
  readonly #isTrusted: boolean;

  constructor(options: WorkerOptions) {
    this.#linter = createLinter(options);
    this.#isTrusted = options.trusted ?? true;
  }

  get setupFiles(): string[] {
    return this.#linter.setupFiles;
  }

  quickLint(job: Job): Promise<Linted> {
    return this.lint(job, true);
  }

  async lint({ path, text }: Job, quick = false): Promise<Linted> {
    if (await this.#linter.isIgnored(path)) return { marks: [], imports: [], notices: [] };
    const imports: string[] = [];
    const unsavedText = (file: string): string | undefined => {
      const real = realPath(file);
      if (file !== path) imports.push(real);
      return this.openTexts.get(real);
    };
    const result = await this.#linter.lintText(text, path, { quick, unsavedText });
    const config = await this.#linter.configFor(path);
    const [{ messages } = result] = this.#linter.applyBaseline([result]).results;
    const shown = withoutHidden(messages, config.check);
    const marks = shown.map((finding) => asMark(finding, result, config, markOf(text).length));
    const withheld = config.withheld.map(
      (name) => `\`${name}\` is not loaded, since the workspace is not trusted`,
    );
    const isProjectWide = result.ruleIds.some((id) => config.catalog.rules.get(id)?.meta.project);
    // A folder changes when a file is added to it.
    if (isProjectWide) imports.push(...new Set([path, ...imports].map((file) => dirname(file))));
    const notices = [...withheld, ...config.notices, ...result.notices];
    return { marks, imports, isProjectWide, importMap: config.importMap, notices };
  }

  async fix({ path, text }: Job): Promise<string> {
    if (await this.#linter.isIgnored(path)) return text;
    const { source } = await this.#linter.lintText(text, path, {
      fix: "safe",
      quick: true,
      unsavedText: (file) => this.openTexts.get(realPath(file)),
    });
    return markOf(text) + source.text;
  }

  async format(job: Job): Promise<string> {
    return (await import("./format.js")).formatText(this.#linter, job, this.#isTrusted);
  }
}

/** `shift` is the length of the byte-order mark, which the editor counts and the source lacks. */
function asMark(
  finding: Finding,
  { source }: FileResult,
  { catalog }: ResolvedConfig,
  shift: number,
): Mark {
  const offsetOf = (line: number, column: number): number =>
    (source.lines[line - 1]?.start ?? 0) + column - 1 + shift;
  const rangeOf = ({ line, column, endLine, endColumn }: Span): Range => ({
    start: offsetOf(line, column),
    end: offsetOf(endLine, endColumn),
  });
  const { ruleId, severity, message, related, fix, suggestions } = finding;
  const shifted = (edits: readonly Edit[]): Edit[] =>
    edits.map(({ start, end, text }) => ({ start: start + shift, end: end + shift, text }));
  return {
    ruleId,
    severity,
    message,
    ...rangeOf(finding),
    related: related?.map((note) => ({ message: note.message, ...rangeOf(note) })),
    fix: fix && { kind: fix.kind, edits: shifted(fix.edits) },
    suggestions: suggestions?.map((each) => ({ ...each, edits: shifted(each.edits) })),
    page: pageOf(ruleId, catalog.rules.get(ruleId)?.meta),
  };
}
