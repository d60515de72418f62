import { checkAttached } from "../../internal/guards.ts";
import { concat } from "../../strings/join.ts";
import { CopyError } from "../copy_error.ts";
import { inTurn, type Sink } from "./sink.ts";
import type { Source } from "./source.ts";
import { ignore, within } from "./turns.ts";

/**
 * How long a copy that has failed waits for a call that is under way: a read
 * started ahead, a write of the source's last bytes, or the closing of an end.
 */
const CALL_GRACE_MS = 500;

/**
 * How long an idle source has to report its end once the destination has closed.
 * A client that has had every byte may hang up before the last read returns.
 */
const END_GRACE_MS = 50;

/** What stopped a copy. */
interface Failure {
  readonly of: "source" | "destination" | "signal";
  readonly cause: unknown;
}

export interface PumpOptions {
  readonly limit: number;
  readonly close: boolean;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((copied: number) => void) | undefined;
}

/** The loop of an asynchronous copy, and its account of the bytes. */
export class Pump {
  readonly #source: Source;
  readonly #sink: Sink;
  readonly #options: PumpOptions;
  #read = 0;
  #copied = 0;
  /** The bytes read and not yet written. */
  readonly #held: Uint8Array[] = [];
  /** The latest read, which never rejects, and how the source ended. */
  #reading: Promise<void> | undefined;
  #end: { failed: boolean; error?: unknown } | undefined;
  #writing = false;
  /** Whether the loop is to start no more calls. */
  #stopped = false;
  /** Ends the copy without waiting for the loop. */
  #interrupt: (failure: Failure) => void = ignore;
  readonly #timers: ReturnType<typeof setTimeout>[] = [];

  constructor(source: Source, sink: Sink, options: PumpOptions) {
    this.#source = source;
    this.#sink = sink;
    this.#options = options;
  }

  /** Copies, and lets go of both ends however that turns out. */
  async run(): Promise<number> {
    const { signal, close } = this.#options;
    const interrupted = new Promise<Failure>((resolve) =>
      this.#interrupt = (failure) => {
        this.#stopped = true;
        resolve(failure);
      }
    );
    const abort = () =>
      this.#interrupt({ of: "signal", cause: signal!.reason });
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();
    this.#watchEnds();
    const loop = this.#copyAll();
    let failure = await Promise.race([interrupted, loop]);
    const writeFailed = failure?.of === "destination" && !this.#stopped;
    this.#stopped = true;
    try {
      if (writeFailed && !close) {
        // A read started ahead makes `unwritten` complete, if it ends soon.
        await within(CALL_GRACE_MS, Promise.race([interrupted, this.#reading]));
      }
      if (close) await within(CALL_GRACE_MS, this.#closeEnds(failure));
      else if (failure === undefined && this.#end === undefined) {
        failure = await Promise.race([interrupted, this.#cancelSource()]);
      }
      if (failure !== undefined) throw this.#errorFor(failure, loop);
      return this.#copied;
    } finally {
      for (const timer of this.#timers) clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      this.#source.release();
      this.#sink.release?.(failure === undefined);
    }
  }

  /** Ends the copy if one end fails while the loop waits for the other. */
  #watchEnds(): void {
    this.#sink.watch?.((cause) =>
      this.#after(END_GRACE_MS, () => {
        // A write or a close reports the failure itself.
        if (this.#writing || this.#end !== undefined) return;
        this.#interrupt({ of: "destination", cause });
      })
    );
    const giveUpIfStalled = (cause: unknown) => {
      const before = this.#copied;
      this.#after(this.#options.close ? END_GRACE_MS : CALL_GRACE_MS, () => {
        if (this.#copied > before) giveUpIfStalled(cause);
        else if (this.#writing) this.#interrupt({ of: "source", cause });
      });
    };
    this.#source.watch?.(giveUpIfStalled);
  }

  async #copyAll(): Promise<Failure | undefined> {
    const sink = this.#sink;
    try {
      await this.#loop();
      if (this.#stopped) return;
      if (this.#end?.failed) return { of: "source", cause: this.#end.error };
      if (this.#options.close) await inTurn(sink, () => sink.close());
      else await sink.ready?.();
    } catch (cause) {
      return { of: "destination", cause };
    }
  }

  async #loop(): Promise<void> {
    const { onProgress } = this.#options;
    for (let ahead = false, writeLags = false; !this.#stopped;) {
      if (!ahead && !this.#startRead()) return;
      await this.#reading;
      if (this.#held.length === 0 || this.#stopped) return;
      // The side that finished last the time before starts first. That keeps the
      // slower one busy, and lets one that blocks work while the other is waited for.
      const writing = writeLags ? this.#writeFirst() : undefined;
      ahead = !this.#stopped && this.#source.readAhead?.() === true &&
        this.#startRead();
      await (writing ?? this.#writeFirst());
      writeLags = this.#held.length > 0;
      if (!this.#stopped) onProgress?.(this.#copied);
    }
  }

  #startRead(): boolean {
    const left = this.#options.limit - this.#read;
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

  /** Writes the oldest chunk held. */
  #writeFirst(): void | Promise<void> {
    const held = this.#held;
    this.#writing = true;
    return inTurn(this.#sink, async () => {
      try {
        const drained = this.#sink.drained?.();
        if (drained !== undefined) await drained;
        for (let left = held[0].length; !this.#stopped;) {
          checkAttached(held[0], "write", "the source's chunk");
          const count = await this.#sink.write(held[0]);
          this.#copied += count;
          if ((left -= count) === 0) return void held.shift();
          held[0] = held[0].subarray(count);
        }
      } finally {
        this.#writing = false;
      }
    });
  }

  async #cancelSource(): Promise<Failure | undefined> {
    try {
      await this.#source.cancel();
    } catch (cause) {
      return { of: "source", cause };
    }
  }

  /** The outcome is known by now, so a failure to close changes nothing. */
  #closeEnds(failure: Failure | undefined): Promise<unknown> {
    const attempt = async (call: () => unknown) => await call();
    return Promise.allSettled([
      attempt(() => this.#source.close(failure?.cause)),
      attempt(() => failure && this.#sink.abort(failure.cause)),
    ]);
  }

  #errorFor({ of, cause }: Failure, loop: Promise<unknown>): unknown {
    if (of === "source") return cause;
    if (this.#source.keepsUnwritten && !this.#writing && !this.#options.close) {
      this.#source.unread!(concat(this.#held.splice(0)));
    }
    const state = () => ({
      copied: this.#copied,
      unwritten: concat(this.#held.filter((chunk) => chunk.byteLength > 0)),
    });
    const settled = Promise.all([loop, this.#reading]).then(state);
    const error = new CopyError(state(), cause, settled);
    if (of === "signal") error.name = "AbortError";
    return error;
  }

  /** Runs `task` after `ms`, unless the loop has stopped by then. */
  #after(ms: number, task: () => void): void {
    if (this.#stopped) return;
    this.#timers.push(setTimeout(() => this.#stopped || task(), ms));
  }
}
