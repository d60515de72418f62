// Argument checks. `action` completes "Cannot …", and `name` names the
// argument. Each check keeps its message out of line, so that engines inline it.

import { describe } from "./describe.ts";

/** The error for an argument that is not of the `expected` kind. */
export function wrongType(
  action: string,
  name: string,
  expected: string,
  value: unknown,
): TypeError {
  return new TypeError(
    `Cannot ${action}: ${name} must be ${expected}, got ${describe(value)}`,
  );
}

/** The error for a value that is not an integer from `min` to `max`. */
export function badInteger(
  value: unknown,
  min: number,
  max: number,
  action: string,
  name: string,
): Error {
  if (typeof value !== "number") {
    return wrongType(action, name, "a number", value);
  }
  return new RangeError(
    `Cannot ${action}: ${name} must be an integer from ${min} to ${max}, got ${value}`,
  );
}

/** The error for using `what`, such as "the buffer", after its disposal. */
export function disposedError(action: string, what: string): TypeError {
  return new TypeError(`Cannot ${action}: ${what} has been disposed`);
}

/** Requires an integer from `min` to `max`, both included. */
export function checkInteger(
  value: number,
  min: number,
  max: number,
  action: string,
  name: string,
): void {
  if (!(Number.isInteger(value) && value >= min && value <= max)) {
    throw badInteger(value, min, max, action, name);
  }
}

/** Requires a safe integer that is not negative. */
export function checkSize(value: number, action: string, name: string): void {
  checkInteger(value, 0, Number.MAX_SAFE_INTEGER, action, name);
}

/** Requires a safe integer of either sign. */
export function checkSigned(value: number, action: string, name: string): void {
  const max = Number.MAX_SAFE_INTEGER;
  checkInteger(value, -max, max, action, name);
}

/** Requires a safe integer of at least `min`, or `Infinity` for no limit. */
export function checkLimit(
  value: number,
  min: number,
  action: string,
  name: string,
): void {
  if (value === Infinity) return;
  checkInteger(value, min, Number.MAX_SAFE_INTEGER, action, name);
}

/** Requires a power of two up to 2^31. */
export function checkAlignment(value: number, action: string): void {
  checkType(value, "number", action, "the alignment");
  if (!(value >>> 0 === value && value > 0 && (value & value - 1) === 0)) {
    throw new RangeError(
      `Cannot ${action}: the alignment must be a power of two up to 2^31, got ${value}`,
    );
  }
}

/** Requires a value whose `typeof` is `type`. */
export function checkType(
  value: unknown,
  type: "bigint" | "boolean" | "function" | "number" | "string",
  action: string,
  name: string,
): void {
  // deno-lint-ignore valid-typeof
  if (typeof value !== type) throw wrongType(action, name, `a ${type}`, value);
}

/** Requires a number or a bigint. */
export function checkNumeric(
  value: unknown,
  action: string,
  name: string,
): void {
  if (typeof value !== "number" && typeof value !== "bigint") {
    throw wrongType(action, name, "a number or bigint", value);
  }
}

/** Requires an object, such as a set of options. */
export function checkObject(
  value: unknown,
  action: string,
  name: string,
): void {
  if (typeof value !== "object" || value === null) {
    throw wrongType(action, name, "an object", value);
  }
}

/** Whether `value` is text, an array, or anything that holds bytes. */
export function isData(value: unknown): boolean {
  const { slice, bytes } = Object(value);
  return typeof slice === "function" || typeof bytes === "function" ||
    ArrayBuffer.isView(value);
}

/**
 * Refuses data given to a constructor that takes only options, and would ignore it.
 * `instead` names the member that takes the data.
 */
export function checkNotData(
  options: unknown,
  action: string,
  instead: string,
): void {
  if (!isData(options)) return;
  throw wrongType(
    action,
    "the argument",
    `options (give data to ${instead})`,
    options,
  );
}

/** Requires something that `for…of` can walk. */
export function checkIterable(
  value: unknown,
  action: string,
  name: string,
): void {
  if (typeof (value as Iterable<unknown>)?.[Symbol.iterator] !== "function") {
    throw wrongType(action, name, "iterable", value);
  }
}

/** Requires that a search for a zero byte gave -1, since C would stop reading there. */
export function checkNoZeroByte(index: number): void {
  if (index >= 0) {
    throw new RangeError(
      `Cannot make a C string: the input has a zero byte at index ${index}`,
    );
  }
}

/** Requires an allocator, or `undefined` for garbage-collected memory. */
export function checkAllocator(value: unknown, action: string): void {
  if (value === undefined) return;
  const { alloc, realloc, free } = Object(value);
  if ([alloc, realloc, free].some((method) => typeof method !== "function")) {
    throw wrongType(action, "allocator", "an Allocator", value);
  }
}

/** Whether `value` is a `Uint8Array`, from this realm or another. */
export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) &&
      (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array");
}

/**
 * Whether `value` is a typed array of any kind. `length` tells one from a `DataView`,
 * which on Bun has a `BYTES_PER_ELEMENT` too.
 */
export function isTypedArray(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && "length" in value;
}

/** Requires a `Uint8Array` whose memory is still there. */
export function checkBytes(
  value: unknown,
  action: string,
  name: string,
): asserts value is Uint8Array {
  if (!isBytes(value)) throw wrongType(action, name, "a Uint8Array", value);
  if (value.byteLength === 0) checkAttached(value, action, name);
}

/** Any typed array. */
type View = { readonly byteLength: number; at(index: number): unknown };

/**
 * Whether a view's buffer was detached, or shrank from under it. Every such test
 * goes by `byteLength`: on Node 20 and 22, optimised code that has met resizable
 * memory gives a detached view its old `length`.
 */
export function isDetached(view: View): boolean {
  if (view.byteLength !== 0) return false;
  try {
    view.at(0);
    return false;
  } catch {
    return true;
  }
}

/** Refuses a view that only looks empty because its memory is gone. */
export function checkAttached(view: View, action: string, name: string): void {
  if (isDetached(view)) {
    throw new TypeError(
      `Cannot ${action}: ${name} is detached (its memory grew, shrank or was transferred)`,
    );
  }
}
