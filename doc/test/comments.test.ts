import { parse } from "@wdl-lint/core";
import { describe, expect, it } from "vitest";
import { DocComments } from "../src/reading/doc-comments.js";
import { siteOf } from "./site.js";

const MIT = `## The MIT License (MIT)
##
## Copyright (c) 2020 A Laboratory
##
## Permission is hereby granted, free of charge, to any person
## obtaining a copy.
##
## The above copyright notice and this permission notice shall be included.
##
## THE SOFTWARE IS PROVIDED "AS IS".`;

describe("a preamble", () => {
  it.each([
    ["stands above the version", "## # A\n##\n## - b\n##   - c\nversion 1.1", "# A\n\n- b\n  - c"],
    ["has no directive in it", "## A\n#@ except: X\n\nversion 1.1", "A"],
    ["is no ordinary comment", "# A\nversion 1.1", ""],
    ["may follow the version", "version 1.0\n\n### A\n### b\n\n### c\ntask t {}", "A\nb"],
    ["is not the first item's comment", "version 1.0\n## A\ntask t {}", ""],
    ["opens a draft-2 file", "## A\n\ntask t {}", "A"],
    ["is no banner", "version 1.0\n\n### TASKS ###\n\n#######\n\ntask t {}", ""],
    ["is no licence", `${MIT}\nversion 1.1`, ""],
    [
      "is what a licence leaves",
      "## Copyright Lab, 2018\n##\n## A\n##\n## LICENSING :\n## BSD",
      "A",
    ],
    ["may follow a notice directly", "## SPDX-License-Identifier: MIT\n## A\nversion 1.1", "A"],
    [
      "may speak of licences",
      "## Licence keys are checked.\nversion 1.1",
      "Licence keys are checked.",
    ],
    ["may have any line ends", "## A\r\n##\r\n## b\r\nversion 1.1", "A\n\nb"],
  ])("%s", (_, text, expected) => {
    expect(new DocComments(parse(text)).preamble).toBe(expected);
  });

  it("is rendered on its file's page, and introduces the file's one struct", async () => {
    const { texts } = await siteOf({
      "a.wdl": "## # Reads\n##\n## Of _one_ lane.\nversion 1.1 struct S { Int n }",
    });
    expect(texts("a/index.html", "article :is(h2, em)")).toEqual(["Reads", "one"]);
    expect(texts("a/struct.S.html", "main > .prose p")).toEqual([
      "Of one lane.",
      "Read on in a.wdl",
    ]);
  });
});

describe("doc comments", () => {
  const FILES = {
    "a.wdl": `version 1.3
      ## Colours.
      enum Color {
        ## Red.
        ##
        ## Like blood.
        Red,
        Green, ## Not of blue.
        Blue
      }

      ### From the comment.
      ###
      ### Help one.
      ###
      ### Help two.
      #@ except: SnakeCase
      task t {
        meta { description: "From meta."  help: "Meta's help." }
        parameter_meta { a: { description: "Meta's a."  , help: "Kept." }  b: "Meta's b." }
        input {
          ## Comment's a.
          Int a
          ## Of nothing.

          Int b
        }
        command <<< >>>
        output {
          ## The result.
          Int c = 1
        }
      }

      ## Copyright 2024 A Laboratory
      struct S { Int n  meta { description: "No licence." } }`,
  };

  it("win over metadata", async () => {
    const { texts } = await siteOf(FILES, { withDocComments: true });
    expect(texts("a/task.t.html", ".lead, .help p, td .prose:not(.help)")).toEqual([
      ...["From the comment.", "Help one.", "Help two."],
      ...["Comment's a.", "Kept.", "Meta's b.", "The result."],
    ]);
    expect(texts("a/enum.Color.html", ".prose")).toEqual(["Colours.", "Red.", "Like blood."]);
    expect(texts("a/struct.S.html", ".lead")).toEqual(["No licence."]);
  });

  it("are not read unless they are asked for", async () => {
    const { texts } = await siteOf(FILES);
    expect(texts("a/task.t.html", "main > .prose")).toEqual(["From meta.", "Meta's help."]);
    expect(texts("a/enum.Color.html", ".prose")).toEqual([]);
  });
});
