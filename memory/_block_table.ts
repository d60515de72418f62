import { checkBytes } from "../internal/guards.ts";
import {
  currentBuffer,
  storageOf,
  type WasmMemory,
} from "../internal/growing_memory.ts";
import { notLive } from "./_block_checks.ts";
import type { Allocator } from "./allocator.ts";

type Storage = WasmMemory | ArrayBufferLike;

interface Entry<R> {
  storage: Storage;
  readonly address: number;
  readonly length: number;
  readonly record: R;
}

/**
 * The live blocks of an allocator, each with a record. Blocks are known by where
 * they lie, not by their view, so a view made after memory growth finds its own.
 */
export class BlockTable<R> {
  readonly #storages = new Map<Storage, Map<number, Entry<R>>>();

  add({ buffer, byteOffset, length }: Uint8Array, record: R): void {
    const storage = storageOf(buffer);
    this.#insert({ storage, address: byteOffset, length, record });
  }

  /** The record of a whole, live block. Anything else throws. */
  get(block: Uint8Array, action: string): R {
    return this.#entryOf(block, action).record;
  }

  /** Forgets a live block. */
  delete(block: Uint8Array): void {
    this.#remove(this.#entryOf(block, "free"));
  }

  /** Frees a live block through `allocator`, and then forgets it. */
  free(allocator: Allocator, block: Uint8Array): void {
    const entry = this.#entryOf(block, "free");
    allocator.free(block);
    this.#remove(entry);
  }

  /** Reallocates a live block through `allocator`, and moves its record along. */
  realloc(allocator: Allocator, block: Uint8Array, size: number): Uint8Array {
    const entry = this.#entryOf(block, "reallocate");
    const moved = allocator.realloc(block, size);
    this.#remove(entry);
    this.add(moved, entry.record);
    return moved;
  }

  clear(): void {
    this.#storages.clear();
  }

  #entryOf(block: Uint8Array, action: string): Entry<R> {
    checkBytes(block, action, "the block");
    let entry = this.#find(block);
    if (entry === undefined) {
      this.#updateStorages();
      entry = this.#find(block);
    }
    if (entry?.length !== block.length) throw notLive(action);
    return entry;
  }

  #find(block: Uint8Array): Entry<R> | undefined {
    return this.#storages.get(storageOf(block.buffer))?.get(block.byteOffset);
  }

  /**
   * Catches up with two changes that hide a block: a memory has grown, and has a
   * buffer that nothing has recorded; or a buffer's memory has become known.
   */
  #updateStorages(): void {
    for (const [key, entries] of this.#storages) {
      const storage = storageOf("buffer" in key ? currentBuffer(key) : key);
      if (storage === key) continue;
      this.#storages.delete(key);
      for (const entry of entries.values()) {
        entry.storage = storage;
        this.#insert(entry);
      }
    }
  }

  #insert(entry: Entry<R>): void {
    let entries = this.#storages.get(entry.storage);
    if (!entries) this.#storages.set(entry.storage, entries = new Map());
    entries.set(entry.address, entry);
  }

  #remove({ storage, address }: Entry<R>): void {
    const entries = this.#storages.get(storage)!;
    entries.delete(address);
    if (entries.size === 0) this.#storages.delete(storage);
  }
}
