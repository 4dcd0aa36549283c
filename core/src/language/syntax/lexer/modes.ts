import { isAtLeast, type Version } from "../versions.js";
import type { TemplateStyle } from "./templates.js";

/** What stands between templates. Each kind of quote leads to a mode of its own. */
export interface CodeMode {
  readonly kind: "code";
  readonly strings: Readonly<Record<'"' | "'" | "<<<", TemplateMode>>;
}

/** The inside of a string or command. */
export interface TemplateMode extends TemplateStyle {
  readonly kind: "string" | "command";
}

export type Mode = CodeMode | TemplateMode;

/** The modes of one version. */
export interface Modes {
  /** What opens a placeholder in a string. */
  readonly sigils: string;
  readonly code: CodeMode;
  /** In metadata, a string's `~{` is plain text. */
  readonly meta: CodeMode;
  readonly heredoc: TemplateMode;
  readonly braces: TemplateMode;
}

/** The versions differ in what opens a placeholder. */
export function modesOf(version: Version): Modes {
  const sigils = version === "draft-2" ? "$" : "~$";
  const escapesSigils = isAtLeast(version, "1.1");
  return {
    sigils,
    code: codeMode(sigils),
    meta: codeMode(""),
    heredoc: { kind: "command", closer: ">>>", sigils: sigils.charAt(0), escapesSigils },
    braces: { kind: "command", closer: "}", sigils, escapesSigils },
  };
}

function codeMode(sigils: string): CodeMode {
  const until = (closer: TemplateStyle["closer"]): TemplateMode => ({
    kind: "string",
    closer,
    sigils,
    escapesSigils: true,
  });
  return { kind: "code", strings: { '"': until('"'), "'": until("'"), "<<<": until(">>>") } };
}
