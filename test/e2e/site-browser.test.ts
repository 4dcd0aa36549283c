import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { filesIn } from "../../doc/test/site.js";
import { hasBrowser, openPage } from "../browser.js";
import { ROOT, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

const WORKFLOW = "read_stats/workflow.read_stats.html";
const PHONE = { viewport: { width: 360, height: 700 } };
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

function exampleSite(files = {}) {
  const cwd = folderWith(files);
  cpSync(join(ROOT, "examples/read-stats"), cwd, { recursive: true });
  expect(wdlLint(cwd, ["doc"]).status).toBe(0);
  return { root: join(cwd, "docs"), base: `${pathToFileURL(cwd).href}/docs/` };
}

/** Serves a folder under a sub-path, and nothing else. */
async function serve(root: string) {
  const files = new Map(filesIn(root).map((name) => [`/lab/wdl/${name}`, join(root, name)]));
  const server = createServer(({ url = "" }, response) => {
    const path = files.get(url);
    if (!path) return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(path)] }).end(readFileSync(path));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/lab/wdl/`;
}

describe.skipIf(!hasBrowser)("the site in a browser", () => {
  it.each(["file", "http"])("is searched and navigated over %s", async (scheme) => {
    const site = exampleSite();
    const base = scheme === "file" ? site.base : await serve(site.root);
    const { page, faults } = await openPage();
    const search = async (key: string, query: string) => {
      await page.keyboard.press(key);
      await page.keyboard.type(query);
      await page.getByRole("option").first().waitFor();
    };
    await page.goto(`${base}index.html`);
    await search("/", "read_sta");
    await page.keyboard.press("Enter");
    await page.waitForURL(base + WORKFLOW);

    await page.locator(".diagram a", { hasText: "measure_reads" }).hover();
    expect(await page.locator(".arrow.lit").count()).toBe(1);
    await page.locator(".diagram a", { hasText: "measure_reads" }).click();
    await page.waitForURL(`${base}tasks/task.measure_reads.html`);

    await search("Control+k", "min_reads");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${base}${WORKFLOW}#input-min_reads`);
    await page.locator("#input-samples").getByRole("link", { name: "Sample", exact: true }).click();
    await page.getByRole("link", { name: "Source" }).click();
    await page.waitForURL(`${base}structs/source.html#L3`);
    expect(await page.locator(":target").textContent()).toContain("struct Sample");
    expect(faults).toEqual([]);
  });

  it("finds by parts of names, by words and despite a slip, and shows hits as text", async () => {
    const { base } = exampleSite({
      "x.wdl": 'version 1.1 task FlagStat { meta { description: "`<img src=x>`" } command {} }',
    });
    const { page, faults } = await openPage();
    await page.goto(`${base}index.html`);
    await page.getByRole("button", { name: "Search" }).click();
    await page.getByText("to choose").waitFor();
    const chosen = page.locator("[aria-selected=true] b");
    const queries = {
      sorted: "write_table",
      tabel: "write_table",
      sample: "Sample",
      lagst: "FlagStat",
    };
    for (const [query, name] of Object.entries(queries)) {
      await page.getByRole("combobox").fill(query);
      expect(await chosen.textContent()).toBe(name);
    }
    expect(await page.getByRole("option").textContent()).toContain("<img src=x>");
    await page.getByRole("combobox").fill("reads");
    await page.keyboard.press("ArrowDown");
    expect(await chosen.textContent()).toBe(await page.locator("#hit-1 b").textContent());
    await page.getByRole("combobox").fill("zzzz");
    expect(await page.getByRole("status").textContent()).toContain("Nothing matches");
    await page.keyboard.press("Escape");
    expect([await page.getByRole("dialog").count(), faults]).toEqual([0, []]);
  });

  it("follows the system's theme until the reader chooses, and copies the template", async () => {
    const base = await serve(exampleSite().root);
    const permissions = ["clipboard-read", "clipboard-write"];
    const { page, faults } = await openPage({ colorScheme: "dark", permissions });
    const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    await page.goto(`${base}index.html`);
    expect(await background()).toBe("rgb(17, 21, 28)");
    await page.getByRole("button", { name: /light and dark/ }).click();
    await page.goto(base + WORKFLOW);
    expect(await background()).toBe("rgb(255, 255, 255)");
    await page.getByRole("button", { name: "Copy" }).click();
    await page.getByText("Copied").waitFor();
    expect(JSON.parse(await page.evaluate("navigator.clipboard.readText()"))).toEqual({
      "read_stats.samples": [{ name: "<String>", fastq: "<File>" }],
    });
    expect(faults).toEqual([]);
  });

  it("is read on a phone without JavaScript", async () => {
    const { base } = exampleSite();
    const { page, faults } = await openPage({ ...PHONE, javaScriptEnabled: false });
    await page.goto(`${base}index.html`);
    expect(await page.getByRole("button").count()).toBe(1);
    expect(await page.locator(".sidebar").isVisible()).toBe(false);
    await page.getByRole("button", { name: "Contents" }).click();
    await page.locator(".sidebar").getByRole("link", { name: "read_stats", exact: true }).click();
    expect(await page.locator(".diagram svg").isVisible()).toBe(true);
    expect(await page.getByText("The samples to measure.").isVisible()).toBe(true);
    expect(faults).toEqual([]);
  });

  it("has no page wider than a phone, and enlarges a wide diagram", async () => {
    const long = "x".repeat(90);
    const calls = [..."abc"].map((name) => `call t${long} as ${name}${long}`);
    const { root, base } = exampleSite({
      [`${long}.wdl`]: `## ${long}\nversion 1.1 task t${long} { command { ${long} } }
        workflow wide { meta { ${long}: "${long}" } input { String ${long} = "${long}" } ${calls.join(" ")} }`,
    });
    const { page, faults } = await openPage(PHONE);
    const pages = filesIn(root).filter((name) => name.endsWith(".html"));
    for (const name of pages) {
      await page.goto(base + name);
      expect([name, await page.evaluate("document.documentElement.scrollWidth")]).toEqual([
        name,
        360,
      ]);
    }
    await page.goto(base + pages.find((name) => name.includes("workflow.wide")));
    await page.getByRole("button", { name: "Enlarge" }).click();
    expect(await page.locator(".diagram").boundingBox()).toMatchObject(PHONE.viewport);
    expect(faults).toEqual([]);
  });

  it("would not run a script that came into a page", async () => {
    const { root, base } = exampleSite();
    const path = join(root, "index.html");
    writeFileSync(path, `${readFileSync(path, "utf8")}<script>window.ran = true</script>`);
    const { page, faults } = await openPage();
    await page.goto(`${base}index.html`);
    expect(await page.evaluate("window.ran")).toBeUndefined();
    expect(faults).toEqual([expect.stringContaining("Content Security Policy")]);
  });
});
