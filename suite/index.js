export * from "wdl-lint";
