import { sectionOf, type Task, type Workflow } from "@wdl-lint/core";
import type { Code } from "../highlighting/code.js";
import { highlighted } from "../highlighting/wdl.js";
import { breakable, h, type Content } from "../html.js";
import { inputGroupsOf, outputsOf } from "../reading/parameters.js";
import { templatesOf } from "../reading/template.js";
import type { File, Item } from "../reading/workspace.js";
import type { Site } from "../site/site.js";
import { callSections } from "./calls.js";
import { itemPage } from "./item.js";
import { listOf } from "./lists.js";
import type { Page, Section } from "./page.js";
import { codeBlock, parameterTable, table } from "./tables.js";

const ATTRIBUTE_SECTIONS = [
  ["RequirementsSection", "Requirements"],
  ["RuntimeSection", "Runtime"],
  ["HintsSection", "Hints"],
] as const;

/** The page of a task or a workflow. */
export function callablePage(item: Item, node: Task | Workflow, code: Code, site: Site): Page {
  const file = item.parent;
  const setting = { file, code, site };
  const groups = inputGroupsOf(node, file);
  const inputs = groups.map(({ title, inputs: members }) => [
    h("h3", {}, /\binputs$/i.test(title) ? title : `${title} Inputs`),
    parameterTable(members, setting),
  ]);
  const [diagram, calls] = node.kind === "Workflow" ? callSections(node, file, site) : [];
  const sections = [
    diagram,
    { id: "inputs", title: "Inputs", content: groups.length > 0 && inputs },
    { id: "outputs", title: "Outputs", content: parameterTable(outputsOf(node, file), setting) },
    { id: "template", title: "Inputs template", content: templates(node, file, site) },
    calls,
    { id: "command", title: "Command", content: command(node, code) },
    ...attributeSections(node, code),
    {
      id: "called-by",
      title: "Called by",
      content: listOf(site.usage.get(item) ?? [], site, true),
    },
  ];
  return itemPage(
    item,
    site,
    sections.filter((section) => section !== undefined),
  );
}

function templates(node: Task | Workflow, { model }: File, { workspace }: Site): Content {
  const { required, full } = templatesOf(node, model, workspace);
  const block = (json: string): Content => codeBlock(highlighted("json", json));
  if (required === "{}") return full !== required && block(full);
  const summary = h("summary", {}, "With the optional inputs");
  return [block(required), full !== required && h("details", {}, summary, block(full))];
}

function command(node: Task | Workflow, code: Code): Content {
  const parts = sectionOf(node, "CommandSection")?.parts ?? [];
  const script = code.showDedented({ start: parts[0]?.start ?? 0, end: parts.at(-1)?.end ?? 0 });
  return script.markup !== "" && codeBlock(script);
}

function attributeSections(node: Task | Workflow, code: Code): Section[] {
  return ATTRIBUTE_SECTIONS.map(([kind, title]) => {
    const rows = (sectionOf(node, kind)?.attributes ?? []).map(({ key, value }) => ({
      cells: [breakable(key.name), h("code", {}, code.showDedented(value))],
    }));
    return { id: title.toLowerCase(), title, content: table(["Name", "Value"], rows) };
  });
}
