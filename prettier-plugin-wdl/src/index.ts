import { parser, printer, UNSET_SIZES, WDL_OPTIONS } from "@wdl-lint/formatter";
import type { Plugin, SupportLanguage, SupportOptions } from "prettier";

export const languages: SupportLanguage[] = [
  {
    name: "WDL",
    parsers: ["wdl"],
    extensions: [".wdl"],
    aliases: ["wdl"],
    vscodeLanguageIds: ["wdl"],
  },
];

export const parsers: NonNullable<Plugin["parsers"]> = { wdl: parser };

export const printers: NonNullable<Plugin["printers"]> = { wdl: printer };

export const defaultOptions: NonNullable<Plugin["defaultOptions"]> = UNSET_SIZES;

export const options: SupportOptions = WDL_OPTIONS;

const plugin: Plugin = { languages, parsers, printers, options, defaultOptions };

export default plugin;
