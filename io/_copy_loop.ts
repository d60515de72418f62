import {
  ignore,
  inTurn,
  joinChunks,
  nextTurn,
  offer,
  type Sink,
  type Source,
} from "./_streams/mod.ts";
import { CopyError } from "./copy_error.ts";

/**
 * The longest that a failed copy puts off its error for a read started ahead, so
 * that `unwritten` has those bytes too. `settled` has them however long they take.
 */
const READ_AHEAD_MS = 1000;

/** What stopped a copy. */
interface Failure {
  readonly of: "source" | "destination" | "signal";
  readonly cause: unknown;
}

export interface CopyLoopOptions {
  readonly limit: number;
  readonly close: boolean;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((copied: number) => void) | undefined;
}

/** The loop of `copy`, and its account of the bytes. */
export class CopyLoop {
  readonly #source: Source;
  readonly #sink: Sink;
  readonly #options: CopyLoopOptions;
  /** The bytes read, and those of the chunks that are wholly written. */
  #read = 0;
  #copied = 0;
  /** The chunks not yet wholly written: at most the current one and one read ahead. */
  readonly #held: Uint8Array[] = [];
  /** How much of the first is written, and whether to start no more calls. */
  readonly #progress = { written: 0, stopped: false };
  /** The read that is under way, which never rejects, and how the source ended. */
  #reading: Promise<void> | undefined;
  #end: { failure?: Failure } | undefined;
  #writing = false;
  /** Stops the loop, and ends the present wait of `run`. */
  #interrupt: (failure?: Failure) => void = ignore;
  readonly #abort = () =>
    this.#interrupt({ of: "signal", cause: this.#options.signal!.reason });

  constructor(source: Source, sink: Sink, options: CopyLoopOptions) {
    this.#source = source;
    this.#sink = sink;
    this.#options = options;
  }

  /** Copies, and lets go of both ends however that turns out. */
  async run(): Promise<number> {
    const { signal, close } = this.#options;
    signal?.addEventListener("abort", this.#abort);
    this.#progress.stopped = signal?.aborted === true;
    this.#watchEnds();
    const loop = this.#copyAll();
    let failure = await this.#unlessInterrupted(loop);
    const writeFailed = failure?.of === "destination" &&
      !this.#progress.stopped;
    this.#progress.stopped = true;
    try {
      if (close) await this.#unlessInterrupted(this.#closeEnds(failure));
      else if (writeFailed) await this.#awaitReadAhead();
      else if (failure === undefined && this.#end === undefined) {
        failure = await this.#unlessInterrupted(this.#cancelSource());
      }
      if (failure !== undefined) throw this.#errorFor(failure, loop);
      return this.#copied;
    } finally {
      signal?.removeEventListener("abort", this.#abort);
      this.#source.release();
      this.#sink.release?.(failure === undefined);
    }
  }

  #unlessInterrupted<T>(step: Promise<T>): Promise<T | Failure | undefined> {
    return new Promise((resolve) => {
      this.#interrupt = (failure) => {
        this.#progress.stopped = true;
        resolve(failure);
      };
      if (this.#options.signal?.aborted) this.#abort();
      step.then(resolve);
    });
  }

  /**
   * Ends the copy if one end fails while the loop waits for the other. The loop
   * first has a turn to finish what is ready.
   */
  #watchEnds(): void {
    const { close, limit } = this.#options;
    const isOver = () => this.#progress.stopped || this.#end !== undefined;
    this.#sink.watch?.(async (cause) => {
      // A client that has had every byte may leave before a file reports its end.
      if (isOver() || (this.#source.isFile && !close)) return;
      await nextTurn();
      // A write or a close reports the failure itself.
      if (isOver() || !this.#reading || this.#writing) return;
      this.#interrupt({ of: "destination", cause });
    });
    this.#source.watch?.(async (cause) => {
      await nextTurn();
      if (isOver() || this.#read === limit) return;
      // A destination that stays open is never left with half a chunk.
      if (close) this.#interrupt({ of: "source", cause });
      else this.#sink.stopWaiting?.();
    });
  }

  async #copyAll(): Promise<Failure | undefined> {
    const sink = this.#sink;
    try {
      await this.#loop();
      if (this.#progress.stopped || this.#end?.failure) {
        return this.#end?.failure;
      }
      if (this.#options.close) await inTurn(sink, () => sink.close());
      else await sink.ready?.();
    } catch (cause) {
      return { of: "destination", cause };
    }
  }

  async #loop(): Promise<void> {
    const { onProgress } = this.#options;
    const progress = this.#progress;
    for (let ahead = false, writeLags = false; !progress.stopped;) {
      if (!ahead && !this.#startRead()) return;
      await this.#reading;
      if (this.#held.length === 0 || progress.stopped) return;
      // The side that finished last the time before starts first. That keeps the
      // slower one busy, and lets one that blocks work while the other is waited for.
      const writing = writeLags ? this.#writeFirst() : undefined;
      ahead = !progress.stopped && this.#source.readAhead?.() === true &&
        this.#startRead();
      await (writing ?? this.#writeFirst());
      writeLags = this.#held.length > 0;
      if (!progress.stopped) onProgress?.(this.#copied);
    }
  }

  #startRead(): boolean {
    const left = this.#options.limit - this.#read;
    if (left === 0) return false;
    this.#reading = this.#source.next(left).then((chunk) => {
      this.#reading = undefined;
      if (chunk === null) return void (this.#end = {});
      this.#held.push(chunk.length > left ? chunk.subarray(0, left) : chunk);
      this.#read += Math.min(chunk.length, left);
    }, (cause) => {
      this.#reading = undefined;
      this.#end = { failure: { of: "source", cause } };
    });
    return true;
  }

  /** Writes the oldest chunk held. */
  #writeFirst(): void | Promise<void> {
    const [chunk] = this.#held;
    const { length } = chunk;
    this.#writing = true;
    return inTurn(this.#sink, async () => {
      try {
        const drained = this.#sink.drained?.();
        if (drained !== undefined) await drained;
        await offer(this.#sink, chunk, length, this.#progress);
        if (this.#progress.written < length) return;
        this.#held.shift();
        this.#copied += length;
        this.#progress.written = 0;
      } finally {
        this.#writing = false;
      }
    });
  }

  async #awaitReadAhead(): Promise<void> {
    const timer = setTimeout(() => this.#interrupt(), READ_AHEAD_MS);
    await this.#unlessInterrupted(Promise.resolve(this.#reading));
    clearTimeout(timer);
  }

  async #cancelSource(): Promise<Failure | undefined> {
    try {
      await this.#source.cancel();
    } catch (cause) {
      return { of: "source", cause };
    }
  }

  /**
   * The outcome is known, so a failure to close changes nothing. A closing is not
   * waited for where it may lie behind a call that never ends.
   */
  #closeEnds(failure: Failure | undefined): Promise<unknown> {
    const [source, sink] = [this.#source, this.#sink];
    const sourceMayStall = this.#reading !== undefined && !source.isFile;
    const sinkMayStall = sink.turns?.idle === false;
    const start = (call: () => unknown, mayStall: boolean) => {
      const closing = (async () => await call())().catch(ignore);
      return mayStall || closing;
    };
    return Promise.all([
      start(() => source.close(failure?.cause), sourceMayStall),
      start(() => failure && sink.abort(failure.cause), sinkMayStall),
    ]);
  }

  #unwritten(): Uint8Array<ArrayBuffer> {
    const [first, second] = this.#held;
    const rest = first?.byteLength
      ? first.subarray(this.#progress.written)
      : null;
    return joinChunks(rest, second);
  }

  #errorFor({ of, cause }: Failure, loop: Promise<unknown>): unknown {
    if (of === "source") return cause;
    if (this.#source.takesBack && !this.#writing && !this.#options.close) {
      this.#source.unread!(this.#unwritten(), false);
      this.#held.length = 0;
    }
    const state = () => ({
      copied: this.#copied + this.#progress.written,
      unwritten: this.#unwritten(),
    });
    const settled = Promise.all([loop, this.#reading]).then(state);
    const error = new CopyError(state(), cause, settled);
    if (of === "signal") error.name = "AbortError";
    return error;
  }
}
