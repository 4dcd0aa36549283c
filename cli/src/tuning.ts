const FEW_FILES = 10;
const FLAGS = "--no-turbo-inlining --interrupt-budget=300000 --semi-space-growth-factor=16";

/**
 * A run over a repository ends within seconds, before V8 has repaid what it spends on optimizing
 * eagerly and on growing its heap step by step. A run over a few files is left alone, since after a
 * change of flags Node compiles its own modules anew. Flags come and go, and only Node 20 is measured.
 */
export async function tuneV8For(paths: readonly string[]): Promise<void> {
  const areFew = paths.length <= FEW_FILES && paths.every((path) => /\.wdl$/i.test(path));
  if (areFew || !process.versions.node.startsWith("20.")) return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString(FLAGS);
}
