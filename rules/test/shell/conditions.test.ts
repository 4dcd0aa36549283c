import { testRule } from "../tester.js";
import { at, script } from "./script.js";

const test = (condition: string) => script(`if ${condition}; then ls; fi`);

testRule(
  "ShellTest",
  [
    test('~{flag} && [ "~{flag}" = true ] && [[ ~{n} -gt 1 && -n "~{strict}" ]]'),
    test('[ "~{true="yes" false="" flag}" ] && [[ "~{s}" < b ]]'),
    script("while [ 1 ]; do ls; done", '[ "$1" -eq "$1" ]'),
    script("a=$(md5sum x)", "b=$(md5sum y)", '[ "$a" = "$b" ]'),
    script("a=$(ls)", "touch x", "b=$(ls)", '[ "$a" = "$b" ]'),
    script("a=$(ls)", "b=$(ls)", 'while [ "$a" = "$b" ]; do b=$(ls); done'),
  ],
  [
    [test("[[ ~{flag} && 1 != ~{n} ]]"), at("~{flag}", "boolean")],
    [test('[ -n "~{flag}" ]'), at('"~{flag}"', "boolean")],
    [script("on=~{flag}", "if [ $on ]; then ls; fi"), at("$on", "boolean")],
    [test("[ -z '$(ls)' ]"), { messageId: "neverEmpty" }],
    [test('[ "~{s}"=="a" ]'), { messageId: "noSpaces" }],
    [
      test('[ "~{flag}" == "True" ]'),
      { message: "`~{flag}` is never `True`; it can only be `true` or `false`" },
    ],
    [test("[ HAS_HEADER == 1 ]"), { messageId: "constant" }],
    [test('[ "~{s}" = "~{s}" ]'), { messageId: "same" }],
    [
      script("a=1", "b=2", "a=$(md5sum x)", "b=$(md5sum x)", '[ "$a" = "$b" ]'),
      { messageId: "same" },
    ],
    [test("[ ~{ratio} -gt 0 ]"), at("~{ratio}", "notInteger")],
    [test("(( ~{flag} ))"), at("~{flag}", "notInteger")],
    [test("[[ ~{n} > 9 ]]"), { messageId: "textOrder" }],
    [test("[ ~{n} > 9 ]"), at("> 9", "redirection")],
  ],
);

testRule(
  "EmptyOperand",
  [
    test('[ -f "~{bed}" ] && [ -z ~{maybe} ] && [ ~{s} = a ] && [[ ~{n} -gt 1 ]]'),
    test("[[ ~{default=0 depth} -gt 1 ]] && [[ -n $1 ]]"),
    script("if ~{defined(depth)}; then", "  if [ ~{depth} -gt 1 ]; then ls; fi", "fi"),
  ],
  [
    [test("[ -f ~{bed} ]"), at("~{bed}", "isTrue")],
    [test("[ -n $1 ]"), at("$1", "isTrue")],
    [test('[ ~{blank} != "" ]'), at("~{blank}", "fails")],
    [test("[[ ~{maybe} == a ]]"), at("~{maybe}", "syntax")],
    [test("[ ~{depth} -gt 0 ]"), at("~{depth}", "number")],
    [test("~{strict}"), at("~{strict}", "condition")],
  ],
);
