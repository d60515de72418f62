// Zero-terminated strings, for the allocators that work in addresses.

import { bytesOf } from "../../internal/bytes_of.ts";
import { Anchor } from "../../internal/growing_memory.ts";
import { checkNoZeroByte } from "../../internal/guards.ts";
import { decodeUtf8 } from "../../internal/utf8.ts";
import type { AddressAllocator } from "../address_allocator.ts";

/** Copies `s` and a zero byte into a new block, and returns its address. */
export function mallocCString(
  allocator: AddressAllocator,
  s: string | Uint8Array,
): number {
  const bytes = bytesOf(s, "make a C string", "the input");
  checkNoZeroByte(bytes.indexOf(0));
  // The input may lie in the memory that `malloc` is about to grow.
  const source = new Anchor(bytes);
  const { length } = bytes;
  const address = allocator.malloc(length + 1);
  const block = allocator.view(address, length + 1);
  block.set(source.bytes);
  block[length] = 0;
  return address;
}

/** Decodes from `address` to the first zero, which must come before `container` ends at `limit`. */
export function decodeCString(
  memory: Uint8Array,
  address: number,
  limit: number,
  container: string,
): string {
  const end = memory.indexOf(0, address);
  if (end < 0 || end >= limit) {
    throw new RangeError(
      `Cannot read a C string: there is no zero byte from address ${address} to the end of ${container}`,
    );
  }
  return decodeUtf8(memory, address, end);
}
