/**
 * Copying into an array or a typed array that may have to grow.
 *
 * @module
 */

import {
  checkAttached,
  checkInteger,
  checkObject,
  checkSize,
  checkType,
  isTypedArray,
  wrongType,
} from "../internal/guards.ts";
import { checkRoom } from "../internal/max_items.ts";

/** An array or a typed array. */
export interface WritableArray {
  /** The number of slots. */
  readonly length: number;
  /** The slots. */
  [index: number]: unknown;
}

/** Options for {@linkcode arrayCopy}. */
export interface ArrayCopyOptions {
  /** How many slots of the target are in use. The default is all of them. */
  size?: number;
  /** Whether the copy may go past the target's length. The default is `false`. */
  grow?: boolean;
}

interface TypedArray extends WritableArray {
  set(source: ArrayLike<unknown>, offset?: number): void;
  at(index: number): unknown;
}

/**
 * Copies `source` into `target` from `index` on; the two may overlap. Returns
 * the new size, and the array that holds the result. That is `target` unless a
 * typed array had to grow; then it is a new one, at least twice as long. A copy
 * that does not fit throws, and changes nothing.
 *
 * @example
 * ```ts
 * import { arrayCopy } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const { array, size } = arrayCopy(Int32Array.of(1, 2), 2, [3], { grow: true });
 * assertEquals(array.subarray(0, size), Int32Array.of(1, 2, 3));
 * ```
 */
export function arrayCopy<A extends WritableArray>(
  target: A,
  index: number,
  source: ArrayLike<A[number]>,
  options: ArrayCopyOptions = {},
): { array: A; size: number } {
  checkArray(target, "the target");
  checkArray(source, "the source");
  checkSize(index, "copy", "index");
  checkObject(options, "copy", "options");
  const { size = target.length, grow = false } = options;
  checkInteger(size, 0, target.length, "copy", "size");
  checkType(grow, "boolean", "copy", "grow");
  const end = index + source.length;
  if (end > target.length && !grow) {
    throw new RangeError(
      `Cannot copy up to index ${end}: the target has ${target.length} slots and may not grow`,
    );
  }
  const array = Array.isArray(target)
    ? copyIntoArray(target, index, source)
    : copyIntoTyped(target as WritableArray as TypedArray, index, source);
  return { array: array as WritableArray as A, size: Math.max(size, end) };
}

function checkArray(value: unknown, name: string): void {
  if (isTypedArray(value)) {
    checkAttached(value, "copy", name);
  } else if (!Array.isArray(value)) {
    throw wrongType("copy", name, "an array or typed array", value);
  }
}

function copyIntoArray(
  target: unknown[],
  index: number,
  source: ArrayLike<unknown>,
): unknown[] {
  const { length } = source;
  if (index + length > target.length) checkRoom(index + length, "copy");
  while (target.length < index + length) target.push(undefined);
  // Backwards, because the source may be the target itself.
  for (let i = length - 1; i >= 0; i--) target[index + i] = source[i];
  return target;
}

function copyIntoTyped(
  target: TypedArray,
  index: number,
  source: ArrayLike<unknown>,
): TypedArray {
  // A Node Buffer's constructor is deprecated, and its `from` and `alloc` are not.
  const type = target.constructor as {
    new (from: unknown): TypedArray;
    alloc?(length: number): TypedArray;
  };
  const create = (length: number) => type.alloc?.(length) ?? new type(length);
  let items = source;
  if (Array.isArray(source)) {
    // Converted first, so that an item of the wrong type changes nothing.
    items = create(source.length);
    (items as TypedArray).set(source);
  }
  let array = target;
  if (index + items.length > target.length) {
    array = create(Math.max(index + items.length, 2 * target.length));
    array.set(target);
  }
  array.set(items, index);
  return array;
}
