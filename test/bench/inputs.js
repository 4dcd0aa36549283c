// Generated WDL of any size. It is untidy, so that the rules, the fixes and the layout all have work.

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const file = (...parts) => `version 1.1\n\n${parts.flat().join("")}`;

/** Twenty lines. */
const task = (name, script = "wc -c <<< ${sampleName} > count.txt") => `# Counts for ${name}.
task ${name} {
  meta {
    description: 'Counts the **letters** for \`${name}\`.'
  }
  input {
    String sampleName  # not in snake case
    Int unused=1
  }
  command {
    ${script}
  }
  output {
    String out = 'done'
  }
  runtime {
    docker: 'ubuntu:24.04'
  }
}

`;

const call = (target, alias, value = "'a'") =>
  `  #A step.\n  #@ except: UnusedCall\n  call ${target} as ${alias} {input: sampleName=${value}}  # !NameCollision\n`;

const workflow = (name, ...body) => `workflow ${name} {\n${body.flat().join("")}}\n`;

/** Each kind of input: its large size, and its files at any size. `run` is given `main.wdl`. */
export const INPUTS = {
  "lines in a file": [
    20_000,
    (size) => ({
      "main.wdl": file(
        times(size / 20, (n) => task(`t${n}`, `echo \${sampleName} ${n} | sort`)),
        workflow("main", call("t0", "c")),
      ),
    }),
  ],
  "calls in a workflow": [
    5000,
    (size) => {
      const calls = times(size, (n) => call("t", `c${n}`, n === 0 ? "'a'" : `c${n >> 1}.out`));
      return { "main.wdl": file(task("t"), workflow("main", calls)) };
    },
  ],
  "files that one imports": [
    3000,
    (size) => ({
      ...Object.fromEntries(times(size, (n) => [`f${n}.wdl`, file(task(`t${n}`))])),
      "main.wdl": file(
        times(size, (n) => `import 'f${n}.wdl'\n`),
        workflow(
          "main",
          times(size, (n) => call(`f${n}.t${n}`, `c${n}`)),
        ),
      ),
    }),
  ],
  "imports in a chain": [
    500,
    (size) => {
      const link = (n) =>
        file(
          n + 1 < size ? `import 'f${n + 1}.wdl'\n` : task("t"),
          `struct S${n} { Int a }\n`,
          workflow(
            `w${n}`,
            "  input { String sampleName = 'a' }\n",
            call(n + 1 < size ? `f${n + 1}.w${n + 1}` : "t", "c", "sampleName"),
          ),
        );
      return Object.fromEntries(times(size, (n) => [n === 0 ? "main.wdl" : `f${n}.wdl`, link(n)]));
    },
  ],
  "kilobytes of command": [
    1000,
    (size) => {
      const line = (n) => `echo \${sampleName} "$HOME" ${n} > out.txt`.padEnd(45) + "\n    ";
      return {
        "main.wdl": file(
          task("main", times(20 * size, line).join("")).replace("sampleName ", "sampleName = 'a'"),
        ),
      };
    },
  ],
  "elements in an array": [
    100_000,
    (size) => {
      const names = times(size, (n) => `'n${n}'`).join(",");
      const outputs = "  output { Array[String] all = prefix('-', names) }\n";
      return {
        "main.wdl": file(workflow("main", `  Array[String] names = [${names}]\n`, outputs)),
      };
    },
  ],
};
