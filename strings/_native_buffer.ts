// Node's `Buffer`, where the platform has it, compares at the speed of memcmp,
// and on some runtimes searches with wider vectors than WebAssembly has.

interface NativeBuffer {
  compare(a: Uint8Array, b: Uint8Array): number;
  prototype: {
    indexOf(
      this: Uint8Array,
      needle: Uint8Array | number,
      from: number,
    ): number;
  };
}

/** `Buffer` takes positions as 32-bit integers. */
const MAX_HAYSTACK = 2 ** 31 - 1;

let found: NativeBuffer | null | undefined;
let longestNeedle: number | undefined;

/** The platform's own `Buffer`. A bundler's stand-in for it does not count. */
export function nativeBuffer(): NativeBuffer | undefined {
  if (found === undefined) {
    const { Buffer } = globalThis as { Buffer?: NativeBuffer };
    found = Buffer !== undefined && "utf8Slice" in Buffer.prototype
      ? Buffer
      : null;
  }
  return found ?? undefined;
}

/**
 * Node is faster than we are for one byte, Bun for most needles, and Deno for
 * none. Bun does not promise linear time, so it only gets short ones.
 */
function chooseLongestNeedle(): number {
  // Node 20 has no `navigator`.
  const agent = globalThis.navigator?.userAgent ?? "";
  if (nativeBuffer() === undefined || agent.startsWith("Deno/")) return 0;
  return agent.startsWith("Bun/") ? 32 : 1;
}

/** Whether `nativeIndexOf` is the faster way to search for `length` bytes. */
export function searchesNatively(
  haystack: Uint8Array,
  length: number,
): boolean {
  return length <= (longestNeedle ??= chooseLongestNeedle()) &&
    haystack.length <= MAX_HAYSTACK;
}

/** The first match at or after `from`, where `searchesNatively` holds. */
export function nativeIndexOf(
  haystack: Uint8Array,
  needle: Uint8Array | number,
  from: number,
): number {
  return found!.prototype.indexOf.call(
    haystack,
    typeof needle !== "number" && needle.length === 1 ? needle[0] : needle,
    from,
  );
}
