import { BAM, inputsExample, problemRule } from "./problem-rule.js";

export const UnknownInput = problemRule({
  description: "Each key of an inputs file names an input or a struct member.",
  explanation:
    "A key often stays behind when an input is renamed or removed. Cromwell rejects the submission because of an unknown input. It silently ignores an unknown struct member, so up to WDL 1.1 that is a warning, unless a required member was meant. The rule also reports a key for a private declaration, and for an input that its call already sets.",
  bad: inputsExample(BAM, '"align.thread": 4'),
  codes: { UnknownKey: "error", UnknownMember: "error", ExtraMember: "warning" },
  aliases: { UnknownInputMember: ["UnknownMember", "ExtraMember"] },
});

export const MissingInput = problemRule({
  description: "An inputs file sets every required input and struct member.",
  explanation:
    "An input is required if it has no default and its type is not optional. This includes the inputs that a call leaves unset. Turn the rule off, with `overrides`, for files that hold only a part of the inputs.",
  bad: inputsExample('"align.threads": 4'),
  codes: { MissingInput: "error", MissingMember: "error" },
});

export const InputType = problemRule({
  description: "Each value in an inputs file has the type of its input.",
  explanation:
    "The rule does not check that data files exist, so cloud URLs are accepted. Terra's expressions, such as `${this.bam}`, are accepted for any type. Up to WDL 1.1, a number or a Boolean may be written as a string, because Cromwell accepts that.",
  bad: inputsExample(BAM, '"align.threads": "four"'),
  codes: { WrongValue: "error", EmptyPath: "warning" },
});

export const DuplicateInput = problemRule({
  description: "No object in an inputs file has the same key twice.",
  explanation: "Cromwell uses only one of the values, and does not say so.",
  bad: inputsExample(BAM, '"align.threads": 4', '"align.threads": 8'),
  codes: { DuplicateKey: "error", RepeatedKey: "warning" },
});

export const UnfilledTemplate = problemRule({
  description: "An inputs file is not an unfilled template.",
  explanation:
    "`womtool inputs` and similar commands write the name of each input's type where its value belongs. The rule reports such a file once, instead of reporting each value.",
  bad: inputsExample('"align.bam": "File"', '"align.threads": "Int (optional, default = 1)"'),
  codes: { UnfilledTemplate: "error" },
});
