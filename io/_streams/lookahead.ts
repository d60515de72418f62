import { checkAttached, checkBytes } from "../../internal/guards.ts";
import { newBytes } from "../../internal/new_bytes.ts";
import type { Source } from "./ends.ts";
import { FIRST_SIZE, joinChunks } from "./read_buffers.ts";
import { Turns } from "./turns.ts";

/**
 * The bytes that have been read from a source and not yet consumed.
 *
 * A block is only ever appended to. When it is full, what is unconsumed moves to a
 * new one, so a view that was handed out stays valid. Every operation is an
 * `attempt`: a synchronous function that answers from the bytes held, or gives
 * `undefined` to ask for more. It consumes only when it answers.
 */
export class Lookahead {
  /** The filled part of the block. The bytes held run from `start` to its end. */
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  start = 0;
  /** Whether the source has ended, so that no more will be held. */
  ended = false;
  /**
   * Whether the last call found nothing left, so that its caller knows of the end.
   * Until then, a source that ends at a delimiter has to get that back.
   */
  endReported = false;
  #block: ArrayBuffer = this.bytes.buffer;
  readonly source: Source;
  readonly #readsAhead: boolean;
  readonly #turns = new Turns();
  #cancelled = false;
  #received = 0;
  /** Ends the wait for the source, while a read of it is under way. */
  #stopWaiting: (() => void) | undefined;

  /**
   * Without `readsAhead`, as for `toReader`, it reads a reader for no more than is
   * asked, and keeps nothing of one that can seek, whose owner may move it between calls.
   */
  constructor(source: Source, readsAhead = true) {
    this.source = source;
    this.#readsAhead = readsAhead;
  }

  /** The number of bytes held. */
  get length(): number {
    return this.bytes.length - this.start;
  }

  /** Whether a call may be answered at once, because no earlier one is waiting. */
  get idle(): boolean {
    return this.#turns.idle && !this.#cancelled;
  }

  /** How much of the input has been consumed, as far as can be told. */
  get offset(): number {
    return (this.source.offset?.() ?? this.#received) - this.length;
  }

  /** How many bytes have been taken from this buffer, less those put back. */
  get consumed(): number {
    return this.#received - this.length;
  }

  get #seeks(): boolean {
    return !this.#readsAhead && this.source.seeks?.() === true;
  }

  /** A view of the first `count` bytes held. */
  peek(count: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.#block, this.start, count);
  }

  /** As `peek`, and consumes them. */
  take(count: number): Uint8Array<ArrayBuffer> {
    const view = new Uint8Array(this.#block, this.start, count);
    this.start += count;
    return view;
  }

  /** Puts back `bytes`, which must be the last that were consumed. */
  rewind(bytes: Uint8Array): void {
    if (bytes.length <= this.start) this.start -= bytes.length;
    else this.#hold(joinChunks(bytes, this.#takeAll()));
  }

  /**
   * Runs `attempt` after the earlier calls, and again after each read from the
   * source, until it answers. It must answer or throw once the source has ended.
   * `wanted` is the most bytes that the caller has a use for.
   */
  serve<T>(attempt: () => T | undefined, wanted = Infinity): Promise<T> {
    return this.#turns.run(async () => {
      if (this.#seeks) this.ended = false;
      for (;;) {
        if (this.#cancelled) {
          throw new TypeError("Cannot read: the reader has been cancelled");
        }
        checkAttached(this.bytes, "read", "the reader's buffer");
        this.endReported = this.ended && this.length === 0;
        const answer = attempt();
        if (answer !== undefined) return answer;
        await this.#fill(this.#readsAhead ? Infinity : wanted);
      }
    });
  }

  /** As `Reader.read`. */
  async read(target: Uint8Array): Promise<number | null> {
    checkBytes(target, "read", "the target");
    return await this.serve(() => {
      checkAttached(target, "read", "the target");
      if (target.length === 0) return 0;
      const count = Math.min(this.length, target.length);
      if (count === 0) return this.ended ? null : undefined;
      target.set(this.take(count));
      return count;
    }, target.length);
  }

  /** Gives back what is held, cancels the source, and rejects the calls that wait. */
  async cancel(reason?: unknown, close = false): Promise<void> {
    if (this.#cancelled) return;
    this.#cancelled = true;
    this.#stopWaiting?.();
    const returned = this.#giveBack();
    if (returned !== undefined) await returned;
    if (close) await this.source.close(reason);
    else if (!this.ended || this.source.takesBack) {
      await this.source.cancel(reason);
    }
  }

  /** For a borrower that is done. `toReader`'s buffer seeks back over what is left. */
  async letGo(): Promise<void> {
    const { idle } = this;
    const done = this.#turns.run(() => this.#seeks && this.#giveBack());
    if (idle) await done;
  }

  /** A source of chunks of up to `maxSize` bytes. Cancelling it leaves this open. */
  asSource(maxSize: number): Source {
    let released = false;
    /** What the last `next` gave, once it has. */
    let chunk: Uint8Array | null | undefined;
    const release = () => {
      released = true;
      return this.letGo();
    };
    return {
      next: (limit) => {
        const wanted = Math.min(limit, maxSize);
        chunk = undefined;
        released = false;
        return this.serve(() => {
          if (released) return null;
          const count = Math.min(this.length, wanted);
          if (count > 0) return chunk = this.take(count);
          return this.ended ? null : undefined;
        }, wanted);
      },
      isFile: this.source.isFile,
      watch: (listener) =>
        this.source.watch?.((error) => released || listener(error)),
      offset: () => this.offset,
      seeks: () => this.#seeks,
      unread: (bytes, abandons) => {
        const first = joinChunks(bytes, abandons ? chunk : null);
        if (first.length > 0) this.#hold(joinChunks(first, this.#takeAll()));
        this.endReported = false;
        return release();
      },
      takesBack: this.#readsAhead,
      release,
      cancel: release,
      close: (reason) => this.cancel(reason, true),
    };
  }

  #takeAll(): Uint8Array {
    const held = this.length > 0 ? this.peek(this.length) : joinChunks();
    this.#hold(joinChunks());
    return held;
  }

  #giveBack(): void | Promise<void> {
    if (this.endReported) return;
    const held = this.#takeAll();
    return this.source.unread?.(held, this.#stopWaiting !== undefined);
  }

  /** Reads one chunk. A cancellation ends the wait, since a read may never end. */
  #fill(limit: number): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#stopWaiting = resolve;
      this.source.next(limit).then((chunk) => {
        this.#stopWaiting = undefined;
        if (this.#cancelled) return;
        if (chunk !== null) return this.#append(chunk);
        this.ended = true;
        this.source.release();
      }, (error) => {
        this.#stopWaiting = undefined;
        throw error;
      }).then(() => resolve(), reject);
    });
  }

  #append(chunk: Uint8Array): void {
    const { length } = this;
    this.#received += chunk.length;
    // Taking a socket's chunk as the block makes parsing an upload 2.6 times as fast.
    // One that is part of a pool would show others' bytes through its `buffer`.
    if (
      length === 0 && this.source.givesChunksAway &&
      chunk.length === chunk.buffer.byteLength
    ) {
      return this.#hold(new Uint8Array(chunk.buffer as ArrayBuffer));
    }
    if (this.bytes.length + chunk.length > this.#block.byteLength) {
      // Doubling keeps the time linear when a long record arrives in small pieces.
      const block = newBytes(Math.max(2 * length + chunk.length, FIRST_SIZE));
      if (length > 0) block.set(this.peek(length));
      this.#hold(block.subarray(0, length));
    }
    const end = this.bytes.length;
    this.bytes = new Uint8Array(this.#block, 0, end + chunk.length);
    this.bytes.set(chunk, end);
  }

  /** Holds `bytes`, which lie at the start of a new block. */
  #hold(bytes: Uint8Array<ArrayBuffer>): void {
    this.#block = bytes.buffer;
    this.bytes = bytes;
    this.start = 0;
  }
}
