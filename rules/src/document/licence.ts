import type { Comment } from "@wdl-lint/core";

export function isLicenceLine({ text }: Comment): boolean {
  return /^# ?(?:SPDX-|Copyright\b|©)/.test(text);
}
