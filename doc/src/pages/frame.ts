import { h, link, ROOT, separated, type Content, type Html } from "../html.js";
import { lineageOf } from "../reading/workspace.js";
import type { Site } from "../site/site.js";
import { URLS } from "../site/urls.js";
import { icon } from "./icons.js";
import type { Page, Section } from "./page.js";
import { sidebar } from "./sidebar.js";

/** A second line of defence: should a user's text ever become markup, it still cannot run. */
const POLICY = "script-src 'self' file:; object-src 'none'; base-uri 'none'";

/** A page with all that surrounds it. */
export function framed(page: Page, site: Site): Html {
  const sections = page.sections.filter(({ content }) => content);
  return h(
    "html",
    { lang: "en" },
    head(page, site),
    h(
      "body",
      {},
      h("a.skip", { href: "#content" }, "Skip to the content"),
      banner(site),
      sidebar(page, site),
      h(
        "main",
        { id: "content" },
        trail(page),
        page.head,
        sections.length > 2 && contents(sections),
        sections.map(({ id, title, content }) =>
          h("section", { id }, h("h2", {}, h("a", { href: `#${id}` }, title)), content),
        ),
        page.foot,
      ),
    ),
  );
}

function head({ title, description }: Page, { options, logo }: Site): Html {
  return h(
    "head",
    {},
    h("meta", { charset: "utf-8" }),
    h("meta", { "http-equiv": "Content-Security-Policy", content: POLICY }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("meta", { name: "generator", content: "wdl-lint" }),
    description && h("meta", { name: "description", content: description }),
    h("title", {}, title && `${title} · `, options.title),
    // Without an icon, a browser asks the server's root for one.
    h("link", { rel: "icon", href: logo?.startsWith(ROOT) ? logo : "data:," }),
    h("link", { rel: "stylesheet", href: ROOT + URLS.style }),
    options.stylesheet && h("link", { rel: "stylesheet", href: ROOT + URLS.customStyle }),
    h("script", { src: ROOT + URLS.script }),
  );
}

function banner({ options: { title, homepageUrl, githubUrl }, logo }: Site): Html {
  return h(
    "header.banner",
    {},
    h("button.menu", { popovertarget: "sidebar", "aria-label": "Contents" }, icon("menu")),
    h(
      "a.brand",
      { href: ROOT + URLS.home },
      logo && h("img", { src: logo, alt: "" }),
      h("span", {}, title),
    ),
    h(
      "button.open-search.scripted",
      { "aria-label": "Search", "aria-keyshortcuts": "/ Control+K" },
      icon("search"),
      h("span", {}, "Search"),
      h("kbd", {}, "/"),
    ),
    homepageUrl && h("a.outward", { href: homepageUrl }, "Website"),
    githubUrl && h("a.outward", { href: githubUrl }, "GitHub"),
    h("button.theme.scripted", { "aria-label": "Switch between light and dark" }, icon("theme")),
  );
}

function trail({ subject, url }: Page): Content {
  const above = subject ? lineageOf(subject).filter((place) => place.url !== url) : [];
  const links = above.map((place) => link(place.url, place.parent ? place.name : "Home"));
  return (
    links.length > 0 && h("nav.trail", { "aria-label": "Breadcrumb" }, separated(links, " / "))
  );
}

function contents(sections: readonly Section[]): Html {
  const links = sections.map(({ id, title }) => h("a", { href: `#${id}` }, title));
  return h("nav.contents", { "aria-label": "On this page" }, h("div", {}, links));
}
