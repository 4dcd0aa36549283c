// Real womtool, for the tests and the differential fuzzer. `CROMWELL_HOME` is the folder into which
// conda-forge's `cromwell` package is installed.
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const HOME = resolve(process.env.CROMWELL_HOME ?? "");

export const JAVA = join(HOME, "bin", "java");

export const jarOf = (name) => join(HOME, "share", "cromwell", `${name}.jar`);

export const hasCromwell = existsSync(jarOf("womtool"));

/** Whether womtool might fetch something when it reads this text. */
export const mayFetch = (text) => text.includes("import") && /https?:/i.test(text);

/** One Java process that validates many documents. */
export class Womtool {
  #folder = mkdtempSync(join(tmpdir(), "wdl-lint-womtool-"));
  #count = 0;
  #process;
  #answers;

  constructor() {
    const source = fileURLToPath(new URL("Validator.java", import.meta.url));
    const options = ["-Xss16m", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8"];
    this.#process = spawn(JAVA, [...options, "-cp", jarOf("womtool"), source], {
      cwd: this.#folder,
      stdio: ["pipe", "pipe", "ignore"],
    });
    this.#answers = createInterface({ input: this.#process.stdout })[Symbol.asyncIterator]();
  }

  /** Writes a document and the files that it imports into a new folder, and returns its path. */
  write(code, files = {}) {
    const folder = join(this.#folder, String(this.#count++));
    for (const [name, text] of Object.entries({ ...files, "example.wdl": code })) {
      if (mayFetch(text)) throw new Error(`${name} may import a URL, which womtool would fetch`);
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return join(folder, "example.wdl");
  }

  /** Why womtool rejects a file from `write`, or `undefined` if it accepts the file. */
  async refusalOf(path, inputsPath) {
    this.#process.stdin.write(`${[path, inputsPath ?? []].flat().join("\t")}\n`);
    const { value: answer, done } = await this.#answers.next();
    if (done) throw new Error("womtool ended before it answered");
    return answer === "ok" ? undefined : answer.slice("no ".length);
  }

  close() {
    this.#process.kill();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
