/**
 * Ready-made orders for sorting and for sorted maps.
 *
 * @module
 */

import { holdsBytes } from "../internal/bytes_of.ts";
import { describe } from "../internal/describe.ts";
import { checkType } from "../internal/guards.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import { compare } from "../strings/compare.ts";
import { isDate } from "./_container.ts";

/** Negative if `a` comes first, positive if `b` does, and 0 for a tie. */
export type Comparator<T> = (a: T, b: T) => number;

/**
 * The default order: numbers, bigints, booleans and dates by value, strings by
 * UTF-16 code unit, and bytes lexicographically. NaN, mixed types and other
 * values throw, since no container could keep them in order.
 *
 * @example
 * ```ts
 * import { ascending } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([10, 9, 1].sort(ascending), [1, 9, 10]);
 * ```
 */
export function ascending<T>(a: T, b: T): number {
  if (typeof a === "number" && typeof b === "number") {
    if (a < b) return -1;
    if (a > b) return 1;
    if (a === b) return 0;
    throw new RangeError(
      `Cannot order ${a} and ${b}: NaN has no place in an order`,
    );
  }
  if (typeof a === "string" && typeof b === "string") {
    return a === b ? 0 : a < b ? -1 : 1;
  }
  return orderOthers(a, b);
}

function orderOthers(a: unknown, b: unknown): number {
  if (
    typeof a === typeof b && (typeof a === "bigint" || typeof a === "boolean")
  ) {
    return a === b ? 0 : a < (b as typeof a) ? -1 : 1;
  }
  if (holdsBytes(a) && holdsBytes(b)) {
    return compare(a as BytesLike, b as BytesLike);
  }
  if (isDate(a) && isDate(b)) return ascending(a.getTime(), b.getTime());
  throw new TypeError(
    `Cannot order ${describe(a)} and ${
      describe(b)
    }: the default order takes one of numbers, bigints, strings, booleans, dates and bytes`,
  );
}

/**
 * The reverse of {@linkcode ascending}.
 *
 * @example
 * ```ts
 * import { descending } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["a", "b"].sort(descending), ["b", "a"]);
 * ```
 */
export function descending<T>(a: T, b: T): number {
  return ascending(b, a);
}

/**
 * Orders items by a key of theirs.
 *
 * @example
 * ```ts
 * import { compareBy } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["ccc", "a"].sort(compareBy((s) => s.length)), ["a", "ccc"]);
 * ```
 */
export function compareBy<T, K>(
  key: (item: T) => K,
  compare: Comparator<K> = ascending,
): Comparator<T> {
  checkType(key, "function", "make a comparator", "key");
  checkType(compare, "function", "make a comparator", "compare");
  return (a, b) => compare(key(a), key(b));
}

/**
 * Orders numbers, and takes those at most `epsilon` apart as equal. That is not
 * transitive, so it suits values that form clusters further apart.
 *
 * @example
 * ```ts
 * import { compareWithin } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(compareWithin(1e-9)(0.1 + 0.2, 0.3), 0);
 * ```
 */
export function compareWithin(epsilon: number): Comparator<number> {
  checkType(epsilon, "number", "make a comparator", "epsilon");
  if (!(epsilon >= 0)) {
    throw new RangeError(
      `Cannot make a comparator: epsilon must be at least 0, got ${epsilon}`,
    );
  }
  return (a, b) => {
    checkType(a, "number", "compare within epsilon", "each value");
    const order = ascending(a, b);
    return Math.abs(a - b) <= epsilon ? 0 : order;
  };
}
