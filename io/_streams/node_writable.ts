import { nativeBuffer } from "../../internal/platform.ts";
import { hasMethod } from "../_calls.ts";
import {
  destroy,
  guardAgainstLateError,
  hasHandle,
  isDestroyed,
  listen,
  type Listener,
  type NodeStream,
} from "./node_stream.ts";
import { closedError, type Sink } from "./sink.ts";

interface NodeWritable extends NodeStream {
  readonly pending?: boolean;
  readonly writableObjectMode?: boolean;
  readonly writableEnded?: boolean;
  readonly writableFinished?: boolean;
  readonly socket?: NodeStream | null;
  readonly _writableState?: {
    readonly constructed?: boolean;
    readonly ending?: boolean;
    readonly error?: unknown;
    readonly emitClose?: boolean;
  };
  write(chunk: Uint8Array, callback?: Listener): boolean;
  end?(): unknown;
}

/** A write or a close that is under way. */
interface Call {
  resolve(): void;
  reject(cause: unknown): void;
}

const monitors = /* @__PURE__ */ new WeakMap<object, Monitor>();

export function nodeSink(stream: NodeWritable): Sink {
  const monitor = monitors.get(stream) ?? new Monitor(stream);
  const isStdio = stream.fd === 1 || stream.fd === 2;
  let watcher: Listener | undefined;
  monitor.hold();
  return {
    write: (chunk) => monitor.write(copyFor(stream, chunk)),
    drained: () => monitor.drained(),
    ready: () => monitor.ready(),
    watch: (listener) => monitor.watch(watcher = listener),
    // As in `pipeline`, the standard streams stay open.
    close: () => isStdio ? monitor.ready() : monitor.close(),
    abort: (reason) => isStdio || destroy(stream, reason),
    release(completed) {
      monitor.watchers.delete(watcher!);
      if (!completed && hasHandle(stream)) guardAgainstLateError(stream);
      monitor.release();
    },
  };
}

/**
 * A copy of `chunk`. Node's own streams of bytes make a Buffer of it. Any other is
 * given one, as `pipe` would, since the text of a plain array is "97,98".
 */
function copyFor(stream: NodeWritable, chunk: Uint8Array): Uint8Array {
  const copy = new Uint8Array(chunk);
  if (stream.writableObjectMode === false || !hasMethod(stream, "end")) {
    return copy;
  }
  return nativeBuffer()?.from?.(copy.buffer) ?? copy;
}

/**
 * Whether `write` calls back. That of streamx takes a chunk alone. That of
 * fs-minipass takes a chunk and an encoding, as does much middleware on a response.
 */
function callsBack(stream: NodeWritable): boolean {
  const { length } = stream.write;
  if (length !== 2) return length !== 1;
  return "writableLength" in stream
    ? !Object.hasOwn(stream, "write")
    : !("path" in stream && "fd" in stream);
}

/**
 * Follows a stream's events for all who write to it at one time, with one set of
 * listeners. A write that is under way holds it too.
 */
class Monitor {
  readonly watchers = new Set<Listener>();
  readonly #stream: NodeWritable;
  readonly #callsBack: boolean;
  readonly #stopListening: () => void;
  readonly #calls = new Set<Call>();
  readonly #awaitingDrain: (() => void)[] = [];
  #closing: Call | undefined;
  #holders = 0;
  /** Whether a write called back at once but asked for a pause, as minipass's does. */
  #full = false;
  #failure: { error: unknown } | undefined;
  #finished = false;
  #closed = false;

  constructor(stream: NodeWritable) {
    this.#stream = stream;
    this.#callsBack = callsBack(stream);
    this.#stopListening = listen(stream, {
      error: (error) => this.#stop((this.#failure ??= { error }).error),
      finish: () => this.#onFinish(),
      close: () => this.#onClose(),
      drain: () => this.#onDrain(),
      // A socket may be connected again after it has closed.
      connect: () => {
        this.#failure = undefined;
        this.#finished = this.#closed = false;
      },
    });
    monitors.set(stream, this);
  }

  hold(): void {
    this.#holders++;
  }

  release(): void {
    if (--this.#holders > 0) return;
    monitors.delete(this.#stream);
    this.#stopListening();
    const errorMayFollow = !this.#callsBack || this.#error() !== undefined;
    if (errorMayFollow && this.#failure === undefined) {
      guardAgainstLateError(this.#stream);
    }
  }

  watch(listener: Listener): void {
    this.watchers.add(listener);
    if (!this.#isOpen()) listener(this.#cause());
  }

  async write(chunk: Uint8Array): Promise<number> {
    if (!this.#isOpen()) throw this.#cause();
    const { length } = chunk;
    await this.#call((call) =>
      this.#callsBack
        ? this.#writeWithCallback(chunk, call)
        : this.#writeAndDrain(chunk, call)
    );
    return length;
  }

  drained(): Promise<void> | undefined {
    if (!this.#full || !this.#isOpen()) return;
    return this.#call((call) => this.#awaitingDrain.push(call.resolve));
  }

  async ready(): Promise<void> {
    // An empty write waits for a file to open or a socket to connect.
    const { pending, _writableState } = this.#stream;
    if ((pending || _writableState?.constructed === false) && this.#isOpen()) {
      await this.write(new Uint8Array(0));
    }
    const error = this.#error();
    if (error !== undefined) throw error;
  }

  async close(): Promise<void> {
    const stream = this.#stream;
    if (!hasMethod(stream, "end")) return await this.ready();
    if (this.#hasFailed()) {
      if (stream.writableFinished && this.#error() === undefined) return;
      throw this.#cause();
    }
    if (stream.writableFinished) return;
    await this.#call((call) => {
      this.#closing = call;
      if (this.#isOpen()) stream.end!();
    });
  }

  #error(): unknown {
    const stream = this.#stream;
    return this.#failure?.error ?? stream.errored ??
      stream._writableState?.error ?? undefined;
  }

  #cause(): unknown {
    return this.#error() ?? closedError();
  }

  #hasFailed(): boolean {
    return this.#closed || this.#error() !== undefined ||
      isDestroyed(this.#stream) || this.#stream.socket?.destroyed === true;
  }

  #isOpen(): boolean {
    const stream = this.#stream;
    return !this.#hasFailed() &&
      !(stream.writableEnded ?? stream._writableState?.ending);
  }

  /** Runs a call, which the stream's failure rejects. */
  async #call(start: (call: Call) => void): Promise<void> {
    let call!: Call;
    this.hold();
    try {
      await new Promise<void>((resolve, reject) => {
        this.#calls.add(call = { resolve, reject });
        start(call);
      });
    } finally {
      this.#calls.delete(call);
      this.release();
    }
  }

  #writeWithCallback(chunk: Uint8Array, call: Call): void {
    const stream = this.#stream;
    let calledBack = false;
    const hasRoom = stream.write(chunk, (error) => {
      calledBack = true;
      this.#onWritten(call, error);
    });
    this.#full = calledBack && hasRoom === false && hasMethod(stream, "end");
  }

  #onWritten(call: Call, error: unknown): void {
    const stream = this.#stream;
    if (!error) {
      // A socket that is destroyed during a write calls back with no error.
      const socket = "connecting" in stream ? stream : stream.socket;
      return socket?.destroyed ? call.reject(this.#cause()) : call.resolve();
    }
    queueMicrotask(() => {
      // The `error` event of a stream that is `errored` rejects the call.
      if (stream.errored) return;
      guardAgainstLateError(stream);
      call.reject(error);
    });
  }

  /** Writes as `pipe` does. streamx can also tell when a write is done. */
  #writeAndDrain(chunk: Uint8Array, call: Call): void {
    const stream = this.#stream;
    const hasRoom = stream.write(chunk);
    const type = stream.constructor as {
      drained?(stream: object): Promise<boolean>;
    };
    if (type.drained !== undefined) {
      type.drained(stream).then(() => this.#hasFailed() || call.resolve());
    } else if (hasRoom === false) this.#awaitingDrain.push(call.resolve);
    else call.resolve();
  }

  #onDrain(): void {
    this.#full = false;
    for (const resume of this.#awaitingDrain.splice(0)) resume();
  }

  #onFinish(): void {
    this.#finished = true;
    // A stream emits no `drain` once it is ending.
    this.#onDrain();
    const closing = this.#closing;
    if (closing === undefined) return this.#notify(closedError());
    // Most streams go on to destroy themselves, which can fail. `close` tells how it went.
    queueMicrotask(() => {
      const { destroyed, _writableState } = this.#stream;
      if (!(destroyed && _writableState?.emitClose)) closing.resolve();
    });
  }

  #onClose(): void {
    const stream = this.#stream;
    // Streams from before Node 0.10 have no `finish`, and close instead.
    const finished = this.#finished ||
      (stream.writableFinished ?? !stream._writableState);
    if (finished && this.#error() === undefined) this.#closing?.resolve();
    this.#closed = true;
    this.#stop(this.#cause());
  }

  #stop(cause: unknown): void {
    for (const call of this.#calls) call.reject(cause);
    this.#notify(cause);
  }

  #notify(cause: unknown): void {
    for (const watcher of this.watchers) watcher(cause);
  }
}
