/** Markup that is safe to write as it is. Any plain string is text, and is escaped. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | false | undefined | readonly Content[];

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/**
 * Stands for the way from a page to the site's root until that page is finished, so that one piece
 * of markup serves at any depth. No user's text keeps this character.
 */
export const ROOT = "\x01";

const VOID_ELEMENTS = new Set(["img", "input", "link", "meta"]);

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

// eslint-disable-next-line no-control-regex -- HTML has no place for these.
const SPECIAL = /[&<>"\0-\x08\x0e-\x1f]/g;

export function escaped(text: string): string {
  return text.replace(SPECIAL, (character) => ENTITIES[character] ?? "&#xFFFD;");
}

/** An element, by its tag and classes as a selector has them: `h("p.lead", {}, text)`. */
export function h(selector: string, attributes: Attributes, ...children: Content[]): Html {
  const [tag = "", ...classes] = selector.split(".");
  let start = classes.length > 0 ? `<${tag} class="${classes.join(" ")}"` : `<${tag}`;
  for (const name in attributes) {
    const value = attributes[name];
    if (value === true) start += ` ${name}`;
    else if (value !== undefined && value !== false) start += ` ${name}="${valueOf(name, value)}"`;
  }
  return new Html(VOID_ELEMENTS.has(tag) ? `${start}>` : `${start}>${markupOf(children)}</${tag}>`);
}

function valueOf(name: string, value: string | number): string {
  if (typeof value === "number") return String(Math.round(value * 10) / 10);
  const isInternal = (name === "href" || name === "src") && value.startsWith(ROOT);
  return isInternal ? ROOT + escaped(value.slice(1)) : escaped(value);
}

function markupOf(content: Content): string {
  if (!content) return "";
  if (typeof content === "string") return escaped(content);
  if (content instanceof Html) return content.markup;
  let markup = "";
  for (const part of content) markup += markupOf(part);
  return markup;
}

/** A link to a place in the site, by its path from the root. Without one, just the content. */
export function link(url: string | undefined, ...content: Content[]): Content {
  return url === undefined ? content : h("a", { href: ROOT + url }, content);
}

/** A name that may break between its words, where a column is narrow. */
export function breakable(name: string): Html {
  return new Html(
    escaped(name).replace(/(?<=[_/.])(?!wdl$)(?=[A-Za-z])|(?<=[a-z])(?=[A-Z])/g, "<wbr>"),
  );
}

/** Code that may break inside a call's bracket, rather than in the middle of a name. */
export function breakableAtBrackets({ markup }: Html): Html {
  return new Html(markup.replaceAll("</span>(", "</span>(<wbr>"));
}

export function separated(parts: readonly Content[], separator: Content): Content {
  return parts.map((part, index) => [index > 0 && separator, part]);
}

/** `text` as a URL, if it is one that is safe to link to. */
export function webAddress(text: string): string | undefined {
  return /^https?:\/\/\S+$/i.test(text.trim()) && URL.canParse(text)
    ? new URL(text).href
    : undefined;
}

/** The text of the page at `url`, in which every link is relative. */
export function finished(page: Html, url: string): string {
  const root = "../".repeat(url.split("/").length - 1) || "./";
  return `<!doctype html>\n${page.markup.replaceAll(ROOT, root)}\n`;
}
