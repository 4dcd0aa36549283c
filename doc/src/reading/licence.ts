const NOTICE =
  /^[\s#*]*(?:SPDX-[\w-]+:|Copyright\s*(?:\(c\)|©)|Copyright\b.*\d{4}|©|All rights reserved)/i;

/** How the paragraphs of the common licences begin. */
const TERMS = new RegExp(
  `^[\\s#*]*(?:${[
    "licen[cs](?:e|ing)[\\s*]*(?::|$)",
    "(?:the )?(?:MIT|BSD|Apache|GNU)\\b.{0,30}\\blicen[cs]e\\b.{0,20}$",
    "(?:this \\w+ is )?(?:licen[cs]ed|released|distributed) (?:under|to the)",
    "permission is hereby granted",
    "the above copyright notice",
    "th(?:e|is) software is provided",
    "redistribution and use in",
    "(?:[-\\d.]+ )?(?:redistributions (?:of|in)|neither the name of)",
    "https?://\\S*/licenses/\\S*$",
    "unless required by applicable law",
    "this \\w+ is (?:free software|distributed in the hope|subject to the terms)",
    "this source code (?:form )?is (?:subject to|licensed under)",
    "you should have received a copy",
  ].join("|")})`,
  "i",
);

/** The lines of a comment, less copyright notices and the terms of a licence. */
export function withoutLicence(lines: readonly string[]): string[] {
  let isInTerms = false;
  let isFirst = true;
  return lines.filter((line) => {
    if (NOTICE.test(line)) return false;
    const isBlank = line.trim() === "";
    isInTerms = !isBlank && (isInTerms || (isFirst && TERMS.test(line)));
    isFirst = isBlank;
    return !isInTerms;
  });
}
