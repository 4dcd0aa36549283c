import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { analyze, countOf, SetupError, type AnalysisOptions } from "@wdl-lint/core";
import { MalformedData, parseJson } from "@wdl-lint/core/inputs";
import type { Dialect } from "../config/dialect.js";
import {
  assignmentsIn,
  textOfFault,
  type Assignments,
  type InputFault,
} from "../inputs/assignments.js";
import { bindInputs } from "../inputs/bind.js";
import { placesIn } from "../inputs/places.js";
import { chooseTarget } from "../inputs/target.js";
import { errorsOf, programOf, type Program } from "../program/program.js";
import { indexDirectory, obstacleTo } from "../provenance/index-links.js";
import type { OutputFolder } from "../provenance/output-folder.js";
import { messageWithoutSecrets } from "../provenance/secrets.js";
import type { Invocation } from "../runs/run.js";
import { isUrl, isWebAddress, type UrlPolicy } from "../storage/urls.js";
import type { InputAllowlist } from "./input-allowlist.js";
import { Refusal } from "./refusal.js";
import type { Finding, Submission } from "./schemas.js";

const MOST_FINDINGS = 100;

export interface Surroundings {
  readonly cwd: string;
  readonly dialect: Dialect;
  readonly folder: OutputFolder;
  readonly imports: AnalysisOptions & Required<Pick<AnalysisOptions, "isAllowed">>;
  readonly allowedInputs: InputAllowlist;
}

export interface Accepted extends Invocation {
  readonly indexDirectory?: string;
  readonly urlPolicy: UrlPolicy;
  readonly warnings: readonly string[];
}

/** Checks all that can be known before a run. The inputs come from the body's text, for their places and long integers. */
export async function accept(
  { source, target: name, index_on: index }: Submission,
  body: string,
  { cwd, dialect, folder, imports, allowedInputs }: Surroundings,
): Promise<Accepted> {
  try {
    const location = locate(source, cwd);
    if (!imports.isAllowed(location))
      throw new Refusal("Forbidden", `\`${source}\` is not in an allowed place`);
    const directory = typeof index === "string" ? indexDirectory(index, "index_on") : undefined;
    const obstacle = directory === undefined ? undefined : obstacleTo(folder, directory);
    if (obstacle !== undefined) throw new Refusal("BadRequest", obstacle);

    const program = await load(location, imports);
    const { assignments, faults } = inputsIn(body, cwd);
    const keys = assignments.map(({ key }) => key.text);
    const target = chooseTarget(program.root, name ?? undefined, keys, "target");
    const forbidden = await allowedInputs.check(program.root, target, assignments);
    refuse("Forbidden", "the inputs", forbidden.map(findingOf));
    const binding = bindInputs(program, target, assignments, { dialect });
    refuse("BadRequest", "the inputs", [...faults, ...binding.faults].map(findingOf));
    const { urlPolicy } = allowedInputs;
    const warnings = binding.warnings.map((warning) => messageWithoutSecrets(textOfFault(warning)));
    return {
      program,
      target,
      inputs: binding.inputs,
      indexDirectory: directory,
      urlPolicy,
      warnings,
    };
  } catch (error) {
    if (error instanceof SetupError || error instanceof MalformedData)
      throw new Refusal("BadRequest", error.message);
    if (error instanceof RangeError) throw new Refusal("BadRequest", "this is nested too deeply");
    throw error;
  }
}

function locate(source: string, cwd: string): string {
  try {
    if (isWebAddress(source)) return new URL(source).href;
    return isUrl(source) || source.startsWith("file:")
      ? fileURLToPath(source)
      : resolve(cwd, source);
  } catch {
    throw new Refusal("BadRequest", `\`${source}\` is neither a path nor an http(s) URL`);
  }
}

async function load(location: string, imports: Surroundings["imports"]): Promise<Program> {
  const barred: string[] = [];
  const isAllowed = (other: string): boolean => imports.isAllowed(other) || !barred.push(other);
  const program = programOf(await analyze(location, { ...imports, isAllowed }));
  const findings = [...program.models.values()].flatMap((model) =>
    errorsOf(model).map(({ start, message }) => {
      const { line, column } = model.source.positionAt(start);
      return { file: model.path, line, column, message };
    }),
  );
  refuse(barred.length > 0 ? "Forbidden" : "BadRequest", "the WDL", findings);
  return program;
}

function inputsIn(body: string, base: string): Assignments {
  const whole = parseJson(body, "strict");
  const entries = whole.kind === "mapping" ? whole.entries : [];
  const inputs = entries.findLast(({ key }) => key.text === "inputs")?.value;
  return inputs?.kind === "mapping"
    ? assignmentsIn(inputs, { base, placeOf: placesIn("body", body) })
    : { assignments: [], faults: [] };
}

function findingOf({ place, key, message }: InputFault): Finding {
  const [file, line, column] = place?.split(":") ?? [];
  return { ...(file && { file, line: Number(line), column: Number(column) }), key, message };
}

function refuse(kind: Refusal["kind"], subject: string, findings: readonly Finding[]): void {
  if (findings.length === 0) return;
  const message = `${countOf(findings.length, "fault")} in ${subject}`;
  throw new Refusal(kind, message, findings.slice(0, MOST_FINDINGS));
}
