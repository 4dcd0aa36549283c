// What common programs do with the files in their arguments.
import { combined } from "./alternatives.js";
import { parseArguments, type Argument, type Invocation } from "./invocation.js";

export type Effect = (run: Invocation, args: readonly Argument[]) => void;

/** Programs that write no file, and whose arguments need not exist. */
export const INERT = new Set(
  [
    "echo printf true false : [ test set shopt export declare typeset local readonly unset read",
    "mapfile readarray let shift exit return break continue wait sleep ulimit umask date pwd ls du",
    "df free nproc lscpu uname hostname whoami id which type printenv basename dirname realpath",
    "readlink seq expr bc tr yes stat file tree chmod chown rmdir sync jq ps kill",
  ].flatMap((names) => names.split(" ")),
);

/** A program that reads its operands. With `output`, an option names a file that it writes. */
function reader(valueOptions = "", ...output: string[]): Effect {
  return (run, args) => {
    const parsed = parseArguments(args, valueOptions);
    run.addAll("read", parsed.operands);
    run.add("write", parsed.valueFor(...output));
  };
}

const grep: Effect = (run, args) => {
  const parsed = parseArguments(args, "e f m A B C d regexp file max-count include exclude");
  run.add("read", parsed.valueFor("f", "file"));
  run.addAll("read", parsed.operands.slice(parsed.has("e", "f", "regexp", "file") ? 0 : 1));
};

const sed: Effect = (run, args) => {
  const parsed = parseArguments(args, "e f expression file");
  const files = parsed.operands.slice(parsed.has("e", "f", "expression", "file") ? 0 : 1);
  run.addAll("read", files);
  if (parsed.has("i", "in-place")) run.addAll("append", files);
  const mayWrite = args.some(({ texts }) => /^-i.|^--in-place=|[/;\d\s]g?w /.test(texts[0] ?? ""));
  if (mayWrite || parsed.has("f", "file")) run.addUnknown();
};

const awk: Effect = (run, args) => {
  const parsed = parseArguments(args, "F v f i assign field-separator file");
  const isScripted = parsed.has("f", "file", "i");
  const program = parsed.operands[0]?.word;
  const files = parsed.operands.slice(isScripted ? 0 : 1);
  if (!parsed.has("i"))
    run.addAll(
      "read",
      files.filter(({ word }) => !word.text.includes("=")),
    );
  const mayWrite = (program?.text ?? "")
    .split(/[;}\n]/)
    .some((code) => /[>|]/.test(code.split("print").slice(1).join()) || code.includes("system"));
  if (isScripted || mayWrite || (program?.text.length ?? 0) < 2) run.addUnknown();
};

/** `cp`, `mv` and `ln`. */
function transfer(program: "cp" | "mv" | "ln"): Effect {
  return (run, args) => {
    const parsed = parseArguments(args, "t S target-directory suffix");
    const named = parsed.valueFor("t", "target-directory");
    const sources = [...parsed.operands];
    const [first] = sources;
    if (!first || parsed.has("parents")) return run.addUnknown();
    const target = named ?? (sources.length > 1 ? sources.pop() : undefined);
    if (!target && program !== "ln") return run.addUnknown();
    const { word, texts } = target ?? { word: first.word, texts: ["."] };
    const isInto = !target || named || sources.length > 1 || run.isDirectory(target);
    const isSymbolic = parsed.has("s", "symbolic", "symbolic-link");
    const kind = program === "ln" || isSymbolic || parsed.has("l", "link") ? "link" : "write";
    for (const source of sources) {
      // The target of a symbolic link need not exist, and is relative to the link.
      if (!isSymbolic) run.add("read", source);
      if (program === "mv") run.add("remove", source);
      const inside = (directory: string, path: string): string =>
        `${directory}/${run.values.basename(path).replace(/^\.$/, "*")}`;
      const paths = isInto ? combined(texts, source.texts, inside) : texts;
      run.add(kind, { word, texts: paths }, run.pathsOf(source.texts));
    }
  };
}

function compressor(suffix: string, isReversed = false, valueOptions = "S"): Effect {
  return (run, args) => {
    const parsed = parseArguments(args, `${valueOptions} threads processes`);
    const { operands } = parsed;
    if (parsed.has("S", "suffix", "r", "recursive", "reindex", "o", "output", "I", "N", "z"))
      return run.addUnknown();
    run.addAll("read", operands);
    const isIndexed = parsed.has("i", "index");
    if (parsed.has("c", "stdout", "to-stdout", "t", "test", "list") || operands.length === 0)
      return isIndexed ? run.addUnknown() : undefined;
    for (const file of operands) {
      if (!parsed.has("k", "keep")) run.add("remove", file);
      if (isReversed || parsed.has("d", "decompress")) {
        run.addDerived("write", file, (text) =>
          run.values.withoutSuffix(text.replace(/\.tgz$/, ".tar").replace(/\.bgz$/, ""), suffix),
        );
      } else {
        run.addDerived("write", file, (text) => text + suffix);
        if (isIndexed) run.addDerived("write", file, (text) => `${text}${suffix}.gzi`);
      }
    }
  };
}

const tar: Effect = (run, [first, ...rest]) => {
  if (!first) return;
  // The first argument holds options, even without a dash.
  const letters = first.texts[0] ?? "";
  const isOldStyle = /^[A-Za-z]+$/.test(letters);
  if (isOldStyle && /[CTXI]/.test(letters)) return run.addUnknown();
  const options = isOldStyle ? `-${letters.replace(/f(.*)/, "$1f")}` : undefined;
  const parsed = parseArguments(
    [options ? { word: first.word, texts: [options] } : first, ...rest],
    "f C T X I file directory files-from exclude transform strip-components use-compress-program",
  );
  const archive = parsed.valueFor("f", "file");
  const directory = parsed.valueFor("C", "directory");
  if (parsed.has("c", "create", "r", "append", "u")) {
    if (!directory) run.addAll("read", parsed.operands);
    run.add(parsed.has("c", "create") ? "write" : "append", archive);
  } else {
    run.add("read", archive);
    if (!parsed.has("t", "list", "O", "to-stdout")) run.addUnknown(directory);
  }
};

const unzip: Effect = (run, args) => {
  run.addUnknown(parseArguments(args, "d").valueFor("d"));
};

const uniq: Effect = (run, args) => {
  const [input, output] = parseArguments(args, "f s w").operands;
  run.add("read", input);
  run.add("write", output);
};

/** The programs whose effects are known, by name. */
export const EFFECTS = new Map<string, Effect>(
  Object.entries({
    awk,
    bgzip: compressor(".gz", false, "@ l b s I compress-level"),
    bunzip2: compressor(".bz2", true),
    bzcat: reader(),
    bzip2: compressor(".bz2"),
    cat: reader(),
    comm: reader(),
    cp: transfer("cp"),
    cut: reader("b c d f delimiter fields characters output-delimiter"),
    egrep: grep,
    fgrep: grep,
    gawk: awk,
    grep,
    gunzip: compressor(".gz", true),
    gzip: compressor(".gz"),
    head: reader("n c lines bytes"),
    join: reader("1 2 a e j o t v"),
    ln: transfer("ln"),
    md5sum: reader(),
    mkdir: (run, args) => run.addAll("mkdir", parseArguments(args, "m mode").operands),
    mv: transfer("mv"),
    paste: reader("d delimiters"),
    pigz: compressor(".gz", false, "p b S"),
    rev: reader(),
    rm: (run, args) => run.addAll("remove", parseArguments(args).operands),
    sed,
    sha1sum: reader(),
    sha256sum: reader(),
    sort: reader("k t o S T key parallel output buffer-size temporary-directory", "o", "output"),
    tac: reader("s"),
    tail: reader("n c lines bytes"),
    tar,
    tee: (run, args) => {
      const parsed = parseArguments(args);
      run.addAll(parsed.has("a", "append") ? "append" : "write", parsed.operands);
    },
    touch: (run, args) => run.addAll("append", parseArguments(args, "d r t").operands),
    uniq,
    unpigz: compressor(".gz", true, "p b S"),
    unzip,
    wc: reader(),
    xz: compressor(".xz", false, "T S"),
    zcat: reader(),
    zgrep: grep,
  } satisfies Record<string, Effect>),
);
