import { deepStrictEqual, rejects, throws } from "node:assert";
import { readFileSync } from "node:fs";
import { format as formatBytes } from "@std/fmt/bytes";
import { format as formatDuration } from "@std/fmt/duration";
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

describe("the formatters", () => {
  it("give sizes and durations", () => {
    deepStrictEqual([0, 999, 1337, 2_500_000].map((n) => formatBytes(n)), [
      "0 B",
      "999 B",
      "1.34 kB",
      "2.5 MB",
    ]);
    deepStrictEqual(
      formatDuration(3_661_000, { ignoreZero: true }),
      "1h 1m 1s",
    );
  });
});

describe("the two package files", () => {
  it("agree on the version and the subpaths", () => {
    const [deno, npm] = ["deno.json", "package.json"].map((path) => {
      const { name, version, exports } = JSON.parse(readFileSync(path, "utf8"));
      return [name, version, Object.keys(exports)];
    });
    deepStrictEqual(npm, deno);
  });
});

describe("the two import maps", () => {
  const [config, compat] = ["deno.json", "tests/compat/import_map.json"].map((
    path,
  ) => JSON.parse(readFileSync(path, "utf8")));

  it("pin the same npm packages", () => {
    deepStrictEqual(compat.scopes["../../"], config.scopes["./"]);
  });

  it("leave `deno task` nothing to download before the demo", () => {
    const eager = Object.values(config.imports).filter((target) =>
      target.startsWith("npm:")
    );
    deepStrictEqual([eager, config.lock], [[], false]);
  });
});

describe("the package files of the library's folders", () => {
  it("say what the root's says of its modules", () => {
    const read = (dir) =>
      JSON.parse(readFileSync(`${dir}/package.json`, "utf8"));
    const { type, sideEffects } = read(".");
    for (
      const dir of "internal bits memory strings collections io".split(" ")
    ) {
      deepStrictEqual(read(dir), { type, sideEffects }, dir);
    }
  });
});
