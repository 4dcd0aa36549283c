import Module from "node:module";

// A plugin or config that imports wdl-lint gets the API of the running host, whatever is installed.

type Exports = Readonly<Record<string, unknown>>;

/** The version of the plugin API. Raise it in each release that adds to the API. */
export const API_VERSION = 2;

export const API_NAMES = ["@wdl-lint/core", "wdl-lint", "wdl-lint-suite"];

const KEY = "wdl-lint.api";

let api: Exports = {};
/** Without `createLinter`, an installed `wdl-lint` has more to offer than this host. */
let isComplete = false;
let isRequireHooked = false;
/** The URL of the module to which `import` is redirected. */
let hookedUrl: string | undefined;

export function setCoreApi(exports: Exports): void {
  api = { ...exports, ...api };
}

/** Adds the exports that the `wdl-lint` package has in addition to those of core. */
export function extendApi(exports: Exports): void {
  api = { ...api, ...exports };
  isComplete = true;
}

export function exportedNames(): string[] {
  return Object.keys(api);
}

/** Node has no public hook for `require` before version 22.15. */
export function shareApiWithRequire(): void {
  if (isRequireHooked) return;
  isRequireHooked = true;
  const loader = Module as unknown as { _load: (name: string, ...rest: unknown[]) => unknown };
  const load = loader._load.bind(Module);
  loader._load = (name, ...rest) => {
    if (!API_NAMES.includes(name)) return load(name, ...rest);
    try {
      return ownNames().includes(name) ? api : load(name, ...rest);
    } catch {
      return api;
    }
  };
}

/** On Node 20 this starts a thread, which takes about 45 ms. */
export function shareApiWithImport(): void {
  Reflect.set(globalThis, Symbol.for(KEY), api);
  const url = apiUrl();
  if (url === hookedUrl) return;
  hookedUrl = url;
  // Node 22.15 and later can run the hook without a thread.
  const { registerHooks } = Module as { registerHooks?: (hooks: { resolve: Resolve }) => void };
  if (registerHooks) registerHooks({ resolve: resolveWithoutThread(url) });
  else Module.register(hooksUrl());
}

type Resolve = (
  name: string,
  context: object,
  next: (name: string, context: object) => object,
) => object;

function resolveWithoutThread(url: string): Resolve {
  return (name, context, next) => {
    if (!API_NAMES.includes(name)) return next(name, context);
    try {
      return ownNames().includes(name) ? { url, shortCircuit: true } : next(name, context);
    } catch {
      return { url, shortCircuit: true };
    }
  };
}

/** The same hook as a module, for `module.register`. */
export function hooksUrl(): string {
  return moduleUrl(`
    const shared = { url: ${JSON.stringify(apiUrl())}, shortCircuit: true };
    export async function resolve(name, context, next) {
      if (!${JSON.stringify(API_NAMES)}.includes(name)) return next(name, context);
      if (${JSON.stringify(ownNames())}.includes(name)) return shared;
      return next(name, context).catch(() => shared);
    }`);
}

/** The names for which the host's API is used even if a package of that name is installed. */
function ownNames(): string[] {
  return isComplete ? API_NAMES : API_NAMES.slice(0, 1);
}

function apiUrl(): string {
  const names = exportedNames().join(", ");
  return moduleUrl(`export const { ${names} } = globalThis[Symbol.for("${KEY}")];`);
}

function moduleUrl(code: string): string {
  return `data:text/javascript,${encodeURIComponent(code)}`;
}
