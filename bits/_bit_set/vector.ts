// Runs the kernels of `kernels.wat` over whole blocks of words.

import { Kernel } from "../../internal/kernel.ts";
import { WASM } from "./kernels_wasm.ts";

/** How two bits combine. */
export type Operator = "and" | "or" | "xor" | "andNot";

interface BitExports
  extends Record<Operator, (a: number, b: number, blocks: number) => void> {
  count(a: number, blocks: number): number;
  countAnd(a: number, b: number, blocks: number): number;
  decode(a: number, blocks: number, first: number, out: number): number;
}

const kernel = /* @__PURE__ */ new Kernel<BitExports>(WASM);

/**
 * From this many words on, the kernels take over. On 2^22 bits they count and
 * combine 2.5 to 9 times as fast as the plain loops, and list bits 1.7 to 4 times.
 */
const VECTOR_FROM = 128;
/** The kernels take blocks of 32 bytes. */
const BLOCK_WORDS = 8;
/** The words of each operand in scratch memory at once. Fewer would cost more calls. */
const SCRATCH_WORDS = 8192;
/** The words for one call in place. Their count of bits fits a kernel's signed result. */
const IN_PLACE_WORDS = 0x1000000;

/** The most words for one `vectorDecode`, so that its output fits scratch memory. */
export const DECODE_WORDS = 1024;

let scratchWords: Uint32Array | undefined;

/** How many of `count` words the kernels should take. The rest run plain. */
export function vectorWords(count: number): number {
  if (count < VECTOR_FROM) return 0;
  const scratch = kernel.scratch();
  if (scratch === undefined) return 0;
  scratchWords ??= new Uint32Array(scratch.bytes.buffer);
  return count - count % BLOCK_WORDS;
}

/**
 * Runs a kernel on the first `count` words of `a` and `b`, as given by
 * `vectorWords`. An operator combines `b` into `a`, and "countAnd" returns the
 * number of bits set in both. It works in place if both lie in one known memory,
 * where combining is three to four times as fast, and otherwise on copies.
 */
export function runKernel(
  name: Operator | "countAnd",
  a: Uint32Array,
  b: Uint32Array,
  count: number,
): number {
  // Counting one array has a kernel of its own, up to 2.5 times as fast.
  const run = (exports: BitExports, x: number, y: number, blocks: number) =>
    name === "countAnd" && x === y
      ? exports.count(x, blocks)
      : exports[name](x, y, blocks);
  const inPlace = a.buffer === b.buffer ? kernel.inPlace(a.buffer) : undefined;
  const { exports } = kernel.scratch()!;
  const scratch = scratchWords!;
  const chunk = inPlace === undefined ? SCRATCH_WORDS : IN_PLACE_WORDS;
  let total = 0;
  for (let at = 0; at < count; at += chunk) {
    const size = Math.min(chunk, count - at);
    const blocks = size / BLOCK_WORDS;
    if (inPlace !== undefined) {
      total +=
        run(inPlace, a.byteOffset + 4 * at, b.byteOffset + 4 * at, blocks) ?? 0;
      continue;
    }
    scratch.set(a.subarray(at, at + size));
    if (b !== a) scratch.set(b.subarray(at, at + size), SCRATCH_WORDS);
    total += run(exports, 0, b === a ? 0 : 4 * SCRATCH_WORDS, blocks) ?? 0;
    if (name !== "countAnd") a.set(scratch.subarray(0, size), at);
  }
  return total;
}

/** The set bits of `count` words from `start`, valid until a kernel runs again. */
export function vectorDecode(
  words: Uint32Array,
  start: number,
  count: number,
): Uint32Array {
  const scratch = scratchWords!;
  scratch.set(words.subarray(start, start + count));
  const end = kernel.scratch()!.exports.decode(
    0,
    count / BLOCK_WORDS,
    32 * start,
    4 * DECODE_WORDS,
  );
  return scratch.subarray(DECODE_WORDS, end / 4);
}
