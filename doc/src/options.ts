import { basename, dirname, join, resolve } from "node:path";
import { readText, SetupError, type CommandContext, type ImportOptions } from "@wdl-lint/core";
import type { DocConfig } from "./config.js";
import { isWithin, kindAt, shown } from "./file-system.js";
import { webAddress } from "./html.js";

interface DocFlags {
  readonly output?: string;
  readonly homepage?: string;
  readonly title?: string;
  readonly logo?: string;
  readonly stylesheet?: string;
  readonly withDocComments?: boolean;
  readonly offline?: boolean;
}

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

/** The flags and the config as one, with absolute paths. */
export interface SiteOptions {
  readonly cwd: string;
  readonly workspace: string;
  readonly output: string;
  readonly title: string;
  readonly homepage: TextFile | undefined;
  readonly stylesheet: TextFile | undefined;
  readonly logo: string | undefined;
  readonly withDocComments: boolean;
  readonly homepageUrl: string | undefined;
  readonly githubUrl: string | undefined;
  readonly imports: ImportOptions;
}

export async function optionsOf(context: CommandContext): Promise<SiteOptions> {
  const { cwd, linter } = context;
  const [given = "."] = context.arguments;
  const flags: DocFlags = context.options;
  const workspace = resolve(cwd, given);
  const kind = kindAt(workspace);
  if (kind !== "folder")
    throw new SetupError(`\`${given}\` ${kind ? "is not a folder" : "does not exist"}`);

  if (flags.logo && kindAt(resolve(cwd, flags.logo)) !== "file")
    throw new SetupError(`the logo \`${flags.logo}\` does not exist`);

  const { sections, sources, check } = await linter.configFor(join(workspace, "file.wdl"));
  // Sprocket writes "none" for what is unset.
  const entries = Object.entries(sections.doc ?? {}).filter(([, value]) => value !== "none");
  const config: DocConfig = Object.fromEntries(entries);
  const project = projectOf(workspace, sources, cwd);
  const pathOf = (flag: string | undefined, key: string | undefined): string | undefined =>
    flag ? resolve(cwd, flag) : key && resolve(project, key);

  const read = (role: string, path: string | undefined): TextFile | undefined => {
    if (path === undefined) return undefined;
    const reading = readText(path);
    if (reading.text !== undefined) return { path, text: reading.text };
    throw new SetupError(`the ${role} \`${shown(path, cwd)}\` ${reading.fault}`);
  };

  return {
    cwd,
    workspace,
    output: pathOf(flags.output, config.output_dir) ?? join(workspace, "docs"),
    title: flags.title || config.title || basename(workspace) || "WDL",
    homepage: read("home page", pathOf(flags.homepage, config.index_page)),
    stylesheet: read("stylesheet", pathOf(flags.stylesheet, config.stylesheet)),
    logo: pathOf(flags.logo, config.logo),
    withDocComments: flags.withDocComments ?? config.with_doc_comments ?? false,
    homepageUrl: checkedAddress("homepage_url", config.homepage_url),
    githubUrl: checkedAddress("github_url", config.github_url),
    imports: {
      offline: flags.offline ?? check.offline,
      importTimeout: check.import_timeout,
      importMap: (await linter.configFor(join(workspace, "file.wdl"))).importMap,
    },
  };
}

/** Where the config's paths start: the nearest folder around the workspace that holds a config. */
function projectOf(workspace: string, sources: readonly string[], cwd: string): string {
  const folders = sources
    .map((source) => dirname(resolve(cwd, source)))
    .filter((folder) => isWithin(workspace, folder));
  return folders.sort((a, b) => b.length - a.length)[0] ?? cwd;
}

function checkedAddress(key: keyof DocConfig, text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const address = webAddress(text);
  if (address !== undefined) return address;
  throw new SetupError(`\`doc.${key}\` must be an http or https URL, and \`${text}\` is none`);
}
