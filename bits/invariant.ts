/**
 * An assertion for conditions that only a bug can break.
 *
 * @module
 */

/**
 * Thrown by {@linkcode invariant} when its condition does not hold.
 *
 * @example
 * ```ts
 * import { invariant, InvariantError } from "@plinth/core/bits";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => invariant(false, "no header"), InvariantError);
 * ```
 */
export class InvariantError extends Error {
  /** The name of the class. */
  override name = "InvariantError";
}

/**
 * Throws an {@linkcode InvariantError} with `message`, after `prefix` and a colon
 * if there is one, unless `condition` is truthy. It narrows types.
 *
 * @example
 * ```ts
 * import { invariant } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * const port = new Map([["http", 80]]).get("http");
 * invariant(port !== undefined, "the port is known", "config");
 * assertEquals(port + 1, 81);
 * ```
 */
export function invariant(
  condition: unknown,
  message: string,
  prefix?: string,
): asserts condition {
  if (!condition) {
    throw new InvariantError(
      prefix === undefined ? message : `${prefix}: ${message}`,
    );
  }
}
