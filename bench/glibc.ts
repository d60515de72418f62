// glibc's search through Deno's FFI, as the limit for the search families. Its times
// include one foreign call for each match.

function open() {
  try {
    return Deno.dlopen("libc.so.6", {
      memchr: { parameters: ["usize", "i32", "usize"], result: "usize" },
      memmem: {
        parameters: ["usize", "usize", "buffer", "usize"],
        result: "usize",
      },
    }).symbols;
  } catch {
    // Another runtime, or another C library.
    return undefined;
  }
}

const libc = open();

/** A contest's `limits`: glibc counts the matches, where it can be called. */
export function glibcCount(
  haystack: Uint8Array<ArrayBuffer>,
  needle: Uint8Array<ArrayBuffer>,
): Record<string, () => number> {
  if (libc === undefined) return {};
  const { memchr, memmem } = libc;
  const start = Deno.UnsafePointer.value(Deno.UnsafePointer.of(haystack));
  const length = BigInt(needle.length);
  return {
    glibc() {
      const end = start + BigInt(haystack.length);
      for (let at = start, total = 0;; at += length, total++) {
        at = needle.length === 1
          ? memchr(at, needle[0], end - at)
          : memmem(at, end - at, needle, length);
        if (at === 0n) return total;
      }
    },
  };
}
