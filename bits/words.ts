/**
 * Bit operations on unsigned words of 8, 16, 32 and 64 bits.
 *
 * @module
 */

import { bigintWord } from "./_bigint_word.ts";
import { numberWord } from "./_number_word.ts";
import type { Word } from "./word.ts";

/**
 * Operations on 8-bit words, which are numbers from 0 to 255.
 *
 * @example
 * ```ts
 * import { u8 } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(u8.rotateLeft(0b1000_0001, 1), 0b0000_0011);
 * ```
 */
export const u8: Word<number> = /* @__PURE__ */ numberWord(8);

/**
 * Operations on 16-bit words, which are numbers from 0 to 65,535.
 *
 * @example
 * ```ts
 * import { u16 } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(u16.of(-1), 0xffff);
 * ```
 */
export const u16: Word<number> = /* @__PURE__ */ numberWord(16);

/**
 * Operations on 32-bit words, which are numbers and never negative.
 *
 * @example
 * ```ts
 * import { u32 } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(u32.set(0, 31), 0x8000_0000);
 * ```
 */
export const u32: Word<number> = /* @__PURE__ */ numberWord(32);

/**
 * Operations on 64-bit words, which are bigints and never negative.
 *
 * @example
 * ```ts
 * import { u64 } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...u64.setBits(u64.mask(62, 2))], [62, 63]);
 * ```
 */
export const u64: Word<bigint> = /* @__PURE__ */ bigintWord();
