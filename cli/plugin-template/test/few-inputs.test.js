import { it } from "node:test";
import { RuleTester } from "wdl-lint";
import { FewInputs } from "../rules/few-inputs.js";

const code = `version 1.0

task align {
  input {
    File reads
    File reference
  }
  command <<< >>>
}`;

new RuleTester({ it }).run("FewInputs", FewInputs, {
  valid: [code],
  invalid: [{ code, options: { max: 1 }, findings: [{ messageId: "many", text: "align" }] }],
});
