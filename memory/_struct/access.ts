import { copyBytes } from "../../internal/copy_bytes.ts";
import { describe } from "../../internal/describe.ts";
import { EndOfDataError } from "../../internal/end_of_data_error.ts";
import {
  checkBytes,
  checkInteger,
  isBytes,
  wrongType,
} from "../../internal/guards.ts";
import { newBytes } from "../../internal/new_bytes.ts";
import { BYTES_AT, type HasBytesAt } from "../_bytes_at.ts";
import type { AddressAllocator } from "../address_allocator.ts";
import type { Field, Misfit } from "./codec.ts";

/** The largest value for which a writer keeps its scratch memory. */
const MAX_KEPT_SCRATCH = 4096;

/**
 * The most values that one read of `size` bytes makes. Empty arrays and the members
 * of unions take no bytes of their own, so a few bytes could stand for billions.
 */
const maxValues = (size: number) => 2 ** 22 + 16 * size;

type Memory = Uint8Array | AddressAllocator & Partial<HasBytesAt>;

/** What a reader or writer reaches for, and how it reports a short array. */
interface Access {
  readonly action: string;
  readonly offset: number;
  readonly size: number;
  readonly TooShort: new (message: string) => Error;
}

/** A function that reads `field` of the struct at `at`. */
export function readerOf(
  { offset, codec }: Field,
  action: string,
): (memory: Memory, at?: number) => unknown {
  const { size, values = 1 } = codec;
  const max = maxValues(size);
  if (values > max) {
    return () => checkInteger(values, 1, max, action, "its number of values");
  }
  const access = { action, offset, size, TooShort: EndOfDataError };
  const end = offset + size;
  return (memory, at = 0) => {
    const bytes = directly(memory, at, end);
    return bytes !== undefined
      ? codec.read(bytes, at + offset)
      : codec.read(viewOf(memory, at, access), 0);
  };
}

/** A function that writes `field` of the struct at `at`, wholly or not at all. */
export function writerOf(
  { name, offset, codec }: Field,
  action: string,
): (memory: Memory, at: number, value: unknown) => void {
  const { size } = codec;
  const access = { action, offset, size, TooShort: RangeError };
  const end = offset + size;
  if (codec.depth === 0) {
    // A scalar needs no scratch memory: it is checked before a byte is stored.
    return (memory, at, value) => {
      const bytes = directly(memory, at, end);
      const misfit = bytes !== undefined
        ? codec.write(bytes, at + offset, value)
        : codec.write(viewOf(memory, at, access), 0, value);
      if (misfit !== undefined) throw errorFor(misfit, name, action);
    };
  }
  /** A struct's padding is never written, and so stays zero. Absent while in use. */
  let kept: Uint8Array | undefined;
  return (memory, at, value) => {
    const scratch = kept ?? newBytes(size);
    kept = undefined;
    const misfit = codec.write(scratch, 0, value);
    if (misfit !== undefined) throw errorFor(misfit, name, action);
    const bytes = directly(memory, at, end);
    if (bytes !== undefined) copyBytes(bytes, at + offset, scratch, 0, size);
    else viewOf(memory, at, access).set(scratch);
    if (size <= MAX_KEPT_SCRATCH) kept = scratch;
  };
}

/**
 * The array that has `size` bytes at index `at`, in the usual cases. The others,
 * and all errors, are left to `viewOf`.
 */
function directly(
  memory: Memory,
  at: number,
  size: number,
): Uint8Array | undefined {
  if (typeof at !== "number" || at >>> 0 !== at) return undefined;
  const bytes = memory instanceof Uint8Array
    ? memory
    : memory?.[BYTES_AT]?.(at, size);
  return bytes !== undefined && bytes[at + size - 1] !== undefined
    ? bytes
    : undefined;
}

/** Checks the place of an access, and returns a view of the field's bytes. */
function viewOf(memory: Memory, at: number, access: Access): Uint8Array {
  const { action, offset, size, TooShort } = access;
  if (!isBytes(memory)) {
    if (typeof memory?.view !== "function") {
      const expected = "a Uint8Array or an AddressAllocator";
      throw wrongType(action, "memory", expected, memory);
    }
    // The allocator judges the struct's own address, which may be NULL or negative.
    memory = memory.view(at, offset + size);
    at = 0;
  }
  checkBytes(memory, action, "bytes");
  checkInteger(at, 0, Infinity, action, "offset");
  const start = at + offset;
  if (start + size > memory.length) {
    throw new TooShort(
      `Cannot ${action} of ${size} bytes at offset ${start}: the array has ${memory.length}`,
    );
  }
  return memory.subarray(start, start + size);
}

/** `root` is the path of the value that was being written, or "" for a struct. */
function errorFor(misfit: Misfit, root: string, action: string): Error {
  const { type, expected, actual } = misfit;
  const path = root === "" ? misfit.path.slice(1) : root + misfit.path;
  const name = misfit.path === "" ? "the value" : `field ${describe(path)}`;
  return new type(
    `Cannot ${action}: ${name} must be ${expected}, got ${actual}`,
  );
}
