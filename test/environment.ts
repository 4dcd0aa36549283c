// Keeps the developer's own config, cache and colour settings and container
// runtimes out of every test.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const home = mkdtempSync(join(tmpdir(), "wdl-lint-home-"));
process.env.XDG_CONFIG_HOME = join(home, "config");
process.env.XDG_CACHE_HOME = join(home, "cache");
process.env.DOCKER_HOST = process.env.CONTAINER_HOST = `unix://${join(home, "absent.sock")}`;
for (const name of [
  "DOCKER_CONTEXT",
  "SPROCKET_CONFIG",
  "WDL_LINT_CONFIG",
  "WDL_LINT_DEBUG",
  "NO_COLOR",
  "FORCE_COLOR",
  "GITHUB_WORKSPACE",
]) {
  delete process.env[name];
}

afterAll(() => rmSync(home, { recursive: true, force: true }));
