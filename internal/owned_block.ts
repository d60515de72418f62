import { Anchor } from "./anchor.ts";
import { recordBufferOf } from "./known_memory.ts";
import { newBytes } from "./new_bytes.ts";
import { mayOverlap } from "./overlaps.ts";

/** The `Allocator` interface, which this folder may not import. */
interface BlockSource {
  alloc(size: number, align?: number): Uint8Array;
  realloc(block: Uint8Array, size: number): Uint8Array;
  free(block: Uint8Array): void;
}

const MIN_CAPACITY = 64;

/**
 * The growable storage of a builder, buffer or map: one block from an
 * allocator, or a garbage-collected array without one. It holds nothing while
 * its capacity is 0, and a resize that throws leaves it as it was.
 */
export class OwnedBlock {
  readonly allocator: BlockSource | undefined;
  #anchor: Anchor | undefined;

  constructor(allocator: BlockSource | undefined) {
    this.allocator = allocator;
    recordBufferOf(allocator);
  }

  /**
   * The whole block. An owner may keep this view until the next resize, if it
   * asks again whenever its `byteLength` is 0: the memory may have grown.
   */
  get bytes(): Uint8Array {
    return this.#anchor?.bytes ?? new Uint8Array(0);
  }

  /**
   * Makes room for `needed` bytes, doubling up to `max`, and returns the block.
   * An allocator that cannot double is asked for less, down to `needed`.
   */
  reserve(needed: number, max: number = Number.MAX_SAFE_INTEGER): Uint8Array {
    const bytes = this.bytes;
    if (needed <= bytes.length) return bytes;
    const doubled = Math.min(Math.max(bytes.length * 2, MIN_CAPACITY), max);
    for (
      let spare = Math.max(doubled - needed, 0);;
      spare = Math.floor(spare / 4)
    ) {
      try {
        return this.resize(needed + spare);
      } catch (error) {
        if (spare === 0 || !(error instanceof RangeError)) throw error;
      }
    }
  }

  /**
   * Sets the capacity exactly and returns the block. Bytes beyond the old
   * capacity are unspecified. A capacity of 0 frees the block.
   */
  resize(capacity: number): Uint8Array {
    const { allocator } = this;
    const old = this.#anchor?.bytes;
    let bytes: Uint8Array;
    if (allocator === undefined || capacity === 0) {
      bytes = newBytes(capacity);
      if (old !== undefined) {
        bytes.set(old.length > capacity ? old.subarray(0, capacity) : old);
        allocator?.free(old);
      }
    } else if (old === undefined) bytes = allocator.alloc(capacity);
    else bytes = allocator.realloc(old, capacity);
    this.#anchor = capacity === 0 ? undefined : new Anchor(bytes);
    return bytes;
  }

  /** Keeps `source` readable across a resize, even if it lies in this block. */
  keep(source: Uint8Array): Anchor {
    const atRisk = this.allocator !== undefined &&
      mayOverlap(source, this.bytes);
    return new Anchor(atRisk ? new Uint8Array(source) : source);
  }

  /** Lets go of the block without freeing it: it is the caller's now. */
  forget(): void {
    this.#anchor = undefined;
  }
}
