export { BashSetSyntax } from "./bash-set-syntax.js";
export { CommandSectionIndentation } from "./command-section-indentation.js";
export { HereDocCommands } from "./heredoc-commands.js";
export { InlineInstall } from "./inline-install.js";
export { Pipefail } from "./pipefail.js";
export { ShellCheck } from "./shell-check.js";
export { ShellSplitting } from "./shell-splitting.js";
export { ShellVariable } from "./shell-variable.js";
