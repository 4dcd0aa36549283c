import { listOf } from "../../text/wording.js";
import type { ParsedFile } from "../syntax/parsed-file.js";
import type * as Tree from "../syntax/tree.js";
import { VERSIONS, versionSpelled } from "../syntax/versions.js";
import { CheckedFile } from "./checked-file.js";
import { FileContext, noteAt } from "./file-context.js";
import { checkImports, type ImportOutcome } from "./imports.js";
import { checkTask } from "./tasks.js";
import { checkUserTypes } from "./user-types.js";
import { checkWorkflow } from "./workflows.js";

type TopLevel = Exclude<Tree.DocumentItem, Tree.Import>;

/** Checks one file, whose imports have been checked. */
export function checkFile(
  path: string,
  source: ParsedFile,
  imports: ReadonlyMap<Tree.Import, ImportOutcome>,
): CheckedFile {
  const file = new FileContext(path, source);
  file.hasUnseenTypes = source.diagnostics.length > 0;
  for (const { code, message, ...range } of source.tolerances) file.tolerate(code, range, message);
  checkVersion(file, source.tree.version);
  const origins = checkImports(file, imports);

  const definitions = distinctDefinitions(file);
  const types = definitions.filter((item) => item.kind === "Struct" || item.kind === "Enum");
  checkUserTypes(file, types, origins);
  for (const item of definitions) {
    if (item.kind === "Task") file.tasks.set(item.name.name, checkTask(file, item));
  }
  const workflow = definitions.find((item) => item.kind === "Workflow");
  if (workflow) withWorkflowTypes(file, () => (file.workflow = checkWorkflow(file, workflow)));
  if (definitions.length === 0) {
    const at = source.tree.version ?? { start: 0, end: 0 };
    file.tolerate("EmptyDefinition", at, "this file defines no task, workflow or struct");
  }

  if (source.diagnostics.length === 0)
    return new CheckedFile(file, file.diagnostics, file.tolerances);
  return new CheckedFile(file, [...source.diagnostics, ...besideSyntaxErrors(file)], []);
}

/** Cromwell gives tasks the file's own struct, but gives the workflow an imported one of that name. */
function withWorkflowTypes(file: FileContext, check: () => void): void {
  if (!file.isCromwellDialect || file.hiddenStructs.size === 0) return check();
  const own = new Map(file.types);
  for (const [name, imported] of file.hiddenStructs) file.types.set(name, imported);
  check();
  for (const [name, definition] of own) file.types.set(name, definition);
}

function checkVersion(file: FileContext, statement: Tree.VersionStatement | undefined): void {
  if (!statement || versionSpelled(statement.spelling)) return;
  const advice =
    statement.spelling === "draft-2"
      ? "a draft-2 file has no version line"
      : `write ${listOf(VERSIONS.slice(1), "or")}`;
  const message = `\`${statement.spelling}\` is not a version of WDL that is known here; ${advice}`;
  file.error("WrongVersion", statement, message);
}

/** Reports the definitions whose name is taken. They go unchecked: nothing can refer to them. */
function distinctDefinitions(file: FileContext): TopLevel[] {
  const distinct: TopLevel[] = [];
  const byName = new Map<string, TopLevel[]>();
  let workflow: Tree.Workflow | undefined;
  for (const item of file.source.tree.items) {
    if (item.kind === "Import") continue;
    const { name } = item.name;
    const namesakes = byName.get(name) ?? [];
    const namespace = file.namespaces.get(name);
    if (namespace && (item.kind === "Task" || item.kind === "Workflow")) {
      const message = `\`${name}\` already names an import; give that another name with \`as\``;
      file.tolerate(
        "SharedName",
        item.name,
        message,
        noteAt(namespace.nameRange, "the import is here"),
      );
    }
    if (item.kind === "Workflow" && workflow) {
      const message = "a file can hold only one workflow; move this one to a file of its own";
      file.error(
        "InvalidStructure",
        item.name,
        message,
        noteAt(workflow.name, "the first is here"),
      );
    } else if (namesakes.every((other) => canShareName(file, other, item))) {
      byName.set(name, [...namesakes, item]);
      distinct.push(item);
      if (item.kind === "Workflow") workflow = item;
    }
  }
  return distinct;
}

function canShareName(file: FileContext, first: TopLevel, second: TopLevel): boolean {
  const kind = first.kind.toLowerCase();
  const message = `\`${first.name.name}\` already names ${kind === "enum" ? "an" : "a"} ${kind} in this file; rename one of them`;
  const isType = ({ kind }: TopLevel): boolean => kind === "Struct" || kind === "Enum";
  if (first.kind === "Struct" && second.kind === "Struct") {
    file.redefine(second, first, message);
    return false;
  }
  if (first.kind === second.kind || (isType(first) && isType(second))) {
    file.duplicate(second.name, first.name, message);
    return false;
  }
  file.tolerate("SharedName", second.name, message, noteAt(first.name, "the first is here"));
  return true;
}

/**
 * The faults that a file's syntax errors cannot have caused. The tree lacks each broken item, so
 * the definition around it is passed over, and so is every use of what may be missing.
 */
function besideSyntaxErrors({ source, diagnostics }: FileContext): FileContext["diagnostics"] {
  const { items } = source.tree;
  const damaged = source.diagnostics.map(({ start }) =>
    items.find((item) => item.start <= start && start < item.end),
  );
  if (damaged.includes(undefined) || source.diagnostics.some(({ code }) => code !== "SyntaxError"))
    return [];
  const hasDamaged = (kind: Tree.DocumentItem["kind"]): boolean =>
    damaged.some((item) => item?.kind === kind);
  if (hasDamaged("Struct") || hasDamaged("Enum")) return [];
  const trusted = items.filter(
    (item) => !damaged.includes(item) && !(item.kind === "Workflow" && hasDamaged("Task")),
  );
  return diagnostics.filter(({ start }) =>
    trusted.some((item) => item.start <= start && start < item.end),
  );
}
