import {
  checkAttached,
  checkBytes,
  checkInteger,
  disposedError,
  isBytes,
  wrongType,
} from "../internal/guards.ts";
import { currentBuffer, memoryOf } from "../internal/known_memory.ts";
import { newBytes } from "../internal/new_bytes.ts";
import { notLive } from "./_block_checks.ts";
import type { MemorySource, WasmMemory } from "./memory_source.ts";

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

/** The bytes that an allocator manages, found again after memory growth. */
export class Region {
  /** The first address and, when the region was made, the end. */
  readonly start: number;
  readonly end: number;
  readonly #owner: string;
  #memory: WasmMemory | undefined;
  /** The buffer from address 0, or `undefined` after disposal. */
  #bytes: Uint8Array | undefined;

  /** `owner` names the allocator in errors, as in "the heap". */
  constructor(source: MemorySource, owner: string) {
    const action = `set up ${owner}`;
    if (typeof source === "number") {
      checkInteger(source, 0, ADDRESS_LIMIT, action, "a byte count");
    }
    const storage = typeof source === "number" ? newMemory(source) : source;
    let view;
    if (isWasmMemory(storage)) {
      view = new Uint8Array(currentBuffer(this.#memory = storage));
    } else if (kindOf(storage).endsWith("ArrayBuffer")) {
      view = new Uint8Array(storage as ArrayBufferLike);
    } else if (isBytes(storage)) view = storage;
    else {
      throw wrongType(
        action,
        "memory",
        "a byte count, buffer, Uint8Array or WebAssembly.Memory",
        source,
      );
    }
    checkAttached(view, action, "memory");
    this.start = view.byteOffset;
    this.end = this.start + (typeof source === "number" ? source : view.length);
    checkInteger(this.end, 0, ADDRESS_LIMIT, action, "the end of its memory");
    this.#owner = owner;
    this.#memory ??= memoryOf(view.buffer);
    this.#bytes = new Uint8Array(view.buffer, 0, this.end);
  }

  /** The buffer from address 0. Throws after disposal, or if it is gone. */
  bytes(action: string): Uint8Array {
    const bytes = this.#bytes;
    if (bytes === undefined) throw disposedError(action, this.#owner);
    if (bytes.byteLength > 0) return bytes;
    if (this.#memory !== undefined) return this.refresh();
    checkAttached(bytes, action, `the memory of ${this.#owner}`);
    return bytes;
  }

  /** Takes up the WebAssembly memory's present buffer. */
  refresh(): Uint8Array {
    return this.#bytes = new Uint8Array(currentBuffer(this.#memory!));
  }

  /** A new view of `size` bytes at `address`. */
  view(address: number, size: number): Uint8Array {
    return new Uint8Array(this.bytes("view memory").buffer, address, size);
  }

  /** The address of a view of this region's buffer. */
  addressOf(block: Uint8Array, action: string): number {
    const { buffer } = this.bytes(action);
    checkBytes(block, action, "the block");
    if (block.buffer !== buffer && storageOf(block) !== this.#memory) {
      throw notLive(action);
    }
    return block.byteOffset;
  }

  /** Lets go of the memory. */
  dispose(): void {
    this.#bytes = this.#memory = undefined;
  }
}

/** What a block lies in. Unlike its buffer, this stays the same across growth. */
export function storageOf(block: Uint8Array): object {
  return memoryOf(block.buffer) ?? block.buffer;
}

/** Requires `size` bytes at `address` to lie in a live block that ends at `end`. */
export function checkViewFits(
  address: number,
  size: number,
  end: number,
): void {
  if (address > end) throw notLive("view memory", `address ${address}`);
  checkInteger(size, 0, end - address, `view address ${address}`, "size");
}
