import { deepStrictEqual, rejects, throws } from "node:assert";
import { readFileSync } from "node:fs";
import { describe, it } from "@std/testing/bdd";
import {
  assert,
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";

const raise = () => {
  throw new RangeError("too far");
};

describe("the assertions", () => {
  const failures = {
    "a falsy value": () => assert(0),
    "different contents": () => assertEquals([1, [2]], [1, [3]]),
    "different types": () => assertEquals(1, "1"),
    "different classes": () => assertEquals(Uint8Array.of(1), Int8Array.of(1)),
    "equal values": () => assertNotEquals([1], [1]),
    "a copy for the thing itself": () => assertStrictEquals([], []),
    "text that does not match": () => assertMatch("abc", /d/),
    "no error": () => assertThrows(() => {}),
    "another error class": () => assertThrows(raise, TypeError),
    "another message": () => assertThrows(raise, RangeError, "too near"),
  };
  for (const [name, failure] of Object.entries(failures)) {
    it(`fail on ${name}`, () => throws(failure, { name: "AssertionError" }));
  }

  it("fail on a promise that resolves, another error, or a throw", async () => {
    const reject = () => Promise.resolve().then(raise);
    await rejects(assertRejects(() => Promise.resolve()));
    await rejects(assertRejects(reject, TypeError));
    await rejects(assertRejects(reject, RangeError, "too near"));
    await rejects(assertRejects(raise, RangeError));
  });
});

describe("the two import maps", () => {
  it("pin the same npm packages", () => {
    const packages = (path) =>
      Object.entries(JSON.parse(readFileSync(path, "utf8")).imports)
        .filter(([, target]) => target.startsWith("npm:"));
    deepStrictEqual(
      packages("tests/compat/import_map.json"),
      packages("deno.json"),
    );
  });
});
