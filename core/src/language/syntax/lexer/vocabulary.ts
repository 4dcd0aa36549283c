import { createToken, Lexer, type TokenType } from "chevrotain";

/** All the token types. */
export const VOCABULARY: TokenType[] = [];

/** The token type of each keyword and punctuation mark. */
export const TYPE_BY_TEXT = new Map<string, TokenType>();

function token(name: string, label: string, categories: TokenType[] = []): TokenType {
  const type = createToken({ name, label, pattern: Lexer.NA, categories });
  VOCABULARY.push(type);
  return type;
}

function spelled(name: string, texts: string, categories: TokenType[] = []): TokenType {
  const type = token(name, `\`${texts}\``, categories);
  for (const text of texts.split(" ")) TYPE_BY_TEXT.set(text, type);
  return type;
}

/** Any word. Names are parsed as words, so that the checker can say which are reserved. */
export const Word = token("Word", "a name");
/** A word that has no meaning of its own in an expression, and so can refer to a declaration. */
export const Referable = token("Referable", "a name");
export const TypeName = token("TypeName", "a type");
export const Operator = token("Operator", "an operator");
export const Prefix = token("Prefix", "an operator");
/** What may follow an operand, and what may follow a name in an expression. */
export const Accessor = token("Accessor", "`.` or `[`");
export const Opener = token("Opener", "`(` or `{`");

export const Name = token("Name", "a name", [Word, Referable, TypeName]);
export const BuiltInType = spelled(
  "BuiltInType",
  "Array Boolean File Float Int Map Object Pair String",
  [Word, TypeName],
);

const referable = [Word, Referable];
export const After = spelled("After", "after", referable);
export const Alias = spelled("Alias", "alias", referable);
export const As = spelled("As", "as", referable);
export const Call = spelled("Call", "call", referable);
export const Command = spelled("Command", "command", referable);
export const Enum = spelled("Enum", "enum", referable);
export const Env = spelled("Env", "env", referable);
export const Hints = spelled("Hints", "hints", referable);
export const Import = spelled("Import", "import", referable);
export const In = spelled("In", "in", referable);
export const Input = spelled("Input", "input", referable);
export const Meta = spelled("Meta", "meta", referable);
export const Null = spelled("Null", "null", [...referable, TypeName]);
export const Output = spelled("Output", "output", referable);
export const ParameterMeta = spelled("ParameterMeta", "parameter_meta", referable);
export const Requirements = spelled("Requirements", "requirements", referable);
export const Runtime = spelled("Runtime", "runtime", referable);
export const Scatter = spelled("Scatter", "scatter", referable);
export const Struct = spelled("Struct", "struct", referable);
export const Task = spelled("Task", "task", referable);
export const Version = spelled("Version", "version", referable);
export const Workflow = spelled("Workflow", "workflow", referable);
export const ObjectKeyword = spelled("ObjectKeyword", "object", referable);

export const If = spelled("If", "if", [Word]);
export const Then = spelled("Then", "then", [Word]);
export const Else = spelled("Else", "else", [Word]);
export const Truth = spelled("Truth", "true false", [Word]);
export const None = spelled("None", "None", [Word]);

export const LeftBrace = spelled("LeftBrace", "{", [Opener]);
export const RightBrace = spelled("RightBrace", "}");
export const LeftBracket = spelled("LeftBracket", "[", [Accessor]);
export const RightBracket = spelled("RightBracket", "]");
export const LeftParenthesis = spelled("LeftParenthesis", "(", [Opener]);
export const RightParenthesis = spelled("RightParenthesis", ")");
export const Comma = spelled("Comma", ",");
export const Colon = spelled("Colon", ":");
export const Dot = spelled("Dot", ".", [Accessor]);
export const Equals = spelled("Equals", "=");
export const Question = spelled("Question", "?");
export const Not = spelled("Not", "!", [Prefix]);
export const Plus = spelled("Plus", "+", [Operator, Prefix]);
export const Minus = spelled("Minus", "-", [Operator, Prefix]);
export const Star = spelled("Star", "*", [Operator]);
export const OtherOperator = spelled("OtherOperator", "|| && == != < <= > >= / % **", [Operator]);

/** By their character's code, the marks that begin nothing longer and change no mode. */
export const LONE_MARKS = Array.from({ length: 128 }, (_, code) => {
  const mark = String.fromCharCode(code);
  return "[](),:?".includes(mark) ? TYPE_BY_TEXT.get(mark) : undefined;
});

export const NumberToken = token("NumberToken", "a number");
export const StringOpen = token("StringOpen", "a string");
export const StringClose = token("StringClose", "a closing quote");
export const CommandOpen = token("CommandOpen", "`<<<` or `{`");
export const CommandClose = token("CommandClose", "the end of the command");
export const Text = token("Text", "text");
export const PlaceholderOpen = token("PlaceholderOpen", "a placeholder");

// No rule accepts these. The parser fails on them, with a message for each.
export const Stray = token("Stray", "a stray character");
export const UnendedString = token("UnendedString", "the end of the line");
export const BrokenPlaceholder = token("BrokenPlaceholder", "a placeholder");
