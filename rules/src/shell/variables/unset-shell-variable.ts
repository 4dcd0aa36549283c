import {
  defineRule,
  nearestName,
  type CommandModel,
  type Model,
  type Report,
  type Shell,
  type Task,
  type VariableUse,
} from "@wdl-lint/core";
import { conditionsIn } from "../../command/conditions.js";
import { declarationsOf, onlyPlaceholderOf } from "../../command/placeholders.js";
import { programIn } from "../../command/programs.js";
import { visitingCommands } from "../../command/visiting.js";
import { programOf } from "../../command/words.js";
import { inCommand } from "../example.js";
import { missingArgumentsIn } from "./function-arguments.js";
import { branchThatSets, isReadTooEarly, lostSetting } from "./order.js";
import { isRead, namesSetInText, settingsOf } from "./settings.js";

/** Variables that Bash, an engine, a scheduler or a typical image sets. */
const ENVIRONMENT =
  /^(?:_|(?:BASH|LC_|SLURM|PBS_|LSB_|SGE_|CONDA|MAMBA|AWS_|GOOGLE_|CUDA|XDG_)\w*|\w*(?:PATH|HOME|_proxy|_PROXY)|(?:OLD)?PWD|USER|E?UID|P?PID|SHELL\w*|HOST\w*|LANG|TERM|TE?MP(?:DIR)?|IFS|RANDOM|SECONDS|LINENO|REPLY|OPT(?:ARG|IND)|PIPESTATUS|FUNCNAME|MAPFILE|OSTYPE|MEM_(?:SIZE|UNIT)|NSLOTS)$/;

type MessageId = "never" | "misspelled" | "otherTask" | "early" | "conditional" | "subshell";

export const UnsetShellVariable = defineRule({
  meta: {
    description: "A shell variable is set before it is read.",
    explanation:
      "Bash replaces an unset variable with nothing, so a misspelled name silently drops an argument or a part of a path. Under `set -u`, the task fails instead. A name in capitals may come from the container, so it is reported only if it is similar to a name that is set, or if another task in the file sets it. Write `${name:-}` for a variable that may be unset.",
    examples: {
      bad: inCommand("", "mem_start=2048", 'java "-Xms${men_start}m" -jar tool.jar'),
      good: inCommand("", "mem_start=2048", 'java "-Xms${mem_start}m" -jar tool.jar'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      never: "the shell variable `{{name}}` is never set",
      misspelled: "the shell variable `{{name}}` is never set; did you mean `{{meant}}`?",
      otherTask: "the shell variable `{{name}}` is set in the task `{{task}}`, but not in this one",
      early: "the shell variable `{{name}}` is read before it is set",
      conditional:
        "`{{name}}` is set in only one branch, so `set -u` fails here otherwise; set it before the `if`",
      subshell:
        "the loop that sets `{{name}}` is part of a pipeline, so the value is lost when the loop ends; write `done < <(…)` instead of the pipe",
      argument:
        "`{{name}}` reads `${{position}}`, but this call does not pass it, so `set -u` fails",
    },
  },
  create({ model, report }) {
    let setters: Map<string, string> | undefined;
    const taskThatSets = (name: string): string | undefined =>
      (setters ??= settersIn(model)).get(name);
    return visitingCommands(model, (command, task) => {
      if (!command.text.includes("$")) return;
      const reported = new Set<string>();
      const script = new ScriptFacts(taskThatSets, command, task);
      for (const use of command.variables) {
        if (use.access !== "read" || reported.has(use.name) || ENVIRONMENT.test(use.name)) continue;
        const problem = script.problemOf(use);
        if (!problem) continue;
        reported.add(use.name);
        report(problem);
      }
      for (const { at, ...data } of missingArgumentsIn(command))
        report({ at, messageId: "argument", data });
    });
  },
});

/** What is known about where the variables of one script can come from. */
class ScriptFacts {
  #excused: Set<string> | undefined;
  #unseen: boolean | undefined;
  #judged = new Set<string>();

  constructor(
    private readonly taskThatSets: (name: string) => string | undefined,
    private readonly command: CommandModel,
    private readonly task: Task,
  ) {}

  problemOf(use: VariableUse): Report<MessageId> | undefined {
    const { name } = use;
    const at = { start: use.start, end: use.end };
    const settings = settingsOf(this.command).get(name);
    if (!settings) {
      if (this.#judged.has(name) || this.#isExcused(use)) return undefined;
      this.#judged.add(name);
      const problem = this.#neverSet(name);
      return problem && { at, ...problem };
    }
    const options = this.command.optionsAt(use.statement);
    const lost = options.has("lastpipe") ? undefined : lostSetting(use, settings);
    if (lost) return { at, messageId: "subshell", data: { name }, related: relatedTo(lost) };
    const isStrict = options.has("nounset");
    const isEarly = isReadTooEarly(use, settings, isStrict);
    const setting = isEarly ? settings[0] : isStrict ? branchThatSets(use, settings) : undefined;
    if (!setting || this.#isExcused(use) || this.#runsUnseenCode()) return undefined;
    const related = relatedTo(setting);
    return { at, messageId: isEarly ? "early" : "conditional", data: { name }, related };
  }

  #neverSet(name: string): Omit<Report<MessageId>, "at"> | undefined {
    const settings = settingsOf(this.command);
    const isCapitals = !/[a-z]/.test(name);
    const meant = settings.size < 1000 ? nearestName(name, settings.keys()) : undefined;
    const isOpen = isCapitals || this.#runsUnseenCode();
    // The variable that was meant is often never read.
    if (meant !== undefined && (!isOpen || !isRead(this.command, meant) || isSlip(name, meant)))
      return { messageId: "misspelled", data: { name, meant } };
    if (this.#runsUnseenCode()) return undefined;
    if (!isCapitals) return { messageId: "never", data: { name } };
    const task = this.taskThatSets(name);
    return task === undefined ? undefined : { messageId: "otherTask", data: { name, task } };
  }

  /** Whether the script allows for an unset variable, or another rule is responsible for this one. */
  #isExcused({ name, start, word }: VariableUse): boolean {
    const { command } = this;
    const part = word?.parts.find((each) => each.start === start);
    if (part?.kind !== "Variable" || /^:?[-+?]$/.test(part.operator ?? "")) return true;
    // In arithmetic, an unset variable is 0, which is how counters start.
    if (word?.role === "arithmetic" && settingsOf(command).has(name)) return true;
    if ((programIn(command, word)?.language ?? "bash") !== "bash") return true;
    this.#excused ??= new Set([
      ...declarationsOf(this.task).keys(),
      ...namesSetInText(command),
      ...conditionsIn(command).flatMap(namesTestedForPresence),
    ]);
    // `${call.output}` and `${basename(bam)}` are mistyped placeholders.
    return this.#excused.has(name) || /^[.( ]/.test(part.operator ?? "");
  }

  /** A sourced file or a command given as an input can set any variable. */
  #runsUnseenCode(): boolean {
    const { command } = this;
    return (this.#unseen ??= command.commands.some((each) => {
      if (/^(?:source|\.|eval|conda|(?:micro)?mamba|module)$/.test(programOf(each))) return true;
      const placeholder = onlyPlaceholderOf(command, each.words.at(-1));
      const isWhole = each.words.length === 1 || programOf(each) === "export";
      return isWhole && placeholder?.type.kind === "String" && !placeholder.values;
    }));
  }
}

/** For each variable, the name of the first task in the file that sets it. */
function settersIn(model: Model): Map<string, string> {
  const setters = new Map<string, string>();
  for (const task of model.source.tree.items) {
    if (task.kind !== "Task") continue;
    for (const { name, access } of model.commandOf(task)?.variables ?? [])
      if (access === "set" && !setters.has(name)) setters.set(name, task.name.name);
  }
  return setters;
}

function relatedTo({ start, end }: VariableUse): Report["related"] {
  return [{ start, end, message: "set here" }];
}

/** Whether two names differ only in case, underscores, doubled letters or the order of letters. */
function isSlip(first: string, second: string): boolean {
  const [one, other] = [first, second].map((name) =>
    Array.from(name.toLowerCase().replace(/_|(\D)(?=\1)/g, ""))
      .sort()
      .join(""),
  );
  return one === other;
}

function namesTestedForPresence({ operator = "-n", operands }: Shell.Condition): string[] {
  if (!/^-[nzv]$/.test(operator)) return [];
  return operands.flatMap(({ parts }) =>
    parts.flatMap((part) =>
      part.kind === "Variable" && !/[a-z]/.test(part.name) ? part.name : [],
    ),
  );
}
