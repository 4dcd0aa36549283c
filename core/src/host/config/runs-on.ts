import { didYouMean } from "../../text/suggest.js";
import { listOf } from "../../text/wording.js";
import type { Catalog } from "../contract/linter.js";
import { configError, type Layer } from "./layer.js";
import { rulesNamed } from "./names.js";
import type { Step } from "./step.js";

/** The engines that the layers name in `runs_on`. */
export function enginesOf({ runsOn }: Catalog, layers: readonly Layer[]): string[] {
  const known = [...runsOn.keys()];
  const names = layers.flatMap((layer) =>
    (layer.config.runs_on ?? []).flatMap((given, index) => {
      const name = known.find((other) => other.toLowerCase() === given.toLowerCase());
      if (name !== undefined || layer.isShared) return name ?? [];
      const advice =
        didYouMean(given, known) || (known.length > 0 ? `; use ${listOf(known, "or")}` : "");
      const message = `there are no rules for an engine named \`${given}\`${advice}`;
      throw configError(layer, ["runs_on", index], "value", message);
    }),
  );
  return [...new Set(names)];
}

/** The ids of the rules that report what one of these engines rejects. */
export function rejectingRules({ runsOn }: Catalog, names: readonly string[]): Set<string> {
  return new Set(names.flatMap((name) => runsOn.get(name)?.rejects ?? []));
}

/** How the engines change the rules' severities. A rule is a note only if all of them tolerate it. */
export function engineSteps(catalog: Catalog, names: readonly string[]): Step[] {
  return names.flatMap((name) => {
    const { rejects = [], tolerates = [] } = catalog.runsOn.get(name) ?? {};
    const layer = { config: {}, origin: `the engine \`${name}\``, directory: "" };
    const partsOf = (ids: readonly string[]): Step["parts"] =>
      ids.flatMap((id) => rulesNamed(catalog, layer, id, [], "value"));
    const shared = tolerates.filter((id) =>
      names.every((other) => catalog.runsOn.get(other)?.tolerates?.includes(id)),
    );
    return [
      { parts: partsOf(shared), level: "note", onlyIfOn: true },
      { parts: partsOf(rejects), level: "error" },
    ];
  });
}
