/** Evaluation is synchronous. It throws this to be started again when a request has ended. */
class Pending extends Error {
  constructor(readonly done: Promise<unknown>) {
    super();
  }
}

/** Runs `evaluate` until it no longer waits for a request. */
export async function patiently<Result>(evaluate: () => Result): Promise<Result> {
  for (;;) {
    try {
      return evaluate();
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      await error.done;
    }
  }
}

/** Does a piece of work once for each key, and lets synchronous code use the results. */
export class Results<Result> {
  readonly #promises = new Map<string, Promise<Result>>();
  readonly #settled = new Map<string, PromiseSettledResult<Result>>();

  constructor(private readonly work: (key: string) => Promise<Result>) {}

  get(key: string): Promise<Result> {
    let promise = this.#promises.get(key);
    if (!promise) {
      this.#promises.set(key, (promise = this.work(key)));
      promise.then(
        (value) => this.#settled.set(key, { status: "fulfilled", value }),
        (reason: unknown) => this.#settled.set(key, { status: "rejected", reason }),
      );
    }
    return promise;
  }

  /** Starts all the work at once. Call it under `patiently`. */
  now(keys: readonly string[]): Result[] {
    const open = keys.filter((key) => !this.#settled.has(key));
    if (open.length > 0) throw new Pending(Promise.allSettled(open.map((key) => this.get(key))));
    return keys.map((key) => {
      const outcome = this.#settled.get(key);
      if (outcome?.status === "fulfilled") return outcome.value;
      throw outcome?.reason;
    });
  }
}
