import { symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { parseMarkdown, parsePlainLine } from "../src/markdown/parse.js";
import { faultsOf, filesIn, siteIn, siteOf } from "./site.js";

const WDL = "version 1.1\ntask t { command {} }\n";
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';

describe("a README", () => {
  it("is the page of its folder, unless it is ignored", async () => {
    const { texts } = await siteOf({
      "README.md": "---\nid: x\n---\n# Home\n\n> [!WARNING]\n> Hot.\n\n| a |\n|-|\n| b |",
      "one/readme.md": "# One\n\n```wdl\ncall t\n```\n\n```sh\nif x; then y; fi\n```",
      "one/a.wdl": WDL,
      "two/README.md": "Secret.",
      "two/a.wdl": WDL,
      ".gitignore": "two/README.md",
    });
    expect(texts("index.html", "h1, article h2, .warning p, article td")).toEqual([
      "Home",
      "Hot.",
      "b",
    ]);
    expect(texts("one/index.html", "article :is(h2, .keyword)").join()).toBe("One,call,if,then,fi");
    expect(texts("two/index.html", "article")).toEqual([]);
  });

  it("has links that lead to pages, or else to GitHub, or else are text", async () => {
    const files = {
      "README.md": `## Über it\n\n[a](w/a.wdl) [b](./w/a.wdl#L2) [c](w/) [d](/w/README.md#x)
[e](#über-it) [f](<my notes.txt>) [g](gone.md) [h](#gone) [i](w/a.wdl#L99) [j](mailto:a@example.org)`,
      "w/a.wdl": WDL,
      "my notes.txt": "",
    };
    const expected = (notes?: string) => [
      ...["./w/a/index.html", "./w/a/source.html#L2", "./w/index.html", "./w/index.html"],
      ...["#user-content-%C3%BCber-it", notes, undefined, undefined],
      ...["./w/a/index.html", "mailto:a@example.org"],
    ];
    const plain = await siteOf(files);
    expect([plain.hrefs("index.html", "article a"), faultsOf(plain.root)]).toEqual([
      expected(),
      [],
    ]);
    const hosted = await siteOf({
      ...files,
      ".wdllintrc": "doc: { github_url: 'https://example.org/r/' }",
    });
    expect(hosted.hrefs("index.html", "article a")).toEqual(
      expected("https://example.org/r/blob/HEAD/my%20notes.txt"),
    );
  });

  it("has its images copied, and none loaded from the network", async () => {
    const { root, log, read, texts, hrefs } = await siteOf({
      "w/README.md": `![a](../img/a%20b.png) <img src="a b.png"> ![again](/img/a%20b.png?raw=true)

![badge](https://example.org/b.svg) ![lost](gone.png)
<picture><source srcset="https://example.org/c.png"></picture>`,
      "img/a b.png": "first",
      "w/a b.png": "second",
      "w/a.wdl": WDL,
    });
    expect(hrefs("w/index.html", "img").map((src) => read(join("w", src)))).toEqual([
      "first",
      "second",
      "first",
    ]);
    expect(texts("w/index.html", ".absent-image")).toEqual(["badge", "lost"]);
    expect(log).toEqual(["warning: w/README.md:3: the image `gone.png` does not exist"]);
    expect(faultsOf(root)).toEqual([]);
  });

  it("publishes nothing from outside the workspace, and nothing but images", async () => {
    const outer = folderWith({
      "private.png": "",
      "in/README.md": "![](../private.png) ![](link.png) ![](.env) ![](env.png)",
      "in/.env": "",
      "in/w/a.wdl": WDL,
    });
    symlinkSync("../private.png", join(outer, "in/link.png"));
    symlinkSync(".env", join(outer, "in/env.png"));
    symlinkSync("../../private.png", join(outer, "in/w/README.md"));
    const { root, log } = await siteIn(join(outer, "in"));
    expect(filesIn(root).filter((name) => name.includes("images"))).toEqual([]);
    expect(log).toHaveLength(5);
  });

  it("embeds an SVG that could run a script if it were a file", async () => {
    const { hrefs } = await siteOf({
      "README.md": "![](plain.svg) ![](active.svg)",
      "plain.svg": SVG,
      "active.svg": SVG.replace("/>", ' onload="alert(1)"/>'),
      "a.wdl": WDL,
    });
    expect(hrefs("index.html", "img")).toEqual([
      "./static/images/plain.svg",
      expect.stringMatching(/^data:image\/svg\+xml;base64,/),
    ]);
  });

  it("is shown as it is written if it is nested too deeply", async () => {
    const { texts, log } = await siteOf({ "README.md": `${">".repeat(8000)} a`, "a.wdl": WDL });
    expect(texts("index.html", "article pre")[0]).toMatch(/^>+ a$/);
    expect(log).toEqual([expect.stringContaining("nested too deeply")]);
  });
});

describe("a user's text", () => {
  const MARKUP = [
    "<script>alert(1)</script>",
    '<img src=x onerror="alert(1)">',
    "[a](javascript:alert(1))",
    '<a href="java&#1;script:alert(1)">a</a>',
    '<a href=" JaVa\tScript:alert(1)">a</a>',
    "<javascript:alert(1)>",
    "javascript:alert(1)",
    'https://example.org/"onclick="alert(1)',
    '"><svg onload=alert(1)>',
    "</title></pre><iframe src=//example.org>",
    "![a](data:text/html,x)",
    '<p id="content" style="background:url(//example.org)">',
    "\x01<b>",
  ];

  it.each(MARKUP)("stays text, wherever %j stands", async (text) => {
    const string = JSON.stringify(text);
    const keys = "description help warning deprecated external_help name category group other";
    const entries = keys.split(" ").map((key) => `${key}: ${string}`);
    const name = text.replace(/[/\t]/g, "");
    const { root, status, texts, select } = await siteOf(
      {
        "README.md": `${text}\n\n# ${text}\n\n\`\`\`sh\n${text}\n\`\`\`\n\n\`\`\`${text}\nx\n\`\`\``,
        [`${name}/${name}.wdl`]: WDL,
        "a.wdl": `## ${text}\nversion 1.1\nimport ${string} as i
          task t { input { String s = ${string} } command <<< ${text} >>> runtime { x: ${string} } }
          workflow w {
            meta { ${entries.join(" ")} list: [${string}] }
            parameter_meta { s: { ${entries.join(", ")} } }
            input { String s = ${string} }
            if (s == ${string}) { call t }
          }`,
      },
      { title: text },
    );
    expect([status, faultsOf(root)]).toEqual([0, []]);
    expect(texts("index.html", ".brand")).toEqual([text.replace("\x01", "\uFFFD")]);
    expect(select("index.html", "#content, [style]")).toHaveLength(1);
  });

  it("keeps what only looks like a tag", async () => {
    const { texts } = await siteOf({
      "a.wdl":
        'version 1.1 task t { meta { description: "Makes <prefix>.bam <b>now</b>." } command {} }',
    });
    expect(texts("a/task.t.html", ".lead, .lead b")).toEqual(["Makes <prefix>.bam now.", "now"]);
  });
});

it("the short way for plain lines agrees with the parser", () => {
  const pieces = [
    ..."ab1 `_.,:;()!?'\"/%+=>-*<&[\\#~@\n\té",
    "www",
    "http",
    "://",
    " ",
    "`c`",
    "``",
  ];
  const strip = (tree) =>
    JSON.stringify(tree, (key, value) => (/position|data/.test(key) ? undefined : value));
  const line = fc
    .array(fc.constantFrom(...pieces), { maxLength: 9 })
    .map((parts) => parts.join(""));
  let plain = 0;
  fc.assert(
    fc.property(fc.constantFrom("a", "`", "(", ""), line, (first, rest) => {
      const tree = parsePlainLine(first + rest);
      if (!tree) return;
      plain++;
      expect(JSON.parse(strip(tree))).toEqual(JSON.parse(strip(parseMarkdown(first + rest))));
    }),
    { seed: 9, numRuns: 6000 },
  );
  expect(plain).toBeGreaterThan(500);
});
