/** Lets only so many pieces of work run at once, in the order in which they came. */
export class Gate {
  #free: number;
  #arriving: (() => void)[] = [];
  #next: (() => void)[] = [];

  constructor(width: number) {
    this.#free = width;
  }

  async pass<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#arriving.push(resolve));
    try {
      return await work();
    } finally {
      // Two stacks make a queue whose every step takes constant time.
      if (this.#next.length === 0) [this.#next, this.#arriving] = [this.#arriving.reverse(), []];
      const admit = this.#next.pop();
      if (admit) admit();
      else this.#free++;
    }
  }
}
