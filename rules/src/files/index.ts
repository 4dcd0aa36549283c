export { DirectoryChangeInLoop } from "./directory-change-in-loop.js";
export { MissingDirectory } from "./missing-directory.js";
export { MissingFile } from "./missing-file.js";
export { MissingOutput } from "./missing-output.js";
export { OverwrittenFile } from "./overwritten-file.js";
export { PrematureFile } from "./premature-file.js";
export { UnlocalizedPath } from "./unlocalized-path.js";
export { UnparsableOutput } from "./unparsable-output.js";
