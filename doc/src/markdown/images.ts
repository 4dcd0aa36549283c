import { readFileSync, realpathSync } from "node:fs";
import { parse } from "node:path";
import { kindAt, reallyLiesIn, reasonOf } from "../file-system.js";
import { ROOT } from "../html.js";
import { Names } from "../site/names.js";
import { URLS } from "../site/urls.js";

/** The `src` of an image in the site, or why it has none, in words that follow its name. */
export type Copy = { readonly src: string } | { readonly src?: undefined; readonly fault: string };

export const OUTSIDE = "lies outside the workspace and the working directory";

export function isImage(path: string): boolean {
  return /\.(?:png|jpe?g|gif|svg|webp|avif|ico|bmp)$/i.test(path);
}

/** Anything by which an SVG might run a script, were it opened as a page of the site. */
const MAY_BE_ACTIVE =
  /script|\son\w+\s*=|&#|<!ENTITY|<\?xml-stylesheet|xhtml|encoding\s*=\s*["'](?!utf-8)|data:(?!image\/(?:png|jpe?g))|\0/i;

/** The images that a site needs. Each is copied once. */
export class Images {
  readonly files = new Map<string, Buffer>();
  readonly #copies = new Map<string, Copy>();
  readonly #names = new Names();

  /** With `within`, only from those folders: a README must not publish what lies elsewhere. */
  copy(path: string, within?: readonly string[]): Copy {
    if (!isImage(path)) return { fault: "is not a PNG, JPEG, GIF, SVG, WebP or AVIF file" };
    if (kindAt(path) !== "file") return { fault: "does not exist" };
    try {
      const real = realpathSync(path);
      if (within && !reallyLiesIn(real, within)) return { fault: OUTSIDE };
      if (!isImage(real)) return { fault: "is a link to what is no image" };
      const copy = this.#copies.get(real) ?? this.#add(real);
      this.#copies.set(real, copy);
      return copy;
    } catch (error) {
      return { fault: `cannot be read: ${reasonOf(error)}` };
    }
  }

  #add(path: string): Copy {
    const { name, ext } = parse(path);
    const bytes = readFileSync(path);
    // Embedded, it is only ever an image, in which nothing runs.
    if (ext.toLowerCase() === ".svg" && MAY_BE_ACTIVE.test(bytes.toString("latin1")))
      return { src: `data:image/svg+xml;base64,${bytes.toString("base64")}` };
    const url = `${URLS.images}/${this.#names.claim(name, ext)}`;
    this.files.set(url, bytes);
    return { src: ROOT + url };
  }
}
