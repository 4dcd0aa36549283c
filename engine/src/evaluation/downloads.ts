import { createWriteStream, mkdirSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { reasonOf, RunError, Stopped } from "../messages/errors.js";
import { digestOf } from "../system/digest.js";
import { Gate } from "../system/gate.js";

const AT_ONCE = 4;
const PAUSES_MILLISECONDS = [500, 2000];

/** Evaluation is synchronous. It throws this to be begun again when a download has ended. */
class Pending extends Error {
  constructor(readonly done: Promise<unknown>) {
    super();
  }
}

/** Runs `evaluate` until it no longer waits for a download. */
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

/** The `http(s)` files of one run. Each is fetched once, and those of one folder stay together. */
export class Downloads {
  readonly #outcomes = new Map<string, string | RunError | Promise<void>>();
  readonly #gate = new Gate(AT_ONCE);

  constructor(
    private readonly folder: string,
    private readonly signal: AbortSignal,
  ) {}

  /** For expressions that are evaluated outside a run. */
  static disabled(): Downloads {
    return new Downloads("", AbortSignal.abort());
  }

  /** Where the file lies. To be called under `patiently`. */
  pathOf(url: string): string {
    this.require([url]);
    const outcome = this.#outcomes.get(url);
    if (typeof outcome === "string") return outcome;
    throw new RunError(outcome instanceof RunError ? outcome.message : `${url} was not fetched`);
  }

  /** Fetches all of these side by side. To be called under `patiently`. */
  require(urls: readonly string[]): void {
    const running = urls.flatMap((url) => {
      if (!this.#outcomes.has(url))
        this.#outcomes.set(
          url,
          this.#gate.pass(() => this.#fetch(url)),
        );
      const outcome = this.#outcomes.get(url);
      return outcome instanceof Promise ? [outcome] : [];
    });
    if (running.length > 0) throw new Pending(Promise.all(running));
  }

  async #fetch(url: string): Promise<void> {
    for (const pause of [...PAUSES_MILLISECONDS, undefined]) {
      try {
        return void this.#outcomes.set(url, await this.#save(new URL(url)));
      } catch (error) {
        if (this.signal.aborted) throw new Stopped();
        if (pause !== undefined && !(error instanceof RunError)) await sleep(pause);
        else
          return void this.#outcomes.set(
            url,
            new RunError(`${shown(url)} cannot be downloaded: ${reasonOf(error)}`),
          );
      }
    }
  }

  async #save(url: URL): Promise<string> {
    const { signal } = this;
    // `fetch` would unpack a .gz file that a server sends as compressed text.
    const response = await fetch(url, { signal, headers: { "accept-encoding": "identity" } });
    if (!response.ok) {
      await response.body?.cancel();
      const mayPass = response.status >= 500 || response.status === 429;
      throw new (mayPass ? Error : RunError)(`the server answers ${response.status}`);
    }
    const path = this.#placeFor(url);
    mkdirSync(dirname(path), { recursive: true });
    const part = join(this.folder, `${digestOf(url.href).slice(0, 16)}.part`);
    const body = response.body ? Readable.fromWeb(response.body) : Readable.from([]);
    await pipeline(body, createWriteStream(part), { signal });
    renameSync(part, path);
    return path;
  }

  readonly #owners = new Map<string, string>();

  /** Addresses that differ only in their query, as signed ones may, share a folder but not a name. */
  #placeFor(url: URL): string {
    const encoded = url.pathname.slice(url.pathname.lastIndexOf("/") + 1);
    const name =
      new URLSearchParams(`n=${encoded.replace(/[+&]/g, encodeURIComponent)}`).get("n") ?? "";
    const under = (key: string): string =>
      join(this.folder, digestOf(key).slice(0, 16), name.replace(/[/\0]|^\.{0,2}$/g, "_"));
    const shared = under(new URL(".", url).href);
    if (!this.#owners.has(shared)) this.#owners.set(shared, url.href);
    return this.#owners.get(shared) === url.href ? shared : under(url.href);
  }
}

/** A query may hold a secret. */
function shown(url: string): string {
  return url.replace(/\?.*/, "?…");
}
