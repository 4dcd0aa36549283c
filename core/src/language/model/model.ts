import type { Range } from "../../text/range.js";
import type { Diagnostic, Tolerance } from "../diagnostic.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as Tree from "../syntax/tree.js";
import type { CommandFiles } from "./command/file-model.js";
import type { EmbeddedProgram, MappedText, TextForm, VariableUse } from "./command/parts.js";
import type * as Shell from "./command/shell.js";

// Models, definitions and types refer to each other, so they are declared together.

/** A node that spells a name. */
export type Name = Tree.Identifier | Tree.NameReference;

/** The result of checking one file: its names, types and errors. */
export interface Model {
  /** The file's absolute path, or its URL. */
  readonly path: string;
  readonly source: SourceFile;
  /** The errors, including syntax errors, in source order. */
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
  typeOf(node: Tree.Expression | Tree.TypeAnnotation): Type;
  /** What a name in this file defines or refers to, in whichever file that is. */
  definitionOf(name: Name): Definition | undefined;
  /** The names in this file that refer to `definition`, in the order of the source. */
  referencesTo(definition: Definition): readonly Name[];
  /** The model of a task's command, which is built on first use. */
  commandOf(task: Tree.Task): CommandModel | undefined;
}

/** What a name refers to. Later releases may add kinds. */
export type Definition =
  | VariableDefinition
  | CallDefinition
  | CallableDefinition
  | StructDefinition
  | EnumDefinition
  | ChoiceDefinition
  | NamespaceDefinition;

interface DefinitionOf<Kind extends string, Node> {
  readonly kind: Kind;
  readonly name: string;
  /** Where the name is given. For a namespace without `as`, that is the import's string. */
  readonly nameRange: Range;
  readonly node: Node;
  /** The path or URL of the file that holds `node`. */
  readonly path: string;
}

/** A declaration, or the variable of a scatter. */
export interface VariableDefinition extends DefinitionOf<
  "variable",
  Tree.Declaration | Tree.Scatter
> {
  /** Draft-2 has no `input` section: each declaration outside a block is an input. */
  readonly role: "input" | "private" | "output" | "member" | "scatter";
  /** The type as declared. Outside its scatter or conditional, a reference has a wider one. */
  readonly type: Type;
}

/** A call, named by its alias or else by its target. */
export interface CallDefinition extends DefinitionOf<"call", Tree.Call> {
  /** Missing if the target is unknown, or in an import that could not be read. */
  readonly callee: CallableDefinition | undefined;
}

/** A task or workflow. */
export interface CallableDefinition extends DefinitionOf<
  "task" | "workflow",
  Tree.Task | Tree.Workflow
> {
  readonly inputs: ReadonlyMap<string, VariableDefinition>;
  readonly outputs: ReadonlyMap<string, VariableDefinition>;
}

/** A struct. */
export interface StructDefinition extends DefinitionOf<"struct", Tree.Struct> {
  readonly members: ReadonlyMap<string, VariableDefinition>;
}

/** An enum. */
export interface EnumDefinition extends DefinitionOf<"enum", Tree.Enum> {
  /** The type of the choices' values, as declared or inferred. */
  readonly valueType: Type;
  readonly choices: ReadonlyMap<string, ChoiceDefinition>;
}

/** One choice of an enum. */
export type ChoiceDefinition = DefinitionOf<"choice", Tree.EnumChoice>;

/** An import. */
export interface NamespaceDefinition extends DefinitionOf<"namespace", Tree.Import> {
  /** The imported file, unless it could not be read or imports this one in turn. */
  readonly model: Model | undefined;
  /** The absolute path or the URL that the import leads to, even if no file is there. */
  readonly location?: string;
  /** Why a URL was not fetched. This is not an error in the document, so it has no diagnostic. */
  readonly unread: string | undefined;
}

/** The type of a value. Later releases may add kinds. */
export type Type =
  | PrimitiveType
  | ArrayType
  | MapType
  | PairType
  | ObjectType
  | StructType
  | EnumType
  | ScopedType
  | NoneType
  | AnyType;

interface TypeOf<Kind extends string> {
  readonly kind: Kind;
  /** Whether the value may be `None`. */
  readonly optional: boolean;
}

/** A type without parts. */
export type PrimitiveType = TypeOf<"Boolean" | "Int" | "Float" | "String" | "File" | "Directory">;

/** `Array[element]`, with a `+` if it is `nonEmpty`. */
export interface ArrayType extends TypeOf<"Array"> {
  readonly element: Type;
  readonly nonEmpty: boolean;
}

/** `Map[key, value]`. */
export interface MapType extends TypeOf<"Map"> {
  readonly key: Type;
  readonly value: Type;
}

/** `Pair[left, right]`. */
export interface PairType extends TypeOf<"Pair"> {
  readonly left: Type;
  readonly right: Type;
}

/** `Object`, whose members are known only at run time. */
export type ObjectType = TypeOf<"Object">;

/** A struct, under the `name` that an import's alias may have given it. */
export interface StructType extends TypeOf<"Struct"> {
  readonly name: string;
  readonly definition: StructDefinition;
}

/** An enum, under the `name` that an import's alias may have given it. */
export interface EnumType extends TypeOf<"Enum"> {
  readonly name: string;
  readonly definition: EnumDefinition;
}

/** What has members but is no value itself: a call, or the `task` variable. */
export interface ScopedType extends TypeOf<"Scoped"> {
  readonly name: string;
  readonly members: ReadonlyMap<string, Type>;
  /** What a call calls. */
  readonly callee?: CallableDefinition;
}

/** The type of `None`. */
export type NoneType = TypeOf<"None">;

/** What is known only at run time, like the result of `read_json`, or not at all, after an error. */
export type AnyType = TypeOf<"Any">;

/**
 * What a task's command does, as far as its text shows. `text` is the script that Bash gets: the
 * common indentation is removed, and each placeholder is one `HOLE`.
 */
export interface CommandModel extends MappedText {
  readonly section: Tree.CommandSection;
  /**
   * Whether the tree can be trusted. It is partial if the script is `invalid`, or is `dynamic`,
   * which means that placeholders supply some of its syntax. It is empty if the script is `foreign`
   * (its `#!` line names another language) or `too-complex` (far larger or deeper than real ones).
   */
  readonly status: "parsed" | "invalid" | "dynamic" | "foreign" | "too-complex";
  /** The first syntax error of an `invalid` script. */
  readonly error: (Range & { readonly message: string }) | undefined;
  readonly tree: Shell.Block;
  /** Every statement at any depth, in source order. A statement comes before those inside it. */
  readonly statements: readonly Shell.Statement[];
  /** The simple commands among `statements`. */
  readonly commands: readonly Shell.Command[];
  /** Every word at any depth, in source order. */
  readonly words: readonly Shell.Word[];
  /** The placeholders of the section, in source order. */
  readonly placeholders: ReadonlyMap<Tree.Placeholder, CommandPlaceholder>;
  /** Each place that sets or reads a shell variable, in the order in which Bash reaches them. */
  readonly variables: readonly VariableUse[];
  /** The programs in other languages that the script contains. */
  readonly programs: readonly EmbeddedProgram[];
  /** The working directories of the script, and the files that it reads and writes. */
  readonly files: CommandFiles;
  /** The long names of the `set` and `shopt` options that are on when `statement` runs. */
  optionsAt(statement: Shell.Statement): ReadonlySet<string>;
}

/** A placeholder, with what is known about the text that it inserts. */
export interface CommandPlaceholder {
  readonly node: Tree.Placeholder;
  /** The type of its expression. */
  readonly type: Type;
  readonly quoting: Shell.Quoting | "comment";
  /** The word that it is a part of. */
  readonly word: Shell.Word | undefined;
  /**
   * The forms that its text can take. An input has its own unknown value and the forms of its
   * default. A joined array has a form with one element and a form with two.
   */
  readonly forms: readonly TextForm[];
  /** All its possible texts, if they are constant. */
  readonly values: readonly string[] | undefined;
  /** Whether it is an optional, has an empty form, or joins an array that may be empty. */
  readonly canBeEmpty: boolean;
  /** Whether one of its forms has white space between two words. */
  readonly canBeSeveralWords: boolean;
}
