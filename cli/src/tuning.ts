const FLAGS = "--no-turbo-inlining --interrupt-budget=300000 --semi-space-growth-factor=16";

/**
 * A run ends within seconds, before V8 has repaid what it spends on optimizing eagerly and on growing
 * its heap step by step. Call this late: after a change of flags, Node compiles anew those of its own
 * modules that it has yet to load. Flags come and go, and only Node 20 has been measured.
 */
export async function tuneV8(): Promise<void> {
  if (process.versions.node.startsWith("20.")) (await import("node:v8")).setFlagsFromString(FLAGS);
}
