import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Linted, Mark } from "../worker/messages.js";
import { LateFindings } from "./late-findings.js";

/** How long the user has to pause before slow rules run and imports are fetched. */
const PAUSE_MILLISECONDS = 300;

/** What `LiveFindings` works through. `lint` gives nothing if a restart cuts it short. */
export interface Channel {
  lint(method: "quickLint" | "lint", document: TextDocument): Promise<Linted | undefined>;
  publish(document: TextDocument, marks: readonly Mark[]): void;
}

/**
 * Keeps one document's findings up to date: a quick lint at once after each change, and a whole one
 * after a pause. At most one of each is under way, and a change makes their results void.
 */
export class LiveFindings {
  /** The real paths of the files that the findings depend on. If it is not set, any file may matter. */
  #imports: ReadonlySet<string> | undefined;
  #marks: readonly Mark[] = [];
  #version: number | undefined;
  #late = new LateFindings();
  #round = 0;
  #timer: NodeJS.Timeout | undefined;
  #quick = Promise.resolve();
  #whole = Promise.resolve();

  constructor(
    readonly document: TextDocument,
    private readonly channel: Channel,
  ) {}

  refresh(): void {
    const round = this.cancel();
    this.#imports = undefined;
    this.#quick = this.#quick.then(() => this.#lintQuickly(round));
  }

  /** Follows a change to another file, after a delay that lets that file's own findings go first. */
  noteChange(path: string): void {
    if (this.#imports?.has(path) === false) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.refresh(), PAUSE_MILLISECONDS / 2);
  }

  /** For a change of settings, after which no earlier finding holds. */
  reset(): void {
    this.#late = new LateFindings();
    this.refresh();
  }

  /** Makes all that is under way void, and gives the number of the next round. */
  cancel(): number {
    clearTimeout(this.#timer);
    return ++this.#round;
  }

  /** The findings of the present text, as soon as there are any. */
  async current(): Promise<readonly Mark[]> {
    await this.#quick;
    return this.#version === this.document.version ? this.#marks : [];
  }

  async #lintQuickly(round: number): Promise<void> {
    const quick = await this.#lint("quickLint", round);
    if (!quick) return;
    this.#show(this.#late.complete(this.document.getText(), quick));
    const lintWhole = (): void =>
      void (this.#whole = this.#whole.then(() => this.#lintWhole(round, quick)));
    setTimeout(lintWhole, PAUSE_MILLISECONDS);
  }

  async #lintWhole(round: number, quick: readonly Mark[]): Promise<void> {
    const whole = await this.#lint("lint", round);
    if (!whole) return;
    this.#late = new LateFindings(this.document.getText(), quick, whole);
    if (JSON.stringify(whole) !== JSON.stringify(this.#marks)) this.#show(whole);
  }

  async #lint(method: "quickLint" | "lint", round: number): Promise<readonly Mark[] | undefined> {
    if (round !== this.#round) return undefined;
    const linted = await this.channel.lint(method, this.document);
    if (!linted || round !== this.#round) return undefined;
    this.#imports = linted.isProjectWide ? undefined : new Set(linted.imports);
    return linted.marks;
  }

  #show(marks: readonly Mark[]): void {
    this.#marks = marks;
    this.#version = this.document.version;
    this.channel.publish(this.document, marks);
  }
}
