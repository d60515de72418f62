import { concat } from "../strings/join.ts";
import type { Sink } from "./_sink.ts";
import type { Source } from "./_source.ts";
import { CopyError } from "./copy_error.ts";

/** How long a failed copy waits for a read that it had started ahead. */
const READ_AHEAD_GRACE_MS = 1000;

/** The loop of an asynchronous copy, and its account of the bytes. */
export class Pump {
  readonly #source: Source;
  readonly #sink: Sink;
  readonly #limit: number;
  #read = 0;
  #copied = 0;
  /** The bytes read and not yet written. */
  readonly #held: Uint8Array[] = [];
  /** The latest read, which never rejects, and how the source ended. */
  #reading: Promise<void> | undefined;
  #end: { failed: boolean; error?: unknown } | undefined;
  #stopped = false;

  constructor(source: Source, sink: Sink, limit: number) {
    this.#source = source;
    this.#sink = sink;
    this.#limit = limit;
  }

  /** Copies, and lets go of both ends however that turns out. */
  async run(
    signal: AbortSignal | undefined,
    onProgress: ((copied: number) => void) | undefined,
  ): Promise<number> {
    let abort = () => {};
    const aborted = new Promise<"aborted">((resolve) =>
      abort = () => {
        this.#stopped = true;
        resolve("aborted");
      }
    );
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();
    const loop = this.#loop(onProgress).then(
      () => undefined,
      (cause) => ({ cause }),
    );
    try {
      const outcome = await Promise.race([aborted, loop]);
      if (outcome === "aborted") {
        throw Object.assign(this.#failure(signal!.reason, loop), {
          name: "AbortError",
        });
      }
      if (outcome !== undefined) {
        await within(
          READ_AHEAD_GRACE_MS,
          Promise.race([aborted, this.#reading]),
        );
        throw this.#failure(outcome.cause, loop);
      }
      if (this.#end?.failed) throw this.#end.error;
      if (this.#end === undefined) await this.#source.cancel();
      return this.#copied;
    } finally {
      signal?.removeEventListener("abort", abort);
      this.#source.release();
      this.#sink.release();
    }
  }

  async #loop(
    onProgress: ((copied: number) => void) | undefined,
  ): Promise<void> {
    for (let ahead = false, writeLags = false; !this.#stopped;) {
      if (!ahead && !this.#startRead()) return;
      await this.#reading;
      if (this.#held.length === 0 || this.#stopped) return;
      // The side that finished last the time before starts first. That keeps the
      // slower one busy, and lets one that blocks work while the other is waited for.
      const writing = writeLags ? this.#writeFirst() : undefined;
      ahead = !this.#stopped && this.#source.readAhead() && this.#startRead();
      await (writing ?? this.#writeFirst());
      writeLags = this.#held.length > 0;
      if (!this.#stopped) onProgress?.(this.#copied);
    }
  }

  #startRead(): boolean {
    const left = this.#limit - this.#read;
    if (left === 0) return false;
    this.#reading = this.#source.next(left).then((chunk) => {
      if (chunk === null) this.#end = { failed: false };
      else {
        this.#held.push(chunk.length > left ? chunk.subarray(0, left) : chunk);
        this.#read += Math.min(chunk.length, left);
      }
    }, (error) => {
      this.#end = { failed: true, error };
    });
    return true;
  }

  async #writeFirst(): Promise<void> {
    const held = this.#held;
    for (let left = held[0].length; !this.#stopped;) {
      const count = await this.#sink.write(held[0]);
      this.#copied += count;
      if ((left -= count) === 0) return void held.shift();
      held[0] = held[0].subarray(count);
    }
  }

  #failure(cause: unknown, loop: Promise<unknown>): CopyError {
    const state = () => ({
      copied: this.#copied,
      unwritten: concat(this.#held.filter((chunk) => chunk.byteLength > 0)),
    });
    return new CopyError(
      state(),
      cause,
      Promise.all([loop, this.#reading]).then(state),
    );
  }
}

/** Waits for `promise`, but no longer than `ms`. */
async function within(ms: number, promise: Promise<unknown>): Promise<void> {
  let timer;
  await Promise.race([
    promise,
    new Promise((resolve) => timer = setTimeout(resolve, ms)),
  ]);
  clearTimeout(timer);
}
