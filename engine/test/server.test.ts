import { expect, it } from "vitest";
import { Allowlist } from "../src/server/allowlist.js";
import { exposureOf } from "../src/server/guards.js";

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
