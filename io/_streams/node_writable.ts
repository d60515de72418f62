import { nativeBuffer } from "../../internal/platform.ts";
import { hasMethod } from "../_methods.ts";
import { closedError, type Sink } from "./ends.ts";
import * as node from "./node_stream.ts";
import { stateOf } from "./state.ts";
import { ignore } from "./turns.ts";

interface NodeWritable extends node.NodeStream {
  readonly pending?: boolean;
  readonly writableObjectMode?: boolean;
  readonly writableEnded?: boolean;
  readonly writableFinished?: boolean;
  readonly socket?: node.NodeStream | null;
  readonly _writableState?: node.PrivateState;
  write(chunk: Uint8Array, callback?: node.Listener): boolean;
  end?(): unknown;
}

export function nodeSink(stream: NodeWritable): Sink {
  const monitor = (stateOf(stream).shared ??= new Monitor(stream)) as Monitor;
  // As in `pipeline`, the standard streams stay open.
  const isStdio = stream.fd === 1 || stream.fd === 2;
  let watcher: node.Listener = ignore;
  let waits = true;
  let endWait = ignore;
  const waitFor = <T>(call: Promise<void>, result: T) =>
    new Promise<T>((resolve, reject) => {
      call.then(endWait = () => resolve(result), reject);
      if (!waits) endWait();
    });
  monitor.holders++;
  return {
    write: (chunk) =>
      waitFor(monitor.write(copyFor(stream, chunk)), chunk.length),
    drained: () =>
      monitor.full ? waitFor(monitor.drained(), undefined) : undefined,
    stopWaiting: () => (waits = false, endWait()),
    ready: () => monitor.ready(),
    watch: (listener) => monitor.watch(watcher = listener),
    close: () => isStdio || !stream.end ? monitor.ready() : monitor.close(),
    abort: (reason) => isStdio || node.destroy(stream, reason),
    release(completed) {
      monitor.watchers.delete(watcher);
      if (!completed && node.hasHandle(stream)) {
        node.guardAgainstLateError(stream);
      }
      monitor.release();
    },
  };
}

/**
 * A copy of `chunk`. Node's own streams of bytes make a Buffer of it. Any other is
 * given one, as `pipe` would, since the text of a plain array is "97,98". A file
 * needs none, as it is done with a chunk when it calls back; copying would add half
 * to the processor time of an upload.
 */
function copyFor(stream: NodeWritable, chunk: Uint8Array): Uint8Array {
  const takesBytes = stream.writableObjectMode === false;
  if (takesBytes && node.isFileStream(stream) && callsBack(stream)) {
    return chunk;
  }
  const copy = new Uint8Array(chunk);
  if (takesBytes || !stream.end) return copy;
  return nativeBuffer()?.from?.(copy.buffer) ?? copy;
}

/**
 * Whether `write` calls back. That of streamx takes a chunk alone. That of
 * fs-minipass takes a chunk and an encoding, as does much middleware on a response.
 */
function callsBack(stream: NodeWritable): boolean {
  const { length } = stream.write;
  if (length !== 2) return length !== 1;
  if ("writableLength" in stream) return !Object.hasOwn(stream, "write");
  return !node.isFileStream(stream);
}

/** Follows a stream's events for all who write to it, with one set of listeners. */
class Monitor {
  /** The open sinks and the calls under way. The last removes the listeners. */
  holders = 0;
  /** Whether a write called back at once but asked for a pause, as minipass's does. */
  full = false;
  readonly watchers = new Set<node.Listener>();
  readonly #stream: NodeWritable;
  readonly #stopListening: () => void;
  /** What rejects each call under way, and what resolves those that await an event. */
  readonly #calls = new Set<node.Listener>();
  readonly #awaitingDrain: (() => void)[] = [];
  #awaitingClose: (() => void) | undefined;
  #heardError: unknown;
  #finished = false;
  #closed = false;

  constructor(stream: NodeWritable) {
    this.#stream = stream;
    this.#stopListening = node.listen(stream, {
      error: (error) => this.#stop(this.#heardError ??= error),
      finish: () => this.#onFinish(),
      close: () => this.#onClose(),
      drain: () => this.#onDrain(),
      // A socket may be connected again after it has closed.
      connect: () => {
        this.#heardError = undefined;
        this.#finished = this.#closed = false;
      },
    });
  }

  release(): void {
    if (--this.holders > 0) return;
    stateOf(this.#stream).shared = undefined;
    this.#stopListening();
    const errorMayFollow = !callsBack(this.#stream) || this.#error;
    if (errorMayFollow && !this.#heardError) {
      node.guardAgainstLateError(this.#stream);
    }
  }

  watch(listener: node.Listener): void {
    this.watchers.add(listener);
    if (!this.#isOpen) listener(this.#cause);
  }

  write(chunk: Uint8Array): Promise<void> {
    const stream = this.#stream;
    return this.#call((resolve, reject) => {
      if (!this.#isOpen) throw this.#cause;
      if (!callsBack(stream)) return this.#writeAsPipe(chunk, resolve);
      let calledBack = false;
      const hasRoom = stream.write(chunk, (error) => {
        calledBack = true;
        this.#onWritten(error, resolve, reject);
      });
      this.full = calledBack && hasRoom === false && hasMethod(stream, "end");
    });
  }

  drained(): Promise<void> {
    return this.#call((resolve) =>
      this.#isOpen ? this.#awaitingDrain.push(resolve) : resolve()
    );
  }

  async ready(): Promise<void> {
    // An empty write waits for a file to open or a socket to connect.
    const { pending, _writableState } = this.#stream;
    if ((pending || _writableState?.constructed === false) && this.#isOpen) {
      await this.write(new Uint8Array(0));
    }
    if (this.#error) throw this.#error;
  }

  close(): Promise<void> {
    return this.#call((resolve) => {
      if (this.#stream.writableFinished && !this.#error) return resolve();
      if (this.#hasFailed) throw this.#cause;
      this.#awaitingClose = resolve;
      if (this.#isOpen) this.#stream.end!();
    });
  }

  get #error(): unknown {
    const { errored, _writableState } = this.#stream;
    return this.#heardError ?? errored ?? _writableState?.error;
  }

  get #cause(): unknown {
    return this.#error ?? closedError();
  }

  get #hasFailed(): boolean {
    return this.#closed || Boolean(this.#error) ||
      node.isDestroyed(this.#stream) || this.#stream.socket?.destroyed === true;
  }

  get #isOpen(): boolean {
    const { writableEnded, _writableState } = this.#stream;
    return !this.#hasFailed && !(writableEnded ?? _writableState?.ending);
  }

  /** Runs a call, which the stream's failure rejects. */
  async #call(start: (resolve: () => void, reject: node.Listener) => void) {
    let fail: node.Listener = ignore;
    this.holders++;
    try {
      await new Promise<void>((resolve, reject) => {
        this.#calls.add(fail = reject);
        start(resolve, reject);
      });
    } finally {
      this.#calls.delete(fail);
      this.release();
    }
  }

  #onWritten(error: unknown, resolve: () => void, reject: node.Listener): void {
    const stream = this.#stream;
    // A socket that is destroyed during a write calls back with no error.
    const socket = "connecting" in stream ? stream : stream.socket;
    if (!error && !stream.errored) {
      return socket?.destroyed ? reject(this.#cause) : resolve();
    }
    queueMicrotask(() => {
      // The `error` event of a stream that is `errored` rejects the call.
      if (stream.errored) return;
      node.guardAgainstLateError(stream);
      reject(error);
    });
  }

  /** Writes with no callback. streamx has its own way to tell when a write is done. */
  #writeAsPipe(chunk: Uint8Array, resolve: () => void): void {
    const stream = this.#stream;
    const hasRoom = stream.write(chunk);
    const type = stream.constructor as { drained?(of: object): Promise<void> };
    if (type.drained !== undefined) {
      type.drained(stream).then(() => this.#hasFailed || resolve());
    } else if (hasRoom === false) this.#awaitingDrain.push(resolve);
    else resolve();
  }

  #onDrain(): void {
    this.full = false;
    for (const resolve of this.#awaitingDrain.splice(0)) resolve();
  }

  #onFinish(): void {
    this.#finished = true;
    this.#onDrain(); // A stream emits no `drain` once it is ending.
    if (this.#awaitingClose === undefined) return this.#notify(closedError());
    // Most streams go on to destroy themselves, which can fail. `close` tells how it went.
    queueMicrotask(() => {
      const { destroyed, _writableState } = this.#stream;
      if (!(destroyed && _writableState?.emitClose)) this.#awaitingClose!();
    });
  }

  #onClose(): void {
    const finished = this.#finished || this.#stream.writableFinished;
    if (finished && !this.#error) this.#awaitingClose?.();
    this.#closed = true;
    this.#stop(this.#cause);
  }

  #stop(cause: unknown): void {
    for (const reject of this.#calls) reject(cause);
    this.#notify(cause);
  }

  #notify(cause: unknown): void {
    for (const watcher of this.watchers) watcher(cause);
  }
}
