import { copyBytes } from "../../internal/copy_bytes.ts";
import { describe } from "../../internal/describe.ts";
import { EndOfDataError } from "../../internal/end_of_data_error.ts";
import {
  checkAttached,
  checkSize,
  isBytes,
  wrongType,
} from "../../internal/guards.ts";
import { newBytes } from "../../internal/new_bytes.ts";
import { BYTES_AT, type HasBytesAt } from "../_bytes_at.ts";
import type { AddressAllocator } from "../address_allocator.ts";
import type { Field, Misfit } from "./codec.ts";

/** The largest value for which a writer keeps its scratch memory. */
const MAX_KEPT_SCRATCH = 4096;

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
  { offset, codec: { size, read } }: Field,
  action: string,
): (memory: Memory, at?: number) => unknown {
  const access = { action, offset, size, TooShort: EndOfDataError };
  const end = offset + size;
  return (memory, at = 0) => {
    if (holds(memory, at, end)) return read(memory, at + offset);
    return read(bytesOf(memory, at, access), startIn(memory, at) + offset);
  };
}

/** A function that writes `field` of the struct at `at`, wholly or not at all. */
export function writerOf(
  { name, offset, codec: { size, depth, write } }: Field,
  action: string,
): (memory: Memory, at: number, value: unknown) => void {
  const access = { action, offset, size, TooShort: RangeError };
  const end = offset + size;
  if (depth === 0) {
    // A scalar is checked before its first byte is stored.
    return (memory, at, value) => {
      const misfit = holds(memory, at, end)
        ? write(memory, at + offset, value)
        : write(
          bytesOf(memory, at, access),
          startIn(memory, at) + offset,
          value,
        );
      if (misfit !== undefined) throw errorFor(misfit, name, action);
    };
  }
  /** A struct's padding is never written, and so stays zero. Absent while in use. */
  let kept: Uint8Array | undefined;
  return (memory, at, value) => {
    const scratch = kept ?? newBytes(size);
    kept = undefined;
    const misfit = write(scratch, 0, value);
    if (misfit !== undefined) throw errorFor(misfit, name, action);
    if (holds(memory, at, end)) {
      copyBytes(memory, at + offset, scratch, 0, size);
    } else {
      const bytes = bytesOf(memory, at, access);
      copyBytes(bytes, startIn(memory, at) + offset, scratch, 0, size);
    }
    if (size <= MAX_KEPT_SCRATCH) kept = scratch;
  };
}

/** Whether `memory` is an array with `size` bytes at `at`: the usual case, in brief. */
function holds(memory: Memory, at: number, size: number): memory is Uint8Array {
  return memory instanceof Uint8Array && typeof at === "number" &&
    at >>> 0 === at && memory[at + size - 1] !== undefined;
}

/** Checks the place of an access, and returns the array that it lies in. */
function bytesOf(memory: Memory, at: number, access: Access): Uint8Array {
  const { action, offset, size } = access;
  const reach = (memory as Partial<HasBytesAt>)?.[BYTES_AT];
  if (reach !== undefined) return reach.call(memory, at, offset + size, action);
  if (isBytes(memory)) return checkedBytes(memory, at, access);
  if (typeof memory?.view === "function") {
    return checkedBytes(memory.view(at, offset + size), 0, access);
  }
  throw wrongType(
    action,
    "memory",
    "a Uint8Array or an AddressAllocator",
    memory,
  );
}

/** Where the struct at `at` starts in the array that `bytesOf` returned. */
function startIn(memory: Memory, at: number): number {
  if ((memory as Partial<HasBytesAt>)[BYTES_AT] !== undefined) return at >>> 0;
  return isBytes(memory) ? at : 0;
}

function checkedBytes(
  bytes: Uint8Array,
  at: number,
  { action, offset, size, TooShort }: Access,
): Uint8Array {
  checkAttached(bytes, action, "bytes");
  checkSize(at, action, "offset");
  if (at + offset + size > bytes.length) {
    throw new TooShort(
      `Cannot ${action} of ${size} bytes at offset ${
        at + offset
      }: the array has ${bytes.length}`,
    );
  }
  return bytes;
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
