// What is known about Python's built-in kinds of value and about the functions that return them.
import type { PythonNode } from "./tree.js";

export type Kind =
  "string" | "number" | "list" | "tuple" | "set" | "dictionary" | "file" | "nothing";

/** What is certain about a value. `undefined` takes the place of a value that is unknown. */
export interface Value {
  readonly kind: Kind;
  /** What indexing it or looping over it gives. */
  readonly element?: Value | undefined;
  /** An element that is not a string, if the program puts one into this list. */
  readonly nonString?: { readonly node: PythonNode; readonly kind: Kind } | undefined;
  /** Whether it is a string that is computed while the program runs. */
  readonly isComputed?: boolean;
  /** What a file was opened for, if it cannot do both. */
  readonly access?: "reading" | "writing" | undefined;
}

export const STRING: Value = { kind: "string" };
export const NUMBER: Value = { kind: "number" };
const COMPUTED: Value = { kind: "string", isComputed: true };
const STRINGS: Value = { kind: "list", element: COMPUTED };
const STRING_TUPLE: Value = { kind: "tuple", element: COMPUTED };
const NOTHING: Value = { kind: "nothing" };

type Results = ReadonlyMap<string, Value | undefined>;

function results(...groups: [string, Value | undefined][]): Results {
  return new Map(
    groups.flatMap(([names, value]) => names.split(/\s+/).map((name) => [name, value])),
  );
}

/** The results of functions, by their full names. */
export const FUNCTIONS = results(
  ["str repr", STRING],
  ["int float len round", NUMBER],
  ["list sorted", { kind: "list" }],
  ["range", { kind: "list", element: NUMBER }],
  ["tuple", { kind: "tuple" }],
  ["set frozenset", { kind: "set" }],
  ["dict", { kind: "dictionary" }],
  ["os.path.basename os.path.dirname os.path.join os.path.abspath os.getcwd", COMPUTED],
  ["os.path.splitext os.path.split", STRING_TUPLE],
  ["os.listdir glob.glob re.split", STRINGS],
  ["os.path.getsize os.cpu_count multiprocessing.cpu_count math.ceil math.floor", NUMBER],
);

/** The attributes of each kind in any version of Python, with the results of those that are methods. */
export const METHODS: Partial<Record<Kind, Results>> = {
  string: results(
    ["strip lstrip rstrip lower upper casefold replace format join", COMPUTED],
    ["split rsplit splitlines", STRINGS],
    ["partition rpartition", STRING_TUPLE],
    ["count index find", NUMBER],
    [
      `capitalize center decode encode endswith expandtabs format_map isalnum isalpha isascii
      isdecimal isdigit isidentifier islower isnumeric isprintable isspace istitle isupper ljust
      maketrans removeprefix removesuffix rfind rindex rjust startswith swapcase title translate
      zfill`,
      undefined,
    ],
  ),
  list: results(
    ["append extend insert remove sort reverse", NOTHING],
    ["count index", NUMBER],
    ["clear copy pop", undefined],
  ),
  tuple: results(["count index", NUMBER]),
  set: results(
    ["add update remove", NOTHING],
    [
      `clear copy difference difference_update discard intersection intersection_update isdisjoint
      issubset issuperset pop symmetric_difference symmetric_difference_update union`,
      undefined,
    ],
  ),
  dictionary: results(
    ["update", NOTHING],
    [
      `clear copy fromkeys get has_key items iteritems iterkeys itervalues keys pop popitem
      setdefault values viewitems viewkeys viewvalues`,
      undefined,
    ],
  ),
  file: results(
    ["read readline", COMPUTED],
    ["readlines", STRINGS],
    [
      `buffer close closed detach encoding errors fileno flush isatty line_buffering mode name
      newlines next readable readinto reconfigure seek seekable softspace tell truncate writable
      write write_through writelines xreadlines`,
      undefined,
    ],
  ),
  nothing: results(),
};

/** The advice for a `None` that was probably expected to be the changed object. */
export const GAVE_NONE = "the method that gave `None` changes its object and returns nothing";

/** The methods that take exactly one argument. */
export const TAKES_ONE_ARGUMENT = /^(?:append|extend|add|remove|join|write)$/;

/** The functions whose first argument is a command line. */
export const RUNS_COMMAND = /^subprocess\.(?:run|call|check_call|check_output|Popen)$/;

/** What a loop over the value gives. */
export function elementOf(value: Value | undefined): Value | undefined {
  if (value?.kind === "string") return STRING;
  return value?.kind === "file" ? COMPUTED : value?.element;
}

/** What is certain about a value that is one of two. */
export function either(a: Value | undefined, b: Value | undefined): Value | undefined {
  if (a === b) return a;
  if (!a || a.kind !== b?.kind) return undefined;
  return {
    kind: a.kind,
    element: either(a.element, b.element),
    nonString: a.nonString ?? b.nonString,
    access: a.access === b.access ? a.access : undefined,
  };
}

/** A kind as a message names it. */
export function describe(kind: Kind): string {
  return kind === "nothing" ? "`None`" : `a ${kind}`;
}
