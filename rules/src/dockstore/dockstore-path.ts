import { basename, relative, sep } from "node:path";
import { defineRule, nearestName } from "@wdl-lint/core";
import { suggestReplacing } from "../source/suggestions.js";
import { dockstoreExample } from "./examples.js";

export const DockstorePath = defineRule({
  meta: {
    description: "The files that `.dockstore.yml` names exist.",
    explanation:
      "Dockstore reads each path from the root of the repository, so a file that is moved or renamed breaks its entry. The rule checks `primaryDescriptorPath`, `testParameterFiles` and `readMePath` in the entries for WDL.",
    examples: {
      bad: dockstoreExample(["align", "/align.wdl"]),
      good: dockstoreExample(["align", "/wdl/align.wdl"]),
    },
    tags: ["Dockstore"],
    check: true,
    likelyBug: true,
    hasSuggestions: true,
    severity: "error",
    severities: { readMe: "warning", relative: "warning" },
    messages: {
      descriptor: "there is no file `{{path}}`, so Dockstore cannot read this workflow{{advice}}",
      test: "`{{path}}` does not exist, but is listed as a test parameter file",
      readMe: "`{{path}}` does not exist, but is listed as the README",
      relative: "`{{path}}` needs a `/` at its start, because Dockstore expects an absolute path",
      subclass: "this entry names a WDL file, so it needs `subclass: WDL`",
      none: "this entry has no `primaryDescriptorPath`",
    },
  },
  checkDockstore({ root, entries, wdlFiles, report }) {
    const known = wdlFiles.map((file) => `/${relative(root, file).split(sep).join("/")}`);
    for (const { start, name, subclass, descriptor, testParameterFiles, readMe } of entries) {
      const opening = name ?? { start, end: start + 1 };
      if (subclass?.text.toUpperCase() !== "WDL")
        report({ at: subclass ?? opening, messageId: "subclass" });
      if (!descriptor) report({ at: opening, messageId: "none" });
      for (const given of [descriptor, ...testParameterFiles, readMe]) {
        if (!given) continue;
        const { value: at, exists } = given;
        const path = at.text;
        if (exists) {
          if (path.startsWith("/") || given === readMe) continue;
          report({
            at,
            messageId: "relative",
            data: { path },
            suggest: suggestReplacing(at, inYaml(`/${path}`)),
          });
        } else if (given === descriptor) {
          const meant = movedTo(path, known);
          const advice = meant === undefined ? "" : `; did you mean \`${meant}\`?`;
          report({
            at,
            messageId: "descriptor",
            data: { path, advice },
            suggest: suggestReplacing(at, meant && inYaml(meant)),
          });
        } else {
          report({ at, messageId: given === readMe ? "readMe" : "test", data: { path } });
        }
      }
    }
  },
});

/** The only file of the same name in another folder, or else a similar name in the same folder. */
function movedTo(path: string, known: readonly string[]): string | undefined {
  const name = basename(path);
  const namesakes = known.filter((other) => basename(other) === name);
  if (namesakes.length > 0)
    return namesakes.length === 1 ? namesakes[0] : nearestName(path, namesakes);
  const folder = path.slice(0, -name.length);
  const siblings = known
    .filter((other) => other === folder + basename(other))
    .map((other) => basename(other));
  const nearest = nearestName(name, siblings);
  return nearest && folder + nearest;
}

function inYaml(path: string): string {
  return /^[\w./-]+$/.test(path) ? path : JSON.stringify(path);
}
