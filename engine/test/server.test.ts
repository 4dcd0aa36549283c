import fc from "fast-check";
import { expect, it } from "vitest";
import { Allowlist } from "../src/server/allowlist.js";
import { exposureOf, inputExposureOf } from "../src/server/guards.js";
import { InputAllowlist } from "../src/server/input-allowlist.js";

it.each([
  ["https://code.example/lab/a.wdl", true],
  ["https://CODE.example:443/lab/deep/a.wdl?ref=main", true],
  ["https://whole.example/a%2Fb.wdl", true],
  ["https://whole.example.test/a.wdl", false],
  ["https://whole.example:8443/a.wdl", false],
  ["http://whole.example/a.wdl", false],
  ["https://code.example/laboratory/a.wdl", false],
  ["https://code.example/lab/%2e%2e/a.wdl", false],
  ["https://code.example/lab/..;/a.wdl", false],
  ["/lab/a.wdl", false],
])("%s is allowed: %s", (location, isAllowed) => {
  const allowlist = new Allowlist([], ["https://code.example/lab/", "https://whole.example"], "/");
  expect(allowlist.has(location)).toBe(isAllowed);
});

it("listening beyond loopback without a token gets a warning", () => {
  const addresses = ["127.0.0.1", "::1", "0.0.0.0", "::", "192.0.2.1"];
  expect(addresses.filter((address) => exposureOf(address, false))).toEqual(addresses.slice(2));
  expect(addresses.filter((address) => exposureOf(address, true))).toEqual([]);
});

it("listening beyond loopback gets a warning for each missing list of inputs", () => {
  const flagsAt = (address: string, lists = {}) =>
    inputExposureOf(address, lists).map((warning) => /--[\w-]+/.exec(warning)[0]);
  expect(flagsAt("0.0.0.0")).toEqual(["--allowed-input-paths", "--allowed-input-urls"]);
  expect(flagsAt("::", { inputPaths: ["/data"] })).toEqual(["--allowed-input-urls"]);
  expect(flagsAt("::", { inputPaths: [], inputUrls: [] })).toEqual([]);
  expect([flagsAt("127.0.0.1"), flagsAt("::1")]).toEqual([[], []]);
});

const policyOf = (inputUrls?: string[]) => new InputAllowlist({ inputUrls }, "/").urlPolicy;

it.each([
  ["gs://lab/public/a.bam", true],
  ["GS://lab/public/deep/a..b.bam", true],
  ["gs://lab/public", true],
  ["s3://reads/a.bam", true],
  ["https://data.example/ref/a.fa?signature=1", true],
  ["gs://lab/public-not/a.bam", false],
  ["gs://lab/PUBLIC/a.bam", false],
  ["gs://lab", false],
  ["s3://lab/public/a.bam", false],
  ["s3://reads-private/a.bam", false],
  ["s3://reads.other/a.bam", false],
  ["s3://reads@other/a.bam", false],
  ["s3://reads/../other/a.bam", false],
  ["gs://lab/public/%2E%2e/a.bam", false],
  ["gs://lab/public/..%2fa.bam", false],
  ["gs://lab/public/..\\a.bam", false],
  ["gs://lab/public/.\t./a.bam", false],
  ["https://data.example/ref/../a.fa", false],
  ["ftp://data.example/ref/a.fa", false],
])("the input %j is allowed, with credentials: %s", (url, isAllowed) => {
  const policy = policyOf(["gs://lab/public/", "s3://reads", "https://data.example/ref"]);
  expect([policy.allows(url), policy.allowsCredentials(url)]).toEqual([isAllowed, isAllowed]);
});

it("without a list every URL is allowed but gets no credentials, and an empty list allows none", () => {
  const url = "gs://lab/a.bam";
  expect([policyOf().allows(url), policyOf().allowsCredentials(url)]).toEqual([true, false]);
  expect(policyOf([]).allows(url)).toBe(false);
});

it("an allowed cloud URL stays below its prefix when an HTTP client normalizes it", () => {
  const policy = policyOf(["gs://lab/public/"]);
  const piece = fc.constantFrom(".", "..", "/", "\\", "%2e", "%2F", "?", "#", " ", "\t", "a");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
      const name = `lab/public/${pieces.join("")}`;
      fc.pre(policy.allows(`gs://${name}`));
      expect(new URL(`http://storage.example/${name}`).pathname).toMatch(/^\/lab\/public\//);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

it.each(["gs://", "gs://lab-*", "s3://reads/*", "s3://reads/../a", "ftp://host/", "/data"])(
  "%s is refused as a prefix",
  (prefix) => expect(() => policyOf([prefix])).toThrow("an allowed input URL is written like"),
);
