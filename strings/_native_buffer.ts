// Node's `Buffer`, where the platform has it, compares at the speed of memcmp.

interface NativeBuffer {
  compare(a: Uint8Array, b: Uint8Array): number;
}

let found: NativeBuffer | null | undefined;

/** The platform's own `Buffer`. A bundler's stand-in for it does not count. */
export function nativeBuffer(): NativeBuffer | undefined {
  if (found === undefined) {
    const { Buffer } = globalThis as {
      Buffer?: NativeBuffer & { prototype: object };
    };
    found = Buffer !== undefined && "utf8Slice" in Buffer.prototype
      ? Buffer
      : null;
  }
  return found ?? undefined;
}
