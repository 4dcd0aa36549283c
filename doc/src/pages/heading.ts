import { breakable, h, ROOT, type Content, type Html } from "../html.js";
import type { Subject } from "../reading/workspace.js";
import { icon } from "./icons.js";

/** The top of a page: what its subject is, its name, and the buttons that lead on from it. */
export function heading(
  kind: Subject["kind"],
  title: string,
  detail: Content,
  buttons: Content = undefined,
): Html {
  return h(
    "header.heading",
    {},
    h("div", {}, h("h1", {}, breakable(title)), h("p", {}, h(`b.${kind}`, {}, kind), detail)),
    buttons && h("div.buttons", {}, buttons),
  );
}

export function sourceButton(url: string): Html {
  return h("a.button", { href: ROOT + url }, icon("code"), "Source");
}

export function outwardButton(href: string | undefined, text: string): Content {
  const attributes = { href, target: "_blank", rel: "noopener noreferrer" };
  return href && h("a.button", attributes, text, icon("outward"));
}
