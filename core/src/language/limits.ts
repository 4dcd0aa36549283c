/** Bounds far above real use. Past them, input is refused instead of exhausting stack or memory. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  /** Brackets, blocks, placeholders, types and structs inside one another. */
  nesting: 200,
  /** Operators and accesses applied one upon another, as in `a + b + c`. */
  operatorChain: 1000,
  importDepth: 500,
  remoteImports: 2000,
  syntaxErrors: 100,
} as const;

export const TOO_LARGE = `larger than ${LIMITS.fileBytes / 1024 / 1024} MiB, which is the limit`;
