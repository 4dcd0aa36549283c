/** Hands out names that are safe in a URL, and distinct even where a file system ignores case. */
export class Names {
  readonly #counts = new Map<string, number>();

  constructor(reserved: readonly string[] = []) {
    for (const name of reserved) this.claim(name);
  }

  claim(wanted: string, extension = ""): string {
    const stem = Array.from(wanted.normalize())
      .slice(0, 60)
      .join("")
      // Web servers hide what begins with a dot.
      .replace(/[^\p{L}\p{N}_.-]|^\.|\.$|^$/gu, "_");
    const key = (stem + extension).toLowerCase();
    let name = stem + extension;
    while (this.#counts.has(name.toLowerCase())) {
      const count = (this.#counts.get(key) ?? 1) + 1;
      this.#counts.set(key, count);
      name = `${stem}-${count}${extension}`;
    }
    this.#counts.set(name.toLowerCase(), 1);
    return name;
  }
}
