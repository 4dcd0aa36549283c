// Builds the project when it is installed from a git URL or packed.
//
// For `npm install --global git+…`, which is how pre-commit installs, npm passes its own flags on to
// the install that should bring the build's tools, and so that brings none. It is made up for here.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/esbuild")) {
  const flags = [
    "--global=false",
    "--location=project",
    "--install-links=false",
    "--include=dev",
    "--ignore-scripts",
  ];
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", ...flags], {
    stdio: ["ignore", 2, 2],
  });
}

await import("./build.js");
