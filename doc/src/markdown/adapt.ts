import Slugger from "github-slugger";
import type { Element, Root } from "hast";
import { visit } from "unist-util-visit";
import { highlighted } from "../highlighting/wdl.js";
import { capitalized } from "../text/labels.js";
import { decoded, remoteAddress, type Links } from "./links.js";
import { element, ID_PREFIX, textIn } from "./parse.js";

export interface Setting {
  /** The file that holds the Markdown. */
  readonly origin: string;
  /** The highest level that a heading may have on its page. */
  readonly level: number;
  readonly links: Links;
  readonly warn: (message: string, line: number | undefined) => void;
}

/** Fits a sanitised tree to its place in the site. */
export function adapt(tree: Root, setting: Setting): void {
  const all: Element[] = [];
  const linked = new Set<Element>();
  visit(tree, "element", (node, _, parent) => {
    all.push(node);
    if (parent?.type === "element" && (parent.tagName === "a" || linked.has(parent)))
      linked.add(node);
  });
  const each = (tags: RegExp): Element[] => all.filter(({ tagName }) => tags.test(tagName));

  placeHeadings(each(/^h[1-6]$/), setting.level);
  const ids = new Set(all.flatMap(({ properties: { id, name } }) => [id, name]));
  for (const node of each(/^a$/)) redirect(node, ids, setting);
  for (const node of each(/^img$/)) localize(node, linked.has(node), setting);
  for (const node of each(/^blockquote$/)) markAlert(node);
  for (const node of each(/^pre$/)) highlight(node);
}

function placeHeadings(headings: readonly Element[], highest: number): void {
  const levelOf = ({ tagName }: Element): number => Number(tagName[1]);
  const top = headings.reduce((least, heading) => Math.min(least, levelOf(heading)), highest);
  const slugger = new Slugger();
  for (const heading of headings) {
    heading.tagName = `h${Math.min(6, levelOf(heading) + highest - top)}`;
    heading.properties.id ??= ID_PREFIX + slugger.slug(textIn(heading));
  }
}

/** A link that would be broken becomes its text. */
function redirect(node: Element, ids: ReadonlySet<unknown>, { links, origin }: Setting): void {
  const { href } = node.properties;
  if (typeof href !== "string") return;
  const name = decoded(href.slice(1));
  const id = [name, name.toLowerCase()]
    .map((each) => ID_PREFIX + each)
    .find((each) => ids.has(each));
  node.properties.href = href.startsWith("#")
    ? id && `#${encodeURIComponent(id)}`
    : links.hrefOf(href, origin);
}

/** An image that the site cannot hold is named instead, and linked if it is on the web. */
function localize(node: Element, isInLink: boolean, { links, origin, warn }: Setting): void {
  const src = String(node.properties.src ?? "");
  const remote = remoteAddress(src);
  if (remote === undefined && src !== "") {
    const copy = links.imageAt(src, origin);
    node.properties.src = copy.src;
    if (copy.src !== undefined) return;
    warn(`the image \`${decoded(src)}\` ${copy.fault}`, node.position?.start.line);
  }
  const value = String(node.properties.alt || node.properties.title || "image");
  const href = isInLink ? undefined : remote;
  const properties = { className: ["absent-image"], href };
  Object.assign(node, element(href ? "a" : "span", properties, [{ type: "text", value }]));
}

/** GitHub's `> [!NOTE]`. */
function markAlert(node: Element): void {
  const [first] = node.children.find((child) => child.type === "element")?.children ?? [];
  if (first?.type !== "text") return;
  const [marker, kind] = /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\]\s*/i.exec(first.value) ?? [];
  if (!marker || !kind) return;
  first.value = first.value.slice(marker.length);
  const title = element("strong", {}, [{ type: "text", value: capitalized(kind.toLowerCase()) }]);
  const className = /warning|caution/i.test(kind) ? ["box", "warning"] : ["box"];
  Object.assign(node, element("aside", { className }, [title, ...node.children]));
}

function highlight({ children: [code] }: Element): void {
  if (code?.type !== "element" || code.children.some(({ type }) => type !== "text")) return;
  const language = /^language-(.+)/.exec(String(code.properties.className))?.[1]?.toLowerCase();
  if (language)
    code.children = [{ type: "raw", value: highlighted(language, textIn(code)).markup }];
}
