export { DirectoryChangeInLoop } from "./directory-change-in-loop.js";
export { MissingDirectory } from "./missing-directory.js";
export { MissingFile } from "./missing-file.js";
export { MissingOutput } from "./missing-output.js";
export { OverwrittenFile } from "./overwritten-file.js";
export { UnparsableOutput } from "./unparsable-output.js";
