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
  readonly writableEnded?: boolean;
  readonly writableFinished?: boolean;
  readonly socket?: NodeStream | null;
  readonly _writableState?: {
    readonly ending?: boolean;
    readonly error?: unknown;
    readonly autoDestroy?: boolean;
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
    write: (chunk) => monitor.write(new Uint8Array(chunk)),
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
 * Whether `write` calls back. That of streamx takes a chunk alone, and middleware
 * that replaces it on a response often takes a chunk and an encoding.
 */
function callsBack(stream: NodeWritable): boolean {
  const { length } = stream.write;
  return length !== 1 &&
    !(length === 2 && Object.hasOwn(stream, "write") &&
      "writableLength" in stream);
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
  #failure: { error: unknown } | undefined;
  #closed = false;

  constructor(stream: NodeWritable) {
    this.#stream = stream;
    this.#callsBack = callsBack(stream);
    this.#stopListening = listen(stream, {
      error: (error) => this.#stop((this.#failure ??= { error }).error),
      finish: () => this.#onFinish(),
      close: () => this.#onClose(),
      drain: () => this.#awaitingDrain.splice(0).forEach((resume) => resume()),
      // A socket may be connected again after it has closed.
      connect: () => {
        this.#failure = undefined;
        this.#closed = false;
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
    await this.#call((call) => {
      if (!this.#callsBack) return this.#writeAndDrain(chunk, call);
      this.#stream.write(chunk, (error) => this.#onWritten(call, error));
    });
    return length;
  }

  async ready(): Promise<void> {
    // An empty write waits for a file to open or a socket to connect.
    if (this.#stream.pending && this.#isOpen()) {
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

  #onFinish(): void {
    const state = this.#stream._writableState;
    // A file is closed after `finish`, and closing can fail.
    const willClose = state?.autoDestroy && state.emitClose &&
      "path" in this.#stream;
    // A stream emits no `drain` once it is ending.
    this.#awaitingDrain.splice(0).forEach((resume) => resume());
    if (this.#closing === undefined) this.#notify(closedError());
    else if (!willClose) this.#closing.resolve();
  }

  #onClose(): void {
    const stream = this.#stream;
    // Streams from before Node 0.10 have no `finish`, and close instead.
    const finished = stream.writableFinished ?? !stream._writableState;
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
