import { main, reportCrash } from "./main.js";

// A plugin may throw from a timer or leave a promise rejected, where no caller can catch it.
process.on("uncaughtException", (error) => process.exit(reportCrash(error)));

// Node leaves of its own accord when a plugin awaits what never comes. That must not pass.
let isDone = false;
process.once("beforeExit", () => {
  if (!isDone) process.exitCode = reportCrash("a plugin waits for something that never happens");
});

// Setting the status, in the place of `exit`, lets a long report drain into a slow pipe.
void main(process.argv.slice(2)).then((status) => {
  isDone = true;
  process.exitCode = status;
});
