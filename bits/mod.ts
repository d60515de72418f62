/**
 * Fixed-width words, bit sets, bit streams and number helpers.
 *
 * - {@linkcode u8}, {@linkcode u16}, {@linkcode u32} and {@linkcode u64} count, rotate
 *   and pack the bits of one word.
 * - {@linkcode BitSet} is a set of small integers, with one bit for each.
 * - {@linkcode BitReader} and {@linkcode BitWriter} read and write fields that are
 *   not whole bytes.
 * - {@linkcode alignUp}, {@linkcode clamp} and {@linkcode nextUp} work on numbers.
 *
 * ```ts
 * import { BitReader, BitSet, u32 } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * const header = new BitReader(Uint8Array.of(0x45));
 * assertEquals([header.read(4), header.read(4)], [4, 5]);
 * assertEquals(u32.popcount(0xff00), 8);
 * assertEquals(new BitSet(64).setRange(8, 3).toArray(), [8, 9, 10]);
 * ```
 *
 * @module
 */

export * from "./align.ts";
export * from "./arithmetic.ts";
export * from "./bit_order_options.ts";
export * from "./bit_reader.ts";
export * from "./bit_set.ts";
export * from "./bit_writer.ts";
export * from "./floats.ts";
export * from "./invariant.ts";
export * from "./word.ts";
export * from "./words.ts";
export * from "../internal/end_of_data_error.ts";
