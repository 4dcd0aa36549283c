export const EXIT = { passed: 0, failed: 1, broken: 2 } as const;

/** A fault in how the command was called. */
export class UsageError extends Error {}
