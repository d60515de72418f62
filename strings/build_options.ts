/**
 * The option that chooses the allocator for a new string.
 *
 * @module
 */

import type { Allocator } from "../memory/allocator.ts";

/** Options for the functions that make a new string. */
export interface BuildOptions {
  /**
   * Where the result is allocated; the caller frees it there. Without one the
   * result is an ordinary garbage-collected array.
   */
  allocator?: Allocator;
}

/**
 * A new string made with options of type `O`. Without an allocator it lies in a
 * plain `ArrayBuffer`, as `Blob` and `fetch` require.
 */
export type Built<O> = "allocator" extends keyof O ? Uint8Array
  : Uint8Array<ArrayBuffer>;
