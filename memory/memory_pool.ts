/**
 * An allocator that owns blocks and other resources, and releases them together.
 *
 * @module
 */

import { Anchor } from "../internal/growing_memory.ts";
import { callEach } from "../internal/call_each.ts";
import { DISPOSE } from "../internal/dispose.ts";
import {
  checkAllocator,
  checkType,
  disposedError,
  wrongType,
} from "../internal/guards.ts";
import { tagClass } from "../internal/tag_class.ts";
import { BlockTable } from "./_block_table.ts";
import type { Allocator } from "./allocator.ts";
import { defaultAllocator } from "./default_allocator.ts";

interface Owned {
  anchor: Anchor;
  /** Where the block came from, which a transfer does not change. */
  readonly allocator: Allocator;
  destructor: (() => void) | undefined;
}

/**
 * An allocator that owns its blocks, and other resources too, and releases them
 * all when it is disposed of.
 *
 * Cost: each call adds constant time to that of the allocator below. Disposal
 * and `transferTo` take time in proportion to what the pool holds.
 *
 * Retains: its live blocks with a small record for each, and every registered
 * value until disposal. A freed block goes straight back to its allocator.
 *
 * @example
 * ```ts
 * import { MemoryPool } from "@plinth/core/memory";
 * import { assertEquals } from "@std/assert";
 *
 * const pool = new MemoryPool();
 * const log: string[] = [];
 * pool.setDestructor(pool.alloc(16), () => log.push("block"));
 * pool.register("socket", (name) => log.push(name));
 * pool[Symbol.dispose]();
 * assertEquals(log, ["socket", "block"]);
 * ```
 */
export class MemoryPool implements Allocator {
  static {
    tagClass(this, "MemoryPool");
  }

  readonly #allocator: Allocator;
  readonly #table = new BlockTable<Owned>();
  readonly #owned = new Set<Owned>();
  /** In the order in which they were given. */
  readonly #destructors = new Set<() => void>();
  /** While it is closing, destructors may still free blocks. */
  #state: "open" | "closing" | "disposed" = "open";

  /** Makes a pool that takes its blocks from `allocator`. */
  constructor(allocator: Allocator = defaultAllocator) {
    checkAllocator(allocator, "make a pool");
    this.#allocator = allocator;
  }

  /** A view of a new block, valid until it is freed or the pool is disposed of. */
  alloc(size: number, align?: number): Uint8Array {
    this.#checkOpen("allocate");
    const block = this.#allocator.alloc(size, align);
    this.#track({
      anchor: new Anchor(block),
      allocator: this.#allocator,
      destructor: undefined,
    });
    return block;
  }

  /** Resizes a block, which keeps its destructor. */
  realloc(block: Uint8Array, size: number): Uint8Array {
    this.#checkOpen("reallocate");
    const owned = this.#table.get(block, "reallocate");
    const moved = this.#table.realloc(owned.allocator, block, size);
    owned.anchor = new Anchor(moved);
    return moved;
  }

  /** Runs a block's destructor, and frees the block even if that throws. */
  free(block: Uint8Array): void {
    if (this.#state === "disposed") this.#checkOpen("free");
    const owned = this.#table.get(block, "free");
    this.#table.delete(block);
    this.#owned.delete(owned);
    try {
      if (owned.destructor !== undefined) this.#run(owned.destructor);
    } finally {
      this.#releaseOrKeep(owned);
    }
  }

  /** Has `destructor` called with `block` before it is freed, in place of any other. */
  setDestructor(
    block: Uint8Array,
    destructor: (block: Uint8Array) => void,
  ): void {
    this.#checkOpen("set a destructor");
    const owned = this.#table.get(block, "set a destructor");
    checkType(destructor, "function", "set a destructor", "the destructor");
    this.#destructors.delete(owned.destructor!);
    this.#destructors.add(
      owned.destructor = () => destructor(owned.anchor.bytes),
    );
  }

  /**
   * Has `destructor` called with `value` at disposal, and returns `value`.
   * Without a destructor, the value's own `[Symbol.dispose]` is called.
   */
  register<T>(value: T, destructor?: (value: T) => void): T {
    this.#checkOpen("register");
    const dispose = destructor ?? disposeMethodOf(value);
    checkType(
      dispose,
      "function",
      "register",
      "the destructor, or else the value's dispose method,",
    );
    this.#destructors.add(() =>
      destructor ? destructor(value) : disposeMethodOf(value)!.call(value)
    );
    return value;
  }

  /** Moves every block and resource to `pool`, and leaves this one empty. */
  transferTo(pool: MemoryPool): void {
    if (!(pool instanceof MemoryPool) || pool === this) {
      throw wrongType("transfer", "the target", "another MemoryPool", pool);
    }
    this.#checkOpen("transfer");
    pool.#checkOpen("transfer");
    if (pool.#allocator === this || this.#allocator === pool) {
      throw new TypeError(
        "Cannot transfer: one of the two pools takes its blocks from the other",
      );
    }
    for (const owned of this.#owned) pool.#track(owned);
    for (const destructor of this.#destructors) {
      pool.#destructors.add(destructor);
    }
    this.#forget();
  }

  /**
   * Runs the destructors, the latest first, and then frees the blocks. All of
   * that happens even if some throw; the error, or an `AggregateError` of
   * several, comes afterwards. Any later use throws.
   */
  [DISPOSE](): void {
    if (this.#state !== "open") return;
    this.#state = "closing";
    try {
      callEach(this.#disposalSteps(), (step) => step(), "dispose of the pool");
    } finally {
      this.#state = "disposed";
      this.#forget();
    }
  }

  *#disposalSteps(): Iterable<() => void> {
    for (const destructor of [...this.#destructors].reverse()) {
      yield () => this.#run(destructor);
    }
    for (const owned of [...this.#owned].reverse()) yield () => release(owned);
  }

  /** If its allocator refuses a block, the block is still the pool's. */
  #releaseOrKeep(owned: Owned): void {
    try {
      release(owned);
    } catch (error) {
      this.#track(owned);
      throw error;
    }
  }

  /** Runs a destructor unless it has run already. */
  #run(destructor: () => void): void {
    if (this.#destructors.delete(destructor)) destructor();
  }

  #track(owned: Owned): void {
    this.#table.add(owned.anchor.bytes, owned);
    this.#owned.add(owned);
  }

  #forget(): void {
    this.#table.clear();
    this.#owned.clear();
    this.#destructors.clear();
  }

  #checkOpen(action: string): void {
    if (this.#state !== "open") throw disposedError(action, "the pool");
  }
}

/**
 * Where the engine has no `Symbol.dispose`, a method may lie under a polyfill's
 * symbol, set before or after this library loaded, or under the one that
 * compilers fall back to.
 */
function disposeMethodOf(value: unknown): (() => void) | undefined {
  const methods = Object(value);
  return methods[Symbol.dispose] ?? methods[DISPOSE] ??
    methods[Symbol.for("Symbol.dispose")];
}

function release({ allocator, anchor }: Owned): void {
  allocator.free(anchor.bytes);
}
