import {
  badInteger,
  checkAttached,
  checkBytes,
  checkInteger,
  checkSize,
  disposedError,
  isBytes,
  wrongType,
} from "../../internal/guards.ts";
import {
  currentBuffer,
  followWhole,
  forgetAllocator,
  recordAllocator,
  storageOf,
} from "../../internal/growing_memory.ts";
import { newBytes } from "../../internal/new_bytes.ts";
import { notLive } from "../_block_checks.ts";
import type { MemorySource, WasmMemory } from "../memory_source.ts";

/** The size of a WebAssembly page. */
export const PAGE = 65536;

/** Addresses end here. */
export const ADDRESS_LIMIT = 0x1_0000_0000;

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether `value` is a `WebAssembly.Memory`. */
export function isWasmMemory(value: unknown): value is WasmMemory {
  return kindOf(value) === "WebAssembly.Memory";
}

function newMemory(size: number): WasmMemory | ArrayBuffer {
  try {
    const pages = Math.ceil(size / PAGE);
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch {
    return newBytes(size).buffer;
  }
}

/** A view of all the bytes that `source` stands for. */
function viewOf(source: MemorySource, action: string): Uint8Array {
  if (typeof source === "number") {
    checkInteger(source, 0, ADDRESS_LIMIT, action, "a byte count");
    return viewOf(newMemory(source), action).subarray(0, source);
  }
  if (isWasmMemory(source)) return new Uint8Array(currentBuffer(source));
  if (kindOf(source).endsWith("ArrayBuffer")) {
    return new Uint8Array(source as ArrayBufferLike);
  }
  if (isBytes(source)) return source;
  throw wrongType(
    action,
    "memory",
    "a byte count, buffer, Uint8Array or WebAssembly.Memory",
    source,
  );
}

/** The bytes that an allocator manages, found again after memory growth. */
export class Region {
  /** The first address and, when the region was made, the end. */
  readonly start: number;
  readonly end: number;
  readonly #allocator: object;
  readonly #name: string;
  /** The buffer from address 0, or `undefined` after disposal. */
  #bytes: Uint8Array | undefined;

  /** `name` stands for `allocator` in errors, as in "the heap". */
  constructor(source: MemorySource, allocator: object, name: string) {
    const action = `set up ${name}`;
    const view = viewOf(source, action);
    checkAttached(view, action, "memory");
    this.start = view.byteOffset;
    this.end = this.start + view.length;
    checkInteger(this.end, 0, ADDRESS_LIMIT, action, "the end of its memory");
    this.#allocator = allocator;
    this.#name = name;
    this.#bytes = new Uint8Array(view.buffer, 0, this.end);
    if (isWasmMemory(source)) recordAllocator(allocator, source);
  }

  /**
   * The addresses that the options `start` and `end` stand for. Both count from
   * the start of the region, and `end` is at most `limit`, which is its default.
   */
  bounds(
    options: { start?: number; end?: number },
    limit: number = this.end - this.start,
  ): [start: number, end: number] {
    const action = `set up ${this.#name}`;
    const { start = 0, end = limit } = options;
    checkInteger(start, 0, this.end - this.start, action, "start");
    checkInteger(end, start, limit, action, "end");
    return [this.start + start, this.start + end];
  }

  /**
   * The buffer from address 0. Throws after disposal, or if it is gone. Growth
   * does not detach a shared memory, so this may be only the start of one.
   */
  bytes(action: string): Uint8Array {
    const bytes = this.#bytes;
    return bytes !== undefined && bytes[0] !== undefined
      ? bytes
      : this.refresh(action);
  }

  /** As `bytes`, but always the whole of a WebAssembly memory as it is now. */
  refresh(action: string): Uint8Array {
    const bytes = this.#bytes;
    if (bytes === undefined) throw disposedError(action, this.#name);
    const name = `the memory of ${this.#name}`;
    return this.#bytes = followWhole(bytes, action, name);
  }

  /** A new view of `size` bytes at `address`. */
  view(address: number, size: number): Uint8Array {
    return new Uint8Array(this.bytes("view memory").buffer, address, size);
  }

  /** As `view`, for a caller's `size`, which must be at most `room`. */
  viewWithin(address: number, size: number, room: number): Uint8Array {
    if (!(Number.isInteger(size) && size >= 0 && size <= room)) {
      throw badInteger(size, 0, room, `view address ${address}`, "size");
    }
    return this.view(address, size);
  }

  /** The address of a view of this region's memory. Any other view throws. */
  addressOf(block: Uint8Array, action: string): number {
    const { buffer } = this.bytes(action);
    checkBytes(block, action, "the block");
    if (
      block.buffer !== buffer &&
      storageOf(this.refresh(action).buffer) !== storageOf(block.buffer)
    ) {
      throw notLive(action);
    }
    return block.byteOffset;
  }

  /**
   * Checks an address from a caller. A negative 32-bit one gives its unsigned
   * value, if the memory reaches that far.
   */
  unsigned(address: number, action: string): number {
    if (
      typeof address === "number" && address < 0 && (address | 0) === address &&
      address >>> 0 < this.refresh(action).length
    ) {
      return address >>> 0;
    }
    checkSize(address, action, "address");
    return address;
  }

  /** Lets go of the memory. */
  dispose(): void {
    this.#bytes = undefined;
    forgetAllocator(this.#allocator);
  }
}
