/**
 * Ordering byte strings, for sorting.
 *
 * @module
 */

import { leftOperand, order, rightOperand } from "./_order.ts";
import type { BytesLike } from "./bytes_like.ts";

/**
 * Orders by unsigned bytes, with a prefix first. For UTF-8 that is the order of
 * code points.
 *
 * @example
 * ```ts
 * import { compare } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["b", "ab", "a"].sort(compare), ["a", "ab", "b"]);
 * ```
 */
export function compare(a: BytesLike, b: BytesLike): -1 | 0 | 1 {
  return order(leftOperand(a), rightOperand(b), false);
}

/**
 * As {@linkcode compare}, with ASCII letters taken as lower case.
 *
 * @example
 * ```ts
 * import { compareIgnoreCase } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["B", "a"].sort(compareIgnoreCase), ["a", "B"]);
 * ```
 */
export function compareIgnoreCase(a: BytesLike, b: BytesLike): -1 | 0 | 1 {
  return order(leftOperand(a), rightOperand(b), true);
}

/**
 * Orders by length, and strings of one length as {@linkcode compare} does.
 *
 * @example
 * ```ts
 * import { compareShortlex } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["10", "9"].sort(compareShortlex), ["9", "10"]);
 * ```
 */
export function compareShortlex(a: BytesLike, b: BytesLike): -1 | 0 | 1 {
  const x = leftOperand(a);
  const y = rightOperand(b);
  if (x.length === y.length) return order(x, y, false);
  return x.length < y.length ? -1 : 1;
}
