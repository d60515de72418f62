import { viewOf } from "./view_of.ts";

/** Up to this many bytes, a loop copies faster than a view and `set`. */
const COPY_LOOP_MAX = 32;

/**
 * Copies `source` from `start` to `end` into `out` at `at`, and returns the
 * index after the copy. The two ranges must not overlap.
 */
export function copyBytes(
  out: Uint8Array,
  at: number,
  source: Uint8Array,
  start: number,
  end: number,
): number {
  if (end - start <= COPY_LOOP_MAX) {
    for (let i = start; i < end; i++) out[at++] = source[i];
    return at;
  }
  out.set(
    end - start === source.length ? source : viewOf(source, start, end),
    at,
  );
  return at + end - start;
}
