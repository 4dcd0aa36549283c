import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import {
  ERROR_CODES,
  type FileResult,
  type ReporterContext,
  type Rule,
  type Span,
} from "@wdl-lint/core";
import manifest from "../../package.json" with { type: "json" };
import { describeDeprecation, docsUrlOf, replacementsOf } from "../rule-status.js";
import { shownPath } from "./paths.js";

const LIKELY_BUG_TAG = "LikelyBug";

/** SARIF 2.1.0, which GitHub's code scanning and many editors read. */
export default function sarif(
  results: readonly FileResult[],
  { cwd, rules }: ReporterContext,
): string {
  const ids = [...new Set(results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId)))];
  const run = {
    tool: {
      driver: {
        name: "wdl-lint",
        version: manifest.version,
        rules: ids.map((id) => describe(id, rules.get(id))),
      },
    },
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(cwd + sep).href } },
    columnKind: "utf16CodeUnits",
    results: results.flatMap(({ filePath, messages }) => {
      const artifact = artifactAt(shownPath(filePath, cwd));
      return messages.map(({ ruleId, severity, message, related, likelyBug, ...span }) => ({
        ruleId,
        ruleIndex: ids.indexOf(ruleId),
        level: severity,
        message: { text: message },
        locations: [locationOf(artifact, span)],
        relatedLocations: related?.map((note, id) => ({
          id,
          message: { text: note.message },
          ...locationOf(artifact, note),
        })),
        properties: likelyBug && { tags: [LIKELY_BUG_TAG] },
      }));
    }),
  };
  const log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [run],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function describe(id: string, rule: Rule | undefined): object {
  if (!rule)
    return { id, shortDescription: { text: new Map(Object.entries(ERROR_CODES)).get(id) ?? id } };
  const { description, explanation = description, tags: own = [], likelyBug } = rule.meta;
  const tags = likelyBug === true ? [...own, LIKELY_BUG_TAG] : own;
  const deprecation = describeDeprecation(rule.meta);
  const text = deprecation === undefined ? explanation : `${deprecation}\n\n${explanation}`;
  return {
    id,
    shortDescription: { text: description },
    help: { text, markdown: text },
    helpUri: docsUrlOf(rule.meta),
    properties: {
      tags,
      ...(deprecation && { deprecated: true, replacedBy: replacementsOf(rule.meta) }),
    },
  };
}

function artifactAt(path: string): object {
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "SRCROOT" };
}

function locationOf(artifactLocation: object, { line, column, endLine, endColumn }: Span): object {
  return {
    physicalLocation: {
      artifactLocation,
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}
