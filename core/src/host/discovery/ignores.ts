import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { readText } from "../../language/loading/read-text.js";
import { patternPath } from "../config/pattern-path.js";
import type { ConfigResolver } from "../config/resolver.js";

/** In one folder, a later file's patterns win over an earlier one's. */
const IGNORE_FILES = [".gitignore", ".sprocketignore", ".wdllintignore"];

/** The patterns of one ignore file or config. */
interface Patterns {
  readonly directory: string;
  readonly source: string;
  readonly matcher: Ignore;
}

/** The ignore files in force in a folder, outermost first, and what ignores the folder itself. */
interface Folder {
  readonly patterns: readonly Patterns[];
  readonly ignoredBy: Patterns | undefined;
}

/** Applies ignore files as git does, and the `ignores` of the config. */
export class Ignores {
  /** The ignore files that were looked for. */
  readonly consulted: string[] = [];
  readonly #configs: ConfigResolver;
  readonly #folders = new Map<string, Folder>();
  readonly #fromConfig = new WeakMap<object, Patterns>();

  constructor(configs: ConfigResolver) {
    this.#configs = configs;
  }

  /** The file whose pattern ignores `path`, if one does. */
  async sourceOf(path: string, isFolder: boolean): Promise<string | undefined> {
    const parent = this.#folder(dirname(path));
    const byFile = isFolder
      ? this.#folder(path).ignoredBy
      : (parent.ignoredBy ?? decide(parent.patterns, path, false));
    if (byFile) return byFile.source;
    const { layers } = await this.#configs.stackOf(dirname(path));
    const patterns = layers.flatMap(
      ({ config, directory, globBase = directory, origin = "the config" }) => {
        if (!config.ignores) return [];
        const known =
          this.#fromConfig.get(config) ??
          patternsOf(globBase, origin, config.ignores.map(anchored));
        this.#fromConfig.set(config, known);
        return known;
      },
    );
    return decide(patterns, path, isFolder)?.source;
  }

  #folder(directory: string): Folder {
    let folder = this.#folders.get(directory);
    if (!folder) this.#folders.set(directory, (folder = this.#enter(directory)));
    return folder;
  }

  #enter(directory: string): Folder {
    const parent = dirname(directory) === directory ? undefined : this.#folder(dirname(directory));
    // What one repository ignores says nothing of another that lies inside it.
    const isRepository = existsSync(join(directory, ".git"));
    const holds = ({ source }: Patterns): boolean =>
      !isRepository || basename(source) !== ".gitignore";
    const inherited = (parent?.patterns ?? []).filter(holds);
    const above = parent?.ignoredBy && holds(parent.ignoredBy) ? parent.ignoredBy : undefined;
    const ignoredBy = above ?? decide(inherited, directory, true);
    const own = IGNORE_FILES.flatMap((name) => {
      const source = join(directory, name);
      this.consulted.push(source);
      const text = existsSync(source) ? readText(source).text : undefined;
      return text === undefined ? [] : patternsOf(directory, source, text.split(/\r\n?|\n/));
    });
    const outer = ignoredBy
      ? inherited
      : inherited.map((patterns) => admitting(patterns, directory));
    return { patterns: [...outer, ...own], ignoredBy };
  }
}

function patternsOf(directory: string, source: string, lines: readonly string[]): Patterns {
  return { directory, source, matcher: newMatcher().add(lines.map((line) => line.normalize())) };
}

function newMatcher(): Ignore {
  return ignore.default({ ignorecase: false, allowRelativePaths: true });
}

function anchored(pattern: string): string {
  return pattern.replace(/^(!?)\.\//, "$1/");
}

function pathIn({ directory }: Patterns, path: string, isFolder: boolean): string {
  return patternPath(directory, path) + (isFolder ? "/" : "");
}

/** The innermost patterns that say anything of `path` decide. */
function decide(all: readonly Patterns[], path: string, isFolder: boolean): Patterns | undefined {
  for (const patterns of all.toReversed()) {
    const inner = pathIn(patterns, path, isFolder);
    if (inner === "/" || inner.startsWith("../")) continue;
    const { ignored, unignored } = patterns.matcher.test(inner);
    if (ignored || unignored) return ignored ? patterns : undefined;
  }
  return undefined;
}

/** A matcher ignores all within a folder that it ignores, even one that a deeper file took back. */
function admitting(patterns: Patterns, directory: string): Patterns {
  const inner = pathIn(patterns, directory, true);
  if (!patterns.matcher.ignores(inner)) return patterns;
  const exception = `!/${inner.replace(/[\\*?[]/g, "\\$&")}`;
  return { ...patterns, matcher: newMatcher().add(patterns.matcher).add(exception) };
}
