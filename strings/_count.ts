import type { Probes } from "./_probes.ts";
import { search } from "./_search.ts";
import { SCRATCH_CHUNK, searchKernel } from "./_search_kernel.ts";

/** The bytes given to one call in place, which keeps its count in 31 bits. */
const IN_PLACE_CHUNK = 0x40000000;

/** From this many bytes on, the kernel counts one byte value faster. */
const VECTOR_COUNT_FROM = 128;

/** The number of matches that do not overlap. The needle is not empty. */
export function countMatches(
  haystack: Uint8Array,
  needle: Uint8Array,
  ignoreCase: boolean,
  probes?: Probes,
): number {
  if (needle.length === 1 && !ignoreCase) return countByte(haystack, needle[0]);
  let total = 0;
  search(haystack, needle, 0, 1, ignoreCase, () => ++total > 0, probes);
  return total;
}

function countByte(haystack: Uint8Array, byte: number): number {
  const vectorEnd =
    haystack.length >= VECTOR_COUNT_FROM && searchKernel.scratch() !== undefined
      ? haystack.length - haystack.length % 64
      : 0;
  let total = vectorEnd === 0 ? 0 : countBlocks(haystack, vectorEnd, byte);
  for (let i = vectorEnd; i < haystack.length; i++) {
    if (haystack[i] === byte) total++;
  }
  return total;
}

function countBlocks(haystack: Uint8Array, end: number, byte: number): number {
  const scratch = searchKernel.scratch()!;
  const inPlace = searchKernel.inPlace(haystack.buffer);
  const chunk = inPlace === undefined ? SCRATCH_CHUNK : IN_PLACE_CHUNK;
  let total = 0;
  for (let at = 0; at < end; at += chunk) {
    const size = Math.min(chunk, end - at);
    if (inPlace === undefined) {
      scratch.bytes.set(haystack.subarray(at, at + size));
      total += scratch.exports.count(0, size / 64, byte);
    } else total += inPlace.count(haystack.byteOffset + at, size / 64, byte);
  }
  return total;
}
