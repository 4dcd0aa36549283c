import type { Element, ElementContent, Root } from "hast";
import type * as Mdast from "mdast";
import rehypeRaw from "rehype-raw";
import rehypeSanitize, { defaultSchema } from "rehype-sanitize";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { visit } from "unist-util-visit";

/** The sanitiser begins each id with this, so that none can be taken for one of the site's. */
export const ID_PREFIX = "user-content-";

/** GitHub's rules, less `<source>`, whose images would come from the network. */
const TAGS = new Set(defaultSchema.tagNames?.filter((tag) => tag !== "source"));
/** These are HTML for certain, so they are dropped, and not shown as text. */
const DROPPED_TAGS = new Set(["source", "center", "font", "u", "small", "figure", "figcaption"]);

const parser = unified().use(remarkParse).use(remarkGfm, { singleTilde: false }).freeze();
const toHast = unified()
  .use(remarkRehype, { allowDangerousHtml: true, clobberPrefix: "" })
  .freeze();
const withHtml = unified().use(rehypeRaw).freeze();
const sanitizer = unified()
  .use(rehypeSanitize, { ...defaultSchema, tagNames: [...TAGS], clobberPrefix: ID_PREFIX })
  .freeze();

/** The sanitised tree of some Markdown. */
export function parseMarkdown(text: string): Root {
  const markdown = parser.parse(text);
  const hasHtml = keepUnknownTags(markdown);
  const tree = toHast.runSync(markdown);
  return sanitizer.runSync(hasHtml ? withHtml.runSync(tree) : tree);
}

/** In `<prefix>.bam` the brackets are text. Gives whether there is any HTML at all. */
function keepUnknownTags(tree: Mdast.Root): boolean {
  let hasHtml = false;
  visit(tree, "html", (node) => {
    hasHtml = true;
    node.value = node.value.replace(
      /<(\/?([A-Za-z][^\s/>]*))/g,
      (all, rest: string, tag: string) =>
        TAGS.has(tag.toLowerCase()) || DROPPED_TAGS.has(tag.toLowerCase()) ? all : `&lt;${rest}`,
    );
  });
  return hasHtml;
}

const CODE_SPAN = /(?<!`)`([^`\s](?:[^`\r\n]*[^`\s])?)`(?!`)/;
const MAY_BE_MARKUP = /[^\w ,.;:()?!'"/%+=>-]|(?<![^\W_])_|_(?![^\W_])|:\/\/|www\./i;

/**
 * The same tree for a line that has no markup but code spans, as most descriptions are. It takes a
 * small part of the parser's time.
 */
export function parsePlainLine(text: string): Root | undefined {
  if (!/^[A-Za-z`(]/.test(text) || text.endsWith(" ")) return undefined;
  const children: ElementContent[] = [];
  for (const [index, value] of text.split(CODE_SPAN).entries()) {
    if (index % 2 === 1) children.push(element("code", {}, [{ type: "text", value }]));
    else if (MAY_BE_MARKUP.test(value)) return undefined;
    else if (value !== "") children.push({ type: "text", value });
  }
  return { type: "root", children: [element("p", {}, children)] };
}

export function element(
  tagName: string,
  properties: Element["properties"],
  children: ElementContent[],
): Element {
  return { type: "element", tagName, properties, children };
}

export function textIn(node: Root | Root["children"][number]): string {
  if (node.type === "text") return node.value;
  return "children" in node ? node.children.map(textIn).join("") : "";
}
