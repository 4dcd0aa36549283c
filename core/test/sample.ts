import { readFileSync } from "node:fs";

/** A valid document with every construct of the newest version. */
export const SAMPLE = readFileSync(new URL("sample.wdl", import.meta.url), "utf8");
