/** Far below the depth at which the stack overflows. */
const MOST_NESTED = 50;

let depth = 0;

/**
 * Starts work at once, unless much other work is already starting. A statement starts those that it
 * depends on, so a long chain would otherwise overflow the stack.
 */
export function startShallow<Result>(work: () => Promise<Result>): Promise<Result> {
  if (depth >= MOST_NESTED) return Promise.resolve().then(work);
  depth++;
  try {
    return work();
  } finally {
    depth--;
  }
}
