import { found, python, script } from "./embedded-tasks.js";
import { inTask, testRule } from "./tester.js";

const syntax = (text: string, message: string) => ({
  text,
  message: `Python syntax error: ${message}`,
});

testRule(
  "EmbeddedPython",
  [
    python("import os", "for name in os.listdir():", '    print(f"{name} ~{s}", ~{n} + 1)'),
    python("match ~{n}:", "    case 1: print(__name__)"),
    // Placeholders can supply values, names, operators and whole statements.
    python("x = [~{sep(', ', ns)}]", `y = ['~{sep("', '", ss)}']`, "z = 0.~{n} + ~{n}.5"),
    python("import numpy", "col_~{s} = numpy.~{s}(1 ~{s} 2)"),
    python("~{s}", "print(defined_by_the_placeholder)"),
    python(`print(1~{if flag then ", end=''" else ""})`),
    python('~{if flag then "" else "#"}print(1)'),
    python('print("~{s}" % (1, 2), "~{s}".format(1))'),
    script("count=3", "python3 <<CODE", "print($count + $(nproc) + $((count * 2)))", "CODE"),
    // Plain `python` may be Python 2.
    script("python <<CODE", "import sys", "print >>sys.stderr, xrange(3)", "print 'a'", "CODE"),
    script("python2 <<CODE", "try: pass", "except IOError, e: print e", "CODE"),
    // Names can come from code that is not in the text.
    python("from math import *", "print(sqrt(2))"),
    python("exec(open('settings.py').read())", "print(depth)"),
    python("print(spark)  # noqa: F821"),
    script("cat > config.py <<CODE", "c.port = 80", "CODE"),
    script("cat > a.py <<CODE", "if True:", "CODE", "echo '  pass' >> a.py", "python3 a.py"),
    // These are not Python programs.
    script("python3 tool.py <<DATA", "not python at all", "DATA"),
    script("python3 -m json.tool <<DATA", '{"a": null}', "DATA"),
    script("conda install python -c conda-forge"),
    // `EmbeddedExpansion` reports the lost quotes.
    script('python3 -c "print("done")"'),
  ],
  [
    [
      python('args = ["a"]', 'args.extend(["-b", "~{f}"]', "print(args)"),
      syntax("(", "this `(` is never closed; add the `)`"),
    ],
    [python("if '~{s} == 'a':", "    pass"), syntax("'", "this string has no closing quote")],
    [python("if ~{n} > 1:", "print(1)"), found("syntax", "print")],
    [python("    import os"), { messageId: "syntax" }],
    [python("print 'a'"), syntax("'a'", "`print` needs parentheses in Python 3")],
    [script("python <<-CODE", "for a in []:", "\tpass", "CODE"), found("syntax", "pass")],
    [
      python('~{if flag then "a" else "b"} = 1', "for x in []", "    pass"),
      { messageId: "syntax" },
    ],
    [
      python("print('é😀', os.getcwd(), os.sep)", "np.zeros(Counter())"),
      { text: "os", message: "the Python code uses `os` without importing it; add `import os`" },
      found("missingImport", "np"),
      found("missingImport", "Counter"),
    ],
    [
      python("samples = []", "print(sampels, true)"),
      { message: "`sampels` is not defined in the Python code; did you mean `samples`?" },
      { message: "`true` is not defined in the Python code; did you mean `True`?" },
    ],
    [python("print(sample_id)"), found("wdlName", "sample_id")],
    [script("python <<CODE", "print 'total', total", "CODE"), found("undefinedName", "total")],
    [python("print(xrange(3))"), found("undefinedName", "xrange")],
    [python('print("%s %s" % ("a",))'), found("other", '"%s %s" % ("a",)')],
    [python("x = 1", "x == 2"), found("other", "x == 2")],
    [script("/usr/bin/env python3 -uc 'print(depth)'"), found("undefinedName", "depth")],
    [script('python3 -c "print(\\"a\\", depth)"'), found("undefinedName", "depth")],
    [script("cat <<'CODE' | python3", "print(depth)", "CODE"), found("undefinedName", "depth")],
    [
      script("cat > run <<CODE", "#!/usr/bin/env python3", "print(depth)", "CODE", "./run"),
      found("undefinedName", "depth"),
    ],
    [python("x = 1", "print(depth)").replaceAll("\n", "\r\n"), found("undefinedName", "depth")],
    [
      inTask("1.0", "input { Int n }", "command {", "  python3 -c 'print(${n}, depth)'", "}"),
      found("undefinedName", "depth"),
    ],
  ],
);

testRule(
  "EmbeddedPythonType",
  [
    python(
      "args = ['a', str(~{n})]",
      "args.extend(['b'])",
      "args += 'c d'.split()",
      "' '.join(args)",
    ),
    python("args = ['a', ~{n}]", "print(' '.join(map(str, args)), ' '.join(str(a) for a in args))"),
    python("args = ['a', 1]", "args[1] = 'b'", "' '.join(args)"),
    python("def convert(items): items[0] = '1'", "args = [1]", "convert(args)", "' '.join(args)"),
    python("x = '1'", "if input(): x = 1", "print(x + 1)"),
    python("x = 'a'", "for line in open('f'):", "    if line: print(x + 1)", "    x = 0"),
    python("x = '1'", "try: x = int(x)", "except ValueError: exit()", "print(x + 1)"),
    python("x = 'a'", "def reset():", "    global x", "    x = 1", "reset()", "print(x + 1)"),
    python("x = 'a'", "def double(x): return x + 1"),
    python("from gzip import open", "open('f').peek(1)"),
    python("print('-' * ~{n}, '%d' % 1, ~{s} + 1, 'a'.~{s}())"),
    python("with open('f', 'r+') as out: out.write(out.read().title())"),
    python("notes = ['a long line that '", "    'goes on', 'b']"),
    python("print(input() == 'a' or '~{label}')"),
    python('x = ~{if flag then "1" else "\'a\'"}', "print(x + 1)"),
  ],
  [
    [python("print('reads: ' + ~{n})"), "'reads: ' + ~{n}"],
    [python("if '~{n}' > 0: pass"), "'~{n}' > 0"],
    [python("for line in open('f'):", "    if line.split()[1] == 0: pass"), "line.split()[1] == 0"],
    [
      python("from os import path", "print(path.splitext('a') == '.gz')"),
      "path.splitext('a') == '.gz'",
    ],
    [python("print(open('f').read() is 'yes')"), "open('f').read() is 'yes'"],
    [
      python("args = []", "args.extend('--fast')"),
      {
        text: "'--fast'",
        message:
          "in the Python code, extending a list with a string adds each character separately; use `append`, or put the string in a list",
      },
    ],
    [python("args = []", "args.append('-t', '2')"), "args.append('-t', '2')"],
    [
      python(
        "import subprocess as sp",
        "args = ['a']",
        "if input(): args += ['-t', ~{n}]",
        "sp.run(args)",
      ),
      "~{n}",
    ],
    [python("names = set()", "print(names[0])"), "names[0]"],
    [python("row = 'a b'.split()", "print(row['a'])"), "row['a']"],
    [python("for i in range('~{n}'): pass", "for i in len([]): pass"), "'~{n}'", "len([])"],
    [python("args = []", "args.apend('a')", "print('~{s}'.bam)"), "apend", "bam"],
    [python("names = [].sort()", "names.append(1)"), "append"],
    [python("with open('f', 'w') as out:", "    out('a')", "    out.write(~{n})"), "out", "~{n}"],
    [python("with open('f') as out: out.write('a')"), "write"],
    [python("args = ['-o' '~{s}', '-v']"), "'~{s}'"],
    [python("if '~{s}' == 'a' or 'b': pass"), "'b'"],
    [script("python <<CODE", "print 'total: ' + 1", "CODE"), "'total: ' + 1"],
  ],
);
