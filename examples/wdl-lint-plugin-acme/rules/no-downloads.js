import { defineRule } from "wdl-lint";

// This rule shows the model of a command. It finds `curl` inside `$(…)`, but not in a comment.
export const NoDownloads = defineRule({
  meta: {
    description: "Commands do not download files.",
    explanation: "Our compute nodes have no network. Pass the file as an input instead.",
    tags: ["Cluster"],
    messages: { download: "`{{program}}` cannot reach the network on our cluster" },
  },
  create: ({ model, report }) => ({
    Task(task) {
      for (const { words } of model.commandOf(task)?.commands ?? []) {
        const [program] = words;
        if (program?.text !== "curl" && program?.text !== "wget") continue;
        report({ at: program, messageId: "download", data: { program: program.text } });
      }
    },
  }),
});
