import { createToken, Lexer, type IToken, type ITokenConfig, type TokenType } from "chevrotain";
import { isAtLeast, type Version } from "../versions.js";
import { endOfPlaceholder, endOfText, opensPlaceholder, type TemplateStyle } from "./templates.js";
import * as T from "./vocabulary.js";

type Match = [string] | null;
type RawToken = Partial<ITokenConfig>;

/** What each raw token becomes for the parser. Words and punctuation go by their text instead. */
export const PARSER_TYPE: (TokenType | undefined)[] = [];

/** The name of the raw token for a `}` that ends a curly command too early. */
export const SHELL_BRACE = "ShellBrace";

let tokenCount = 0;

function raw(becomes: TokenType | undefined, config: RawToken): TokenType {
  const type = createToken({ name: `Raw${++tokenCount}`, line_breaks: true, ...config });
  PARSER_TYPE[type.tokenTypeIdx ?? 0] = becomes;
  return type;
}

/** `opener` directly after one of `keywords`, where that word is not itself a name. */
function opening(opener: string, keywords: readonly string[]): RawToken {
  const match: Match = [opener];
  return {
    start_chars_hint: [opener.charAt(0)],
    pattern: (text: string, offset: number, tokens: IToken[]): Match =>
      keywords.includes(tokens.at(-1)?.image ?? "") &&
      !["call", "task", "workflow", "as", "."].includes(tokens.at(-2)?.image ?? "") &&
      text.startsWith(opener, offset)
        ? match
        : null,
  };
}

/** The tokens between templates. In metadata, a string's `~{` is plain text. */
function codeMode(mode: "code" | "meta"): TokenType[] {
  return [
    raw(undefined, { pattern: /[ \t\r\n\f]+/, group: Lexer.SKIPPED }),
    raw(undefined, { pattern: /[A-Za-z]\w*/ }),
    raw(undefined, { pattern: /#[^\r\n]*/, group: "comments" }),
    raw(T.NumberToken, { pattern: /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/ }),
    raw(T.CommandOpen, { ...opening("<<<", ["command"]), push_mode: "heredoc" }),
    raw(T.CommandOpen, { ...opening("{", ["command"]), push_mode: "braces" }),
    raw(T.LeftBrace, { ...opening("{", ["meta", "parameter_meta"]), push_mode: "meta" }),
    raw(T.LeftBrace, { pattern: "{", push_mode: mode }),
    raw(T.RightBrace, { pattern: "}", pop_mode: true }),
    raw(T.StringOpen, { pattern: '"', push_mode: `${mode}"` }),
    raw(T.StringOpen, { pattern: "'", push_mode: `${mode}'` }),
    raw(T.StringOpen, { pattern: "<<<", push_mode: `${mode}>>>` }),
    raw(undefined, { pattern: /[=!<>]=|&&|\|\||\*\*|[-+*/%=!<>?.,:()[\]]/ }),
    raw(undefined, { pattern: /[\xa0\u2000-\u200d\u202f\u2060\u3000\ufeff]+/, group: "spaces" }),
    // A string in curly quotes is one token, so that nothing inside it is taken for code.
    raw(T.Stray, { pattern: /[“”„‘’][^“”‘’"'\r\n]*[“”‘’"']?/ }),
    raw(T.Stray, { pattern: /[\ud800-\udbff][\udc00-\udfff]|[\0-\uffff]/ }),
  ];
}

/** The tokens inside a string or command. */
function templateMode(style: TemplateStyle, close: TokenType, sigilsWithin: string): TokenType[] {
  const text = (source: string, offset: number): Match => {
    const end = endOfText(source, offset, style);
    return end > offset ? [source.slice(offset, end)] : null;
  };
  const placeholder = (source: string, offset: number): Match =>
    opensPlaceholder(source, offset, style.sigils) &&
    endOfPlaceholder(source, offset, sigilsWithin) >= 0
      ? [source.slice(offset, offset + 2)]
      : null;
  return [
    raw(T.Text, { pattern: text }),
    raw(T.PlaceholderOpen, { pattern: placeholder, push_mode: "code" }),
    ...(style.closer === "}" ? [raw(T.Text, { name: SHELL_BRACE, pattern: braceOfTheShell })] : []),
    raw(close, { pattern: style.closer, pop_mode: true }),
    raw(T.BrokenPlaceholder, { pattern: /[~$]\{(?:[^{}"'\r\n]*\})?/ }),
    raw(T.UnendedString, { pattern: /[\r\n]/, pop_mode: true }),
  ];
}

const AFTER_A_COMMAND =
  /(?:\s|#[^\r\n]*[\r\n])*(?:$|\}|\w+\s*\{|(?:task|workflow|struct)\s|(?:env\s+)?[A-Z][\w[\]?+, ]*\s\w+\s*[=\r\n])/y;

/**
 * A `}` that ends a curly command although the script goes on, as in `awk '{print}'`. It is kept
 * as text and reported once, since the rest of the script would otherwise be read as WDL.
 */
function braceOfTheShell(text: string, offset: number, tokens: IToken[]): Match {
  AFTER_A_COMMAND.lastIndex = offset + 1;
  if (text[offset] !== "}" || AFTER_A_COMMAND.test(text)) return null;
  let open = 0;
  for (let index = tokens.length - 1; open <= 0; index--) {
    const token = tokens[index];
    const type = token && PARSER_TYPE[token.tokenTypeIdx];
    if (!token || type === T.CommandOpen) return null;
    if (type === T.Text) open += token.image.split("{").length - token.image.split("}").length;
  }
  return ["}"];
}

/** The versions differ in what opens a placeholder. */
export function createLexer(version: Version): Lexer {
  const sigils = version === "draft-2" ? "$" : "~$";
  const string = (closer: TemplateStyle["closer"], opens: string): TokenType[] =>
    templateMode({ closer, sigils: opens, escapesSigils: true }, T.StringClose, sigils);
  const command = (closer: TemplateStyle["closer"], opens: string): TokenType[] =>
    templateMode(
      { closer, sigils: opens, escapesSigils: isAtLeast(version, "1.1") },
      T.CommandClose,
      sigils,
    );
  const modes = {
    code: codeMode("code"),
    'code"': string('"', sigils),
    "code'": string("'", sigils),
    "code>>>": string(">>>", sigils),
    meta: codeMode("meta"),
    'meta"': string('"', ""),
    "meta'": string("'", ""),
    "meta>>>": string(">>>", ""),
    heredoc: command(">>>", version === "draft-2" ? "$" : "~"),
    braces: command("}", sigils),
  };
  return new Lexer(
    { modes, defaultMode: "code" },
    { positionTracking: "onlyOffset", skipValidations: true },
  );
}
