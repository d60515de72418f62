// What some platforms do faster than web-standard code can. Each look-up is made
// once, at first use, and takes a missing global or a bundler's stand-in for "no".

/** The part of Node's `Buffer` that the library uses. */
export interface NativeBuffer {
  from?(data: ArrayBuffer): Uint8Array;
  compare(a: Uint8Array, b: Uint8Array): number;
  prototype: {
    indexOf(
      this: Uint8Array,
      needle: Uint8Array | number,
      from: number,
    ): number;
    utf8Slice(this: Uint8Array, start: number, end: number): string;
  };
}

/** zlib's `crc32`. */
export type NativeCrc32 = (bytes: Uint8Array, previous: number) => number;

/** The runtimes whose `Buffer` differs in speed. */
export type Runtime = "deno" | "bun" | "other";

interface Globals {
  Buffer?: NativeBuffer;
  navigator?: { userAgent?: string };
  process?: {
    getBuiltinModule?(name: string): { crc32?: NativeCrc32 } | undefined;
  };
}

/** What `find` gives, or `null` if it gives nothing or trips over a stand-in. */
function lookUp<T>(find: (globals: Globals) => T | undefined): T | null {
  try {
    return find(globalThis as Globals) ?? null;
  } catch {
    return null;
  }
}

let buffer: NativeBuffer | null | undefined;
let crc32: NativeCrc32 | null | undefined;

/** The platform's own `Buffer`. The npm package of that name has no `utf8Slice`. */
export function nativeBuffer(): NativeBuffer | undefined {
  if (buffer === undefined) {
    buffer = lookUp(({ Buffer }) =>
      typeof Buffer?.prototype.utf8Slice === "function" ? Buffer : undefined
    );
  }
  return buffer ?? undefined;
}

/** zlib's CRC-32, if the platform has one that gives the standard check value. */
export function nativeCrc32(): NativeCrc32 | undefined {
  if (crc32 === undefined) {
    crc32 = lookUp((globals) => {
      const found = globals.process?.getBuiltinModule?.("node:zlib")?.crc32;
      const digits = Uint8Array.from("123456789", (c) => c.charCodeAt(0));
      return found?.(digits, 0) === 0xcbf43926 ? found : undefined;
    });
  }
  return crc32 ?? undefined;
}

/** The runtime, for choices of speed only. Node is among the others. */
export function runtime(): Runtime {
  const name = lookUp(({ navigator }) => navigator?.userAgent?.split("/")[0]);
  return name === "Deno" ? "deno" : name === "Bun" ? "bun" : "other";
}
