export * from "prettier-plugin-wdl";
export { default } from "prettier-plugin-wdl";
