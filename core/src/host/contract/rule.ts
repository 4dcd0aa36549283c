import type { NonstandardSyntax } from "../../language/inputs/data-file.js";
import type { Datum, Entry, Mapping } from "../../language/inputs/datum.js";
import type { DockstoreEntry } from "../../language/inputs/dockstore.js";
import type { Parameters } from "../../language/inputs/parameters.js";
import type { InputProblem } from "../../language/inputs/problem.js";
import type { CallableDefinition, Model } from "../../language/model/model.js";
import type { SourceFile } from "../../language/syntax/source-file.js";
import type { Node, NodeOf } from "../../language/syntax/tree.js";
import type { Edit } from "../../text/edit.js";
import type { Range, RelatedRange } from "../../text/range.js";
import type { Directive, Suppression } from "./directive.js";
import type { FixKind, Severity } from "./results.js";
import type { OptionSchemas, OptionsOf } from "./schema.js";
import type { ValidCase } from "./test-case.js";

/** A WDL document, alone or with what else it takes to show the rule. */
export type Example =
  | string
  | Pick<ValidCase, "code" | "path" | "files" | "options" | "settings" | "alsoOn" | "runsOn">;

/** What a rule says about itself. `explain`, the config's checks and the reference read it. */
export interface RuleMeta<
  MessageId extends string = string,
  Schemas extends OptionSchemas = OptionSchemas,
> {
  /** One line. */
  readonly description: string;
  /** Why the rule exists, in Markdown. */
  readonly explanation?: string;
  readonly examples?: { readonly bad: Example; readonly good: Example };
  readonly tags?: readonly string[];
  /** `url` is the rule's web page, which `explain`, SARIF reports and editors link to. */
  readonly docs?: { readonly url?: string };
  /** `true` or a reason, if the rule should no longer be used. Users who turn it on get a notice. */
  readonly deprecated?: boolean | string;
  /** The ids of the rules to use instead of a deprecated rule. */
  readonly replacedBy?: readonly string[];
  /**
   * Whether the rule needs the whole project. Its `finish` then gets a context for every WDL file
   * in the project, even if only one file is linted.
   */
  readonly project?: boolean;
  /** The severity when the rule is turned on without one. The default is `warning`. */
  readonly severity?: Severity;
  /** Messages whose severity differs from `severity` when the rule is turned on without one. */
  readonly severities?: Readonly<Partial<Record<NoInfer<MessageId>, Severity>>>;
  /**
   * Marks the rule's findings, or those with the listed messages, as likely bugs. Reports show
   * likely bugs apart from other findings.
   */
  readonly likelyBug?: boolean | readonly NoInfer<MessageId>[];
  /** Whether `check` runs the rule too, and not only `lint`. */
  readonly check?: boolean;
  /** Whether its reports may have fixes, and of which kind they are unless a report says otherwise. */
  readonly fixable?: FixKind;
  /** Whether its reports may have `suggest`. */
  readonly hasSuggestions?: boolean;
  /** Other names for it in directives and config, each for these messages, or with none for all. */
  readonly aliases?: Readonly<Record<string, readonly NoInfer<MessageId>[]>>;
  /** Rules that say the same more exactly. Where one of them reports too, this rule is silent. */
  readonly yieldsTo?: readonly string[];
  readonly options?: Schemas;
  /** The text of each message. `{{name}}` stands for that key of a report's `data`. */
  readonly messages: Readonly<Record<MessageId, string>>;
}

/** One finding, as a rule makes it. */
export interface Report<MessageId extends string = string> {
  /** A node, token, comment or any other range. */
  readonly at: Range;
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, string | number>>;
  readonly related?: readonly RelatedRange[];
  /**
   * Marks code that the specification forbids, which `--strict` makes an error. What is `harmless`
   * is reported only then.
   */
  readonly tolerated?: boolean | "harmless";
  /** Edits that fix the finding. They are applied together or not at all. */
  readonly fix?: Edit | readonly Edit[];
  readonly fixKind?: FixKind;
  /**
   * Alternative changes that an editor offers. `--fix` never applies them. Each is described by
   * `desc`, or by one of the rule's messages.
   */
  readonly suggest?: readonly ((
    { readonly desc: string } | Pick<Report<MessageId>, "messageId" | "data">
  ) & { readonly fix: Edit | readonly Edit[] })[];
}

/** What a rule is given for one file. Rules do not run on a file that has syntax errors. */
export interface RuleContext<
  MessageId extends string = string,
  Options = Readonly<Record<string, unknown>>,
> {
  readonly source: SourceFile;
  readonly model: Model;
  readonly options: Options;
  /** The config's `settings`, which all rules share. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The engines that the config's `runs_on` names. */
  readonly runsOn: readonly string[];
  /** The file's `#@ name: …` comments. */
  readonly directives: readonly Directive[];
  /** The names that the plugins in use define, aliases included, whether they are turned on or not. */
  readonly known: { readonly rules: ReadonlySet<string>; readonly directives: ReadonlySet<string> };
  readonly report: (report: Report<MessageId>) => void;
  /** Says that the rule cannot do its work here. The user is told each reason once. */
  readonly skip: (reason: string) => void;
}

/** What a rule is given for a file that is not WDL. `source` has that file's text, and an empty tree. */
type DataContext<MessageId extends string, Options> = Omit<
  RuleContext<MessageId, Options>,
  "model" | "directives" | "known"
>;

/** What a rule is given for an inputs file that has no syntax error. */
export interface InputsContext<
  MessageId extends string = string,
  Options = Readonly<Record<string, unknown>>,
> extends DataContext<MessageId, Options> {
  /** The WDL file that the inputs are for, and the task or workflow in it. */
  readonly model: Model;
  readonly target: CallableDefinition;
  /** What a key can name. */
  readonly parameters: Parameters;
  readonly data: Mapping;
  /** The entries of `data` whose keys are comments, such as `"## Reference"`. */
  readonly comments: readonly Entry[];
  readonly problems: readonly InputProblem[];
  readonly nonstandard: readonly NonstandardSyntax[];
}

/** What a rule is given for a `.dockstore.yml` that has no syntax error. */
export interface DockstoreContext<
  MessageId extends string = string,
  Options = Readonly<Record<string, unknown>>,
> extends DataContext<MessageId, Options> {
  /** The folder to which its paths are relative. */
  readonly root: string;
  /** The whole file. */
  readonly data: Datum;
  /** Its entries for WDL. */
  readonly entries: readonly DockstoreEntry[];
  /** The WDL files that are linted with it. */
  readonly wdlFiles: readonly string[];
}

/** `ancestors` runs from the document to the node's parent, and changes as the walk goes on. */
export type Visitor<Kind extends Node> = (node: Kind, ancestors: readonly Node[]) => void;

/** A key that is more than the name of one kind, such as `"Task, Workflow"` or `"Task > Declaration"`. */
type Selector = `${string}${" " | "," | ">" | "~" | "+" | "[" | ":" | "." | "*"}${string}`;

/** It is declared as a method so that its parameter can be given a narrower type than `Node`. */
type SelectorVisitor = { visit(node: Node, ancestors: readonly Node[]): void }["visit"];

/**
 * What to call on entering each kind of node, as `Task`, and on leaving it, as `"Task:exit"`.
 * A key can also be a selector.
 */
export type Visitors = {
  readonly [Kind in Node["kind"] as Kind | `${Kind}:exit`]?: Visitor<NodeOf<Kind>>;
} & { readonly [selector: Selector]: SelectorVisitor };

/** A lint rule. */
export interface Rule<
  MessageId extends string = string,
  Schemas extends OptionSchemas = OptionSchemas,
> {
  readonly meta: RuleMeta<MessageId, Schemas>;
  /** Called once for each file. It may report at once, and return visitors for the shared walk. */
  create?(context: RuleContext<MessageId, OptionsOf<Schemas>>): Visitors | void;
  /** Called once after the walks, with every file's context, for work that is best done in bulk. */
  finish?(contexts: readonly RuleContext<MessageId, OptionsOf<Schemas>>[]): Promise<void> | void;
  /** Called last for each file, with what its directives have suppressed. */
  review?(
    context: RuleContext<MessageId, OptionsOf<Schemas>>,
    suppressions: readonly Suppression[],
  ): void;
  /** Called for each inputs file. */
  checkInputs?(context: InputsContext<MessageId, OptionsOf<Schemas>>): void;
  /** Called for each `.dockstore.yml`. */
  checkDockstore?(context: DockstoreContext<MessageId, OptionsOf<Schemas>>): void;
  /**
   * What the findings depend on beyond the file, its imports and the config, such as the version of
   * a program. Without it, `--cache` keeps nothing where a rule with `finish` is on.
   */
  cacheKey?(): string;
}

/** Returns `rule` unchanged. TypeScript infers its message ids and options from `meta`. */
export function defineRule<
  MessageId extends string,
  const Schemas extends OptionSchemas = Record<never, never>,
>(rule: Rule<MessageId, Schemas>): Rule {
  // The host gives a rule only the options that its own schemas admit.
  return rule as unknown as Rule;
}
