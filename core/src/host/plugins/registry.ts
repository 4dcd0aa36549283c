import type { Preset } from "../contract/config.js";
import type { DirectiveHandler } from "../contract/directive.js";
import type { BackendEntry, Reporter, TargetEngine } from "../contract/extensions.js";
import type { Catalog, Command, RulePart, Section } from "../contract/linter.js";
import type { Plugin } from "../contract/plugin.js";
import type { Rule } from "../contract/rule.js";
import { SetupError } from "../contract/setup-error.js";

export class Registry implements Catalog {
  readonly rules = new Map<string, Rule>();
  readonly tags = new Map<string, string>();
  readonly directives = new Map<string, DirectiveHandler>();
  readonly configs = new Map<string, Preset>();
  readonly runsOn = new Map<string, TargetEngine>();
  readonly reporters = new Map<string, Reporter>();
  readonly commands = new Map<string, Command>();
  readonly backends = new Map<string, BackendEntry>();
  readonly ruleNames = new Map<string, RulePart[]>();
  /** The plugins that are not built in, by the URLs of their modules. */
  readonly modules = new Map<string, Plugin>();
  readonly #plugins = new Set<Plugin>();
  readonly #owners = new Map<string, string>();

  constructor(builtIns: readonly Plugin[]) {
    for (const plugin of builtIns) this.add(plugin, "");
  }

  add(plugin: Plugin, prefix = `${prefixOf(plugin.meta.name)}/`): void {
    if (this.#plugins.has(plugin)) return;
    this.#plugins.add(plugin);
    const { name } = plugin.meta;
    this.#addAll(name, "rules", this.rules, plugin.rules, prefix);
    this.#addAll(name, "configs", this.configs, plugin.configs, prefix);
    this.#addAll(name, "directives", this.directives, plugin.directives);
    this.#addAll(name, "runsOn", this.runsOn, plugin.runsOn);
    this.#addAll(name, "reporters", this.reporters, plugin.reporters);
    this.#addAll(name, "commands", this.commands, plugin.commands);
    this.#addAll(name, "backends", this.backends, plugin.backends);
    // Two plugins may share a tag. Its first description stands.
    const tags = Object.entries(plugin.tags ?? {}).filter(([tag]) => !this.tags.has(tag));
    this.#addAll(name, "tags", this.tags, Object.fromEntries(tags));
    for (const [id, { meta }] of Object.entries(plugin.rules ?? {})) {
      for (const [alias, messageIds] of [
        [id, []] as const,
        ...Object.entries(meta.aliases ?? {}),
      ]) {
        const part = messageIds.length > 0 ? { id: prefix + id, messageIds } : { id: prefix + id };
        this.ruleNames.set(prefix + alias, [...(this.ruleNames.get(prefix + alias) ?? []), part]);
      }
      const unknown = meta.tags?.find((tag) => !this.tags.has(tag));
      if (unknown === undefined) continue;
      throw new SetupError(
        `the plugin \`${name}\` is malformed: \`rules.${id}\` has the tag \`${unknown}\`, which is not in its \`tags\``,
      );
    }
  }

  /** The URL of a different plugin that has the same name, and one of the same rules. */
  urlOfOther(plugin: Plugin): string | undefined {
    const isTwin = (other: Plugin): boolean =>
      other !== plugin &&
      other.meta.name === plugin.meta.name &&
      Object.keys(plugin.rules ?? {}).some((id) => other.rules?.[id]);
    return [...this.modules].find(([, other]) => isTwin(other))?.[0];
  }

  pluginOf(section: Section, name: string): string | undefined {
    return this.#owners.get(`${section} ${name}`);
  }

  #addAll<Entry>(
    plugin: string,
    section: Section,
    into: Map<string, Entry>,
    entries: Readonly<Record<string, Entry>> = {},
    prefix = "",
  ): void {
    for (const [key, entry] of Object.entries(entries)) {
      const name = prefix + key;
      const owner = this.pluginOf(section, name);
      if (owner !== undefined) {
        throw new SetupError(
          `the plugins \`${owner}\` and \`${plugin}\` both have \`${name}\` in their \`${section}\``,
        );
      }
      into.set(name, entry);
      this.#owners.set(`${section} ${name}`, plugin);
    }
  }
}

/** `wdl-lint-plugin-acme` gives `acme`, and `@lab/wdl-lint-plugin-qc` gives `@lab/qc`. */
export function prefixOf(name: string): string {
  return name.replace(/(^|\/)wdl-lint-plugin-/, "$1").replace(/\/wdl-lint-plugin$/, "");
}
