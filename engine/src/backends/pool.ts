/** CPUs and bytes of memory. */
export interface Amount {
  readonly cpu: number;
  readonly memory: number;
}

interface Waiter {
  readonly amount: Amount;
  readonly admit: () => void;
}

/** CPUs are counted in thousandths, so that sums of fractions come out exact. */
const thousandths = (cpu: number): number => Math.ceil(cpu * 1000 - 1e-6);

/** Shares out a machine. The earliest that fits goes first, so a large task holds up no small one. */
export class Pool {
  #cpu: number;
  #memory: number;
  readonly #waiting = new Set<Waiter>();

  constructor({ cpu, memory }: Amount) {
    this.#cpu = thousandths(cpu);
    this.#memory = memory;
  }

  take(amount: Amount, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const leave = (): void => {
        this.#waiting.delete(waiter);
        reject(signal.reason as Error);
      };
      const admit = (): void => {
        signal.removeEventListener("abort", leave);
        resolve();
      };
      const waiter = { amount, admit };
      signal.addEventListener("abort", leave, { once: true });
      this.#waiting.add(waiter);
      this.#admit();
    });
  }

  giveBack({ cpu, memory }: Amount): void {
    this.#cpu += thousandths(cpu);
    this.#memory += memory;
    this.#admit();
  }

  #admit(): void {
    for (const waiter of this.#waiting) {
      if (this.#cpu <= 0) return;
      const { cpu, memory } = waiter.amount;
      if (thousandths(cpu) > this.#cpu || memory > this.#memory) continue;
      this.#cpu -= thousandths(cpu);
      this.#memory -= memory;
      this.#waiting.delete(waiter);
      waiter.admit();
    }
  }
}
