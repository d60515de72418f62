import { checkAttached, checkBytes } from "../../internal/guards.ts";
import { newBytes } from "../../internal/new_bytes.ts";
import { FIRST_SIZE } from "./read_buffers.ts";
import type { Source } from "./source.ts";
import { ignore, Turns } from "./turns.ts";

const lookaheads = /* @__PURE__ */ new WeakMap<object, Lookahead>();

/** The buffer behind a `BufferedReader` or a result of `toReader`. */
export function lookaheadOf(reader: object): Lookahead | undefined {
  return lookaheads.get(reader);
}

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
  #block: ArrayBuffer = this.bytes.buffer;
  readonly #source: Source;
  readonly #thin: boolean;
  readonly #turns = new Turns();
  #cancelled = false;
  #stopWaiting: () => void = ignore;

  /**
   * A `thin` buffer is `toReader`'s. It locks a web stream only during a read, and
   * reads a reader for no more than is asked.
   */
  constructor(source: Source, thin = false) {
    this.#source = source;
    this.#thin = thin;
  }

  /** The number of bytes held. */
  get length(): number {
    return this.bytes.length - this.start;
  }

  /** Whether a call may be answered at once, because no earlier one is waiting. */
  get idle(): boolean {
    return this.#turns.idle && !this.#cancelled;
  }

  /** Makes this the buffer that the library's functions use when given `reader`. */
  standFor(reader: object): void {
    lookaheads.set(reader, this);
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

  /**
   * Runs `attempt` after the earlier calls, and again after each read from the
   * source, until it answers. It must answer or throw once the source has ended.
   * `wanted` is the most bytes that the caller has a use for.
   */
  serve<T>(attempt: () => T | undefined, wanted = Infinity): Promise<T> {
    return this.#turns.run(async () => {
      for (;;) {
        if (this.#cancelled) {
          throw new TypeError("Cannot read: the reader has been cancelled");
        }
        checkAttached(this.bytes, "read", "the reader's buffer");
        const answer = attempt();
        if (answer !== undefined) return answer;
        await this.#fill(this.#thin ? wanted : Infinity);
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
    this.#stopWaiting();
    const held = this.length > 0 ? this.take(this.length) : undefined;
    if (held !== undefined) this.#source.unread?.(held);
    this.#replaceBlock(0);
    if (close) await this.#source.close(reason);
    else if (!this.ended) await this.#source.cancel(reason);
  }

  /** A source of chunks of up to `maxSize` bytes. Cancelling it leaves this open. */
  asSource(maxSize: number): Source {
    let released = false;
    const release = () => void (released = true);
    return {
      next: (limit) => {
        const wanted = Math.min(limit, maxSize);
        return this.serve(() => {
          if (released) return null;
          if (this.length > 0) return this.take(Math.min(this.length, wanted));
          return this.ended ? null : undefined;
        }, wanted);
      },
      watch: (listener) =>
        this.#source.watch?.((error) => released || listener(error)),
      unread: (bytes) => {
        const held = this.take(this.length);
        this.#replaceBlock(bytes.length + held.length);
        this.#append(bytes);
        this.#append(held);
      },
      keepsUnwritten: !this.#thin,
      release,
      cancel: release,
      close: (reason) => this.cancel(reason, true),
    };
  }

  /** Reads one chunk. A cancellation ends the wait, since a read may never end. */
  #fill(limit: number): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#stopWaiting = resolve;
      this.#source.next(limit).then((chunk) => {
        if (this.#thin) this.#source.unlock?.();
        if (this.#cancelled) return chunk && this.#source.unread?.(chunk);
        if (chunk !== null) return this.#append(chunk);
        this.ended = true;
        this.#source.release();
      }, (error) => {
        this.#source.unlock?.();
        throw error;
      }).then(() => resolve(), reject);
    });
  }

  #append(chunk: Uint8Array): void {
    if (this.bytes.length + chunk.length > this.#block.byteLength) {
      // Doubling keeps the time linear when a long record arrives in small pieces.
      this.#replaceBlock(Math.max(2 * this.length + chunk.length, FIRST_SIZE));
    }
    const end = this.bytes.length;
    this.bytes = new Uint8Array(this.#block, 0, end + chunk.length);
    this.bytes.set(chunk, end);
  }

  /** Moves the bytes held to a new block. */
  #replaceBlock(size: number): void {
    const block = newBytes(size);
    const held = Math.max(this.length, 0);
    if (held > 0) block.set(this.peek(held));
    this.#block = block.buffer;
    this.bytes = block.subarray(0, held);
    this.start = 0;
  }
}
