import type { CommandModel } from "./command/command-model.js";
import type { Diagnostic, Tolerance } from "../diagnostic.js";
import type { SourceFile } from "../syntax/source-file.js";
import type {
  Expression,
  Identifier,
  NameReference,
  Task,
  TypeAnnotation,
} from "../syntax/tree.js";
import type { Type } from "./types/types.js";
import type {
  CallableDefinition,
  Definition,
  EnumDefinition,
  NamespaceDefinition,
  StructDefinition,
} from "./definitions.js";

/** A node that spells a name. */
export type Name = Identifier | NameReference;

/** What one file means: its names, its types and its faults. */
export interface Model {
  /** The file's absolute path, or its URL. */
  readonly path: string;
  readonly source: SourceFile;
  /** The errors, those of syntax included, in the order of the source. */
  readonly diagnostics: readonly Diagnostic[];
  /** The places that rely on a lenient engine, in the order of the source. */
  readonly tolerances: readonly Tolerance[];
  readonly imports: readonly NamespaceDefinition[];
  /** The structs and enums in scope, imported ones too, by their names in this file. */
  readonly types: ReadonlyMap<string, StructDefinition | EnumDefinition>;
  readonly tasks: ReadonlyMap<string, CallableDefinition>;
  readonly workflow: CallableDefinition | undefined;
  /** Everything that this file itself defines, in the order of the source. */
  readonly definitions: readonly Definition[];
  /** The type of an expression or annotation of this file. */
  typeOf(node: Expression | TypeAnnotation): Type;
  /** What a name in this file defines or refers to, in whichever file that is. */
  definitionOf(name: Name): Definition | undefined;
  /** The names in this file that refer to `definition`, in the order of the source. */
  referencesTo(definition: Definition): readonly Name[];
  /** The model of a task's command, which is built on first use. */
  commandOf(task: Task): CommandModel | undefined;
}
