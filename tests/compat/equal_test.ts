// The stand-in for `assertEquals`, judged by the real one where that is at hand.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ArrayList, ByteBuffer, HashMap, LinkedList } from "@plinth/core";
import { assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds } from "../support.ts";
import { equal } from "./equal.ts";

const REAL = "../shared/std/assert/equal.ts";
const needsStd = { ignore: !globalThis.Deno || !existsSync(REAL) };
const realEqual = async () =>
  (await import(pathToFileURL(resolve(REAL)).href)).equal;

class Hidden {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}

const MAKERS = [
  ...[0, -0, NaN, 1n, "0", null, undefined].map((value) => () => value),
  ...[0, -0, 1, NaN].flatMap((n) => [
    () => [n],
    () => ({ n }),
    () => Object.assign(Object.create(null), { n }),
    () => Object.defineProperty({}, "n", { value: n }),
    () => ({ [Symbol.for("n")]: n }),
    () => new Hidden(n),
    () => new Date(n),
    () => new RegExp(`${n}`),
    () => new URL(`file:///${n}`),
    () => Float64Array.of(n),
    () => Uint8Array.of(n),
    () => Uint8Array.of(n).buffer,
    () => new DataView(new ArrayBuffer(n || 0)),
    () => new Set([n]),
    () => new Set([[n]]),
    () => new Map([[1, [n]], [2, 0]]),
    () => new Map([[2, 0], [1, [n]]]),
    () => new Map([[[n], 1]]),
    () => new WeakRef([n]),
    () => new Error(`${n}`),
    () => new ArrayList([n]),
    () => new LinkedList([n]),
    () => new HashMap([[n, 1]]),
    () => new ByteBuffer({ capacity: n || 0 }),
  ]),
  () => [],
  () => new Array(2),
  () => [undefined],
  () => ({}),
  () => ({ n: undefined }),
  () => ({ m: undefined }),
  () => () => {},
];

describe("the stand-in for deep equality", () => {
  it("agrees with @std/assert on every pair of samples", needsStd, async () => {
    const real = await realEqual();
    for (const [i, first] of MAKERS.entries()) {
      for (const [j, second] of MAKERS.entries()) {
        const [a, b] = [first(), second()];
        assertStrictEquals(equal(a, b), real(a, b), `samples ${i} and ${j}`);
      }
    }
  });

  it("agrees with @std/assert on random values", needsStd, async () => {
    const real = await realEqual();
    const value = fc.anything({
      key: fc.constantFrom("a", "b"),
      values: [fc.constantFrom(0, -0, NaN, undefined)],
      maxKeys: 2,
      maxDepth: 2,
      withMap: true,
      withSet: true,
      withSparseArray: true,
    });
    holds(
      fc.property(value, value, (a, b) => equal(a, b) === real(a, b)),
      3000,
    );
  });
});
