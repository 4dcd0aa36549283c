import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ERROR_CODES, type RuleMeta } from "@wdl-lint/core";
import { textOfExample } from "../../commands/explain.js";
import { describeBugMark, describeDeprecation, docsUrlOf, fixKindOf } from "../../rule-status.js";
import { codeBlock } from "../markdown.js";

const ERRORS = new Map(Object.entries(ERROR_CODES));

const pages = new Map<RuleMeta | string, string | undefined>();

/**
 * The URL of a page about a rule or an error. Unless the rule has a web page, the page is written
 * from its metadata, so it exists for every plugin's rule and needs no network.
 */
export function pageOf(id: string, meta: RuleMeta | undefined): string | undefined {
  const url = docsUrlOf(meta);
  if (url !== undefined) return url;
  if (!pages.has(meta ?? id)) {
    const blocks = meta ? describe(meta) : [ERRORS.get(id), "An error cannot be turned off."];
    pages.set(meta ?? id, write(id, [`# ${id}`, ...blocks].filter(Boolean).join("\n\n")));
  }
  return pages.get(meta ?? id);
}

/** A full disk costs a finding its link, and no more. */
function write(id: string, text: string): string | undefined {
  try {
    // The server gives its worker a temporary folder of its own, and removes that.
    const path = join(mkdtempSync(join(tmpdir(), "rule-")), `${id.replace(/\W/g, "-")}.md`);
    writeFileSync(path, `${text}\n`);
    return pathToFileURL(path).href;
  } catch {
    return undefined;
  }
}

function describe(meta: RuleMeta): (string | undefined)[] {
  const { description, explanation, examples, tags = [], options = {} } = meta;
  const mark = describeBugMark(meta);
  const facts = `Tags: ${tags.join(", ") || "none"}. Fix: ${fixKindOf(meta) ?? "none"}.${mark && ` Reports: ${mark}.`}`;
  const blocks = [description, describeDeprecation(meta), explanation, facts];
  const rows = Object.entries(options).map(([name, schema]) => {
    const byDefault =
      "default" in schema ? ` (default: \`${JSON.stringify(schema.default)}\`)` : "";
    return `- \`${name}\`: ${schema.description ?? ""}${byDefault}`;
  });
  if (rows.length > 0) blocks.push("## Options", rows.join("\n"));
  if (examples?.bad && examples.good) {
    blocks.push("## Reported", codeBlock(textOfExample(examples.bad)));
    blocks.push("## Accepted", codeBlock(textOfExample(examples.good)));
  }
  return blocks;
}
