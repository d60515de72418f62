import { Anchor } from "../internal/anchor.ts";
import { checkBytes } from "../internal/guards.ts";
import { notLive } from "./_block_checks.ts";
import { storageOf } from "./_region.ts";
import type { Allocator } from "./allocator.ts";

/**
 * The live blocks of an allocator, each with a record. Blocks are known by where
 * they lie, not by their view, so a view made after memory growth finds its own.
 */
export class BlockTable<R> {
  readonly #storages = new Map<
    object,
    Map<number, { length: number; record: R }>
  >();

  add(block: Uint8Array, record: R): void {
    const storage = storageOf(block);
    let blocks = this.#storages.get(storage);
    if (blocks === undefined) this.#storages.set(storage, blocks = new Map());
    blocks.set(block.byteOffset, { length: block.length, record });
  }

  /** The record of a whole, live block. Anything else throws. */
  get(block: Uint8Array, action: string): R {
    checkBytes(block, action, "the block");
    const entry = this.#storages.get(storageOf(block))?.get(block.byteOffset);
    if (entry?.length !== block.length) throw notLive(action);
    return entry.record;
  }

  delete(block: Uint8Array): void {
    const storage = storageOf(block);
    const blocks = this.#storages.get(storage)!;
    blocks.delete(block.byteOffset);
    if (blocks.size === 0) this.#storages.delete(storage);
  }

  /** Reallocates a live block through `allocator`, and moves its record along. */
  realloc(allocator: Allocator, block: Uint8Array, size: number): Uint8Array {
    const record = this.get(block, "reallocate");
    const old = new Anchor(block);
    const moved = allocator.realloc(block, size);
    this.delete(old.bytes);
    this.add(moved, record);
    return moved;
  }

  clear(): void {
    this.#storages.clear();
  }
}
