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

// No cloud client may use this machine's credentials, or look for a metadata server.
for (const name of Object.keys(process.env))
  if (/^(?:AWS_|GOOGLE_|CLOUDSDK_|GCE_|STORAGE_EMULATOR_HOST)/.test(name))
    Reflect.deleteProperty(process.env, name);
Object.assign(process.env, {
  AWS_EC2_METADATA_DISABLED: "true",
  AWS_CONFIG_FILE: "/dev/null",
  AWS_SHARED_CREDENTIALS_FILE: "/dev/null",
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: "true",
  METADATA_SERVER_DETECTION: "none",
  CLOUDSDK_CONFIG: "/dev/null",
});
