import { createHash } from "node:crypto";
import { createReadStream, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { kindAt } from "../evaluation/paths.js";
import { digestOf } from "../system/digest.js";
import { Gate } from "../system/gate.js";

/** `weak` goes by size and time, and `strong` by content. */
export type Strength = "weak" | "strong";

/** Tells whether files and folders have changed. It reads no file twice. */
export class Fingerprints {
  readonly #contents = new Map<string, Promise<string>>();
  readonly #gate = new Gate(4);

  constructor(private readonly signal: AbortSignal) {}

  /** `above` holds the folders that lead here, to which a link may lead back. */
  async of(path: string, strength: Strength, above: readonly string[] = []): Promise<string> {
    if (!kindAt(path)) return "absent";
    const stats = statSync(path);
    if (stats.isDirectory()) {
      const real = realpathSync(path);
      const parts: string[][] = [];
      for (const name of above.includes(real) ? [] : readdirSync(path).sort())
        parts.push([name, await this.of(join(path, name), strength, [...above, real])]);
      return digestOf(JSON.stringify(parts));
    }
    const stamp = `${stats.size} ${Math.floor(stats.mtimeMs)}`;
    if (strength === "weak" || !stats.isFile()) return stamp;
    const identity = `${realpathSync(path)} ${stamp}`;
    const content = this.#contents.get(identity) ?? this.#gate.pass(() => this.#read(path));
    this.#contents.set(identity, content);
    return content;
  }

  async #read(path: string): Promise<string> {
    const hash = createHash("sha256");
    await pipeline(createReadStream(path, { highWaterMark: 2 ** 20 }), hash, {
      signal: this.signal,
    });
    return hash.digest("hex");
  }
}
