import { describe } from "../../internal/describe.ts";

/** One type of field. Its methods trust that the array holds the field. */
export interface Codec {
  readonly size: number;
  readonly align: number;
  /** How many levels of arrays, structs and unions it has. */
  readonly depth: number;
  /** How many values a read makes, nested ones included. Without it, one. */
  readonly values?: number;
  /** The fields of a struct or union, by name. */
  readonly fields?: ReadonlyMap<string, Field>;
  /** The items of an array. */
  readonly items?: { readonly codec: Codec; readonly count: number };
  read(bytes: Uint8Array, at: number): unknown;
  /** Writes all the bytes but a struct's padding, or stops at a misfit. */
  write(bytes: Uint8Array, at: number, value: unknown): Misfit | undefined;
}

/** A field, and where it lies in its struct or union. */
export interface Field {
  readonly name: string;
  readonly offset: number;
  readonly codec: Codec;
}

/** Why a value cannot be written. */
export interface Misfit {
  readonly type: typeof TypeError | typeof RangeError;
  readonly expected: string;
  readonly actual: string;
  /** Where it lies, such as `.at.x`. Each enclosing codec adds its part. */
  readonly path: string;
}

/** The misfit for a value of the wrong type. */
export function wrongKind(
  expected: string,
  value: unknown,
  actual: string = describe(value),
): Misfit {
  return { type: TypeError, expected, actual, path: "" };
}

/** The misfit for a value that its field cannot hold. */
export function outOfRange(expected: string, actual: string): Misfit {
  return { type: RangeError, expected, actual, path: "" };
}

/** `misfit`, as seen from the codec that encloses it at `step`. */
export function within(step: string, misfit: Misfit): Misfit {
  return { ...misfit, path: step + misfit.path };
}
