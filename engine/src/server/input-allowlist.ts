import type { CallableDefinition, Model } from "@wdl-lint/core";
import { bindEntries, type Scalar } from "@wdl-lint/core/inputs";
import { absolutePath } from "../evaluation/paths.js";
import type { Assignment, InputFault } from "../inputs/assignments.js";
import { isUrl, withoutSecrets, type UrlPolicy } from "../storage/urls.js";
import { AllowedPaths } from "./allowed-paths.js";
import { inputPrefix } from "./allowed-urls.js";

/** A list that is not set restricts nothing. An empty list allows nothing. */
export interface InputLists {
  readonly inputPaths?: readonly string[];
  readonly inputUrls?: readonly string[];
}

/** The places from which a submission can take its `File` and `Directory` inputs. */
export class InputAllowlist {
  /** Applies the list of URLs during a run, when the workflow computes more of them. */
  readonly urlPolicy: UrlPolicy;
  readonly #paths: AllowedPaths | undefined;

  constructor({ inputPaths, inputUrls }: InputLists, cwd: string) {
    this.#paths = inputPaths && new AllowedPaths(inputPaths, cwd);
    const prefixes = inputUrls?.map(inputPrefix);
    const isListed = (url: string): boolean => prefixes?.some((covers) => covers(url)) ?? false;
    this.urlPolicy = {
      allows: (url) => prefixes === undefined || isListed(url),
      allowsCredentials: isListed,
    };
  }

  /** Call this before `bindInputs`, whose errors tell whether a file exists. */
  async check(
    model: Model,
    target: CallableDefinition,
    assignments: readonly Assignment[],
  ): Promise<InputFault[]> {
    const given: [Assignment, Scalar][] = [];
    // Only the types tell which strings are paths. `bindInputs` reports all other errors.
    bindEntries(model, target, assignments, {
      datumOf: ({ value }) => value,
      resolvePath: (assignment, scalar, kind) => {
        given.push([assignment, scalar]);
        return { kind, path: scalar.text };
      },
      override: () => undefined,
    });
    const faults: InputFault[] = [];
    for (const [{ key, origin }, { text, start }] of given) {
      const message = await this.#refusalOf(text, origin.base);
      if (message !== undefined)
        faults.push({ place: origin.placeOf?.(start), key: key.text, message });
    }
    return faults;
  }

  async #refusalOf(text: string, base: string): Promise<string | undefined> {
    if (isUrl(text))
      return this.urlPolicy.allows(text)
        ? undefined
        : `\`${withoutSecrets(text)}\` is not allowed by the server's \`--allowed-input-urls\``;
    if (!this.#paths) return undefined;
    const refusal = "is not allowed by the server's `--allowed-input-paths`";
    const path = absolutePath(text, [base]);
    if (!this.#paths.has(path)) return `\`${text}\` ${refusal}`;
    const link = await this.#paths.findEscapingLink(path);
    return link && `\`${text}\` contains the link ${link}, whose target ${refusal}`;
  }
}
