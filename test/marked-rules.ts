/**
 * A plugin whose rules report declarations by their names, so that tests of reports do not depend
 * on the built-in rules. `Mixed` has one message that is a likely bug and one that is not.
 */
const PLUGIN = `
const reporting = (prefixes) => ({ report }) => ({
  Declaration({ name }) {
    const messageId = prefixes.find((prefix) => name.name.startsWith(prefix));
    const fix = messageId === "tidy" ? { start: name.start, end: name.start + 4, text: "neat" } : undefined;
    if (messageId) report({ at: name, messageId, fix });
  },
});
export default {
  meta: { name: "x" },
  rules: {
    Bug: { meta: { description: "b", likelyBug: true, messages: { bug: "a bug" } }, create: reporting(["bug"]) },
    Style: {
      meta: { description: "s", severity: "note", fixable: "safe", messages: { ugly: "ugly", tidy: "untidy" } },
      create: reporting(["ugly", "tidy"]),
    },
    Mixed: {
      meta: {
        description: "m",
        severity: "note",
        severities: { grave: "warning" },
        likelyBug: ["grave"],
        aliases: { Grave: ["grave"] },
        messages: { grave: "grave", mild: "mild" },
      },
      create: reporting(["grave", "mild"]),
    },
  },
};`;

/** The files of a project that has the plugin, with all its rules on unless `rules` says otherwise. */
export function markedRules(rules = "x/Bug: on, x/Style: on, x/Mixed: on") {
  return {
    "x.mjs": PLUGIN,
    ".wdllintrc": `extends: [essential]\nplugins: [./x.mjs]\nrules: { ${rules} }`,
  };
}

/** A workflow with one output on each line, starting at line 3. */
export function declaring(...names: string[]) {
  return `version 1.0\nworkflow w { output {\n${names.map((name) => `Int ${name} = 1\n`).join("")}} }\n`;
}

export function numbered(prefix: string, count: number) {
  return Array.from({ length: count }, (_, index) => `${prefix}${index}`);
}
