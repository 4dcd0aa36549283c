const MODULES = `argparse base64 bisect collections copy csv decimal errno fileinput fnmatch functools
  glob gzip h5py hashlib heapq io itertools json logging math matplotlib multiprocessing numpy operator
  os pandas pathlib pickle pprint pysam random re requests scipy shlex shutil sqlite3 statistics string
  struct subprocess sys tarfile tempfile textwrap time traceback urllib uuid warnings yaml zipfile`;

const ALIASES = {
  ad: "anndata",
  hl: "hail",
  np: "numpy",
  pd: "pandas",
  plt: "matplotlib.pyplot",
  sc: "scanpy",
  sns: "seaborn",
};

const MEMBERS = {
  Bio: "SeqIO AlignIO Entrez Phylo",
  collections: "Counter OrderedDict defaultdict deque namedtuple",
  copy: "deepcopy",
  datetime: "timedelta timezone",
  functools: "partial reduce",
  io: "BytesIO StringIO",
  itertools: "chain combinations groupby islice zip_longest",
  math: "ceil floor log10 log2 sqrt",
  operator: "itemgetter",
  "os.path": "basename dirname splitext",
  pathlib: "Path",
  subprocess: "CalledProcessError DEVNULL PIPE Popen STDOUT check_call check_output",
  sys: "argv stderr stdin stdout",
  time: "sleep",
  typing: "Any Dict Iterable List Optional Set Tuple Union",
};

/** The statement that defines a name, if the name is a well-known module or a member of one. */
export function importOf(name: string, isQualifier: boolean): string | undefined {
  if (isQualifier && [...MODULES.split(/\s+/), "datetime"].includes(name)) return `import ${name}`;
  const module = Object.entries(ALIASES).find(([alias]) => alias === name)?.[1];
  if (isQualifier && module) return `import ${module} as ${name}`;
  const owner = Object.entries(MEMBERS).find(([, members]) => members.split(" ").includes(name));
  return owner && `from ${owner[0]} import ${name}`;
}
