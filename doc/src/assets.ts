import { readFileSync } from "node:fs";

/** The script or the stylesheet that the build makes of `browser/`. */
export function builtAsset(name: "site.js" | "site.css"): Buffer {
  return readFileSync(new URL(`../dist/${name}`, import.meta.url));
}
