import { definePlugin } from "@wdl-lint/core";
import { HereDocCommands } from "./command/heredoc-commands.js";
import { except } from "./directives/except.js";
import { KnownRules } from "./directives/known-rules.js";
import { DevelopmentVersion } from "./document/development-version.js";
import { UnreadImport } from "./document/unread-import.js";
import { PascalCase } from "./naming/pascal-case.js";
import { SnakeCase } from "./naming/snake-case.js";
import { presetsOf } from "./presets.js";
import { TAGS } from "./tags.js";
import { toleranceRules } from "./tolerance/index.js";
import { UnusedCall } from "./unused/unused-call.js";
import { UnusedDeclaration } from "./unused/unused-declaration.js";
import { UnusedImport } from "./unused/unused-import.js";
import { UnusedInput } from "./unused/unused-input.js";

const rules = {
  ...toleranceRules,
  DevelopmentVersion,
  HereDocCommands,
  KnownRules,
  PascalCase,
  SnakeCase,
  UnreadImport,
  UnusedCall,
  UnusedDeclaration,
  UnusedImport,
  UnusedInput,
};

/** The built-in plugin. */
export default definePlugin({
  meta: { name: "@wdl-lint/rules" },
  rules,
  tags: TAGS,
  directives: { except },
  configs: presetsOf(rules),
});
