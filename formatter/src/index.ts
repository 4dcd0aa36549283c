export { format, UnsafeFormatError } from "./format.js";
export { UNSET_SIZES, WDL_OPTIONS, type FormatOptions, type WdlOptions } from "./options.js";
export { parser, WdlSyntaxError } from "./parser.js";
export { printer } from "./printer.js";
