import type { Root } from "hast";
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { Html, ROOT } from "../html.js";
import type { TextFile } from "../options.js";
import { adapt } from "./adapt.js";
import type { Links } from "./links.js";
import { element, parseMarkdown, parsePlainLine, textIn } from "./parse.js";
import { summaryOf, type Summary } from "./summary.js";

/** Some Markdown in the forms that the site needs. */
export interface Prose {
  readonly html: Html;
  readonly text: string;
  readonly summary: Summary;
}

// The sanitiser has left no raw HTML, so what is raw now is the highlighter's.
const serializer = unified().use(rehypeStringify, { allowDangerousHtml: true }).freeze();

const FRONT_MATTER = /^---[ \t]*\r?\n\w[^]*?\n---[ \t]*(?=\r?\n|$)/;

/** Renders users' Markdown, and each text once. */
export class Markdown {
  readonly #known = new Map<string, Prose>();

  constructor(
    private readonly links: Links,
    private readonly warn: (message: string, path: string, line?: number) => void,
  ) {}

  /** A text of the WDL file at `origin`. Its headings are at `level` or below. */
  text(text: string, origin: string, level = 3): Prose {
    return this.#render(text, origin, level, (message) => this.warn(message, origin));
  }

  file({ path, text }: TextFile, level: number): Prose {
    const body = text.replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, ""));
    return this.#render(body, path, level, (message, line) => this.warn(message, path, line));
  }

  #render(
    given: string,
    origin: string,
    level: number,
    warn: (message: string, line: number | undefined) => void,
  ): Prose {
    const text = given.replaceAll(ROOT, "\uFFFD");
    const key = `${level}${origin}\0${text}`;
    let prose = this.#known.get(key);
    if (prose) return prose;
    try {
      const plain = parsePlainLine(text);
      const tree = plain ?? parseMarkdown(text);
      prose = proseOf(tree, () => plain || adapt(tree, { origin, level, links: this.links, warn }));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      warn("some Markdown is nested too deeply, and is shown as it is written", undefined);
      const pre = element("pre", {}, [{ type: "text", value: text }]);
      prose = proseOf({ type: "root", children: [pre] }, () => undefined);
    }
    this.#known.set(key, prose);
    return prose;
  }
}

/** The words are read before `finish` turns code into markup, and images into their names. */
function proseOf(tree: Root, finish: () => unknown): Prose {
  const [text, summary] = [textIn(tree), summaryOf(tree)];
  finish();
  return { html: new Html(serializer.stringify(tree)), text, summary };
}
