const FEW_FILES = 10;

/**
 * A run over a repository ends within seconds, before V8 has repaid what it spends on inlining and
 * on growing its heap step by step. A run over a few files is left alone, since after any change of
 * flags Node compiles its own modules anew. Only Node 20 has been measured, and flags come and go.
 */
export async function tuneV8For(paths: readonly string[]): Promise<void> {
  const areFew = paths.length <= FEW_FILES && paths.every((path) => /\.wdl$/i.test(path));
  if (areFew || !process.versions.node.startsWith("20.")) return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--no-turbo-inlining --semi-space-growth-factor=16");
}
