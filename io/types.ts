/**
 * The shapes of Deno's I/O interfaces, and of the streams that are accepted.
 *
 * @module
 */

/** Something to read bytes from, such as a `Deno.FsFile` or a `Deno.Conn`. */
export interface Reader {
  /**
   * Reads up to `target.length` bytes into `target`, and gives their number, or
   * `null` at the end. It may read fewer than are there, and must not keep `target`.
   */
  read(target: Uint8Array): Promise<number | null>;
}

/** A {@linkcode Reader} that blocks. */
export interface ReaderSync {
  /** As {@linkcode Reader.read}. */
  readSync(target: Uint8Array): number | null;
}

/** Something to write bytes to, such as a `Deno.FsFile` or a `Deno.Conn`. */
export interface Writer {
  /**
   * Writes some of `source`, from its start, and gives how many bytes that was;
   * 0 means that it is full. It must neither change nor keep `source`.
   */
  write(source: Uint8Array): Promise<number>;
}

/** A {@linkcode Writer} that blocks. */
export interface WriterSync {
  /** As {@linkcode Writer.write}. */
  writeSync(source: Uint8Array): number;
}

/** Something with a position. */
export interface Seeker {
  /**
   * Moves by `offset` from the place that `whence`, a {@linkcode SeekMode}, names, and
   * gives the new position. Declare both parameters without defaults: the library
   * does not call a `seek` that seems to take only one.
   */
  seek(offset: number | bigint, whence: number): Promise<number>;
}

/** What a seek counts from. The values are those of `Deno.SeekMode` and of C. */
export const SeekMode: {
  readonly Start: 0;
  readonly Current: 1;
  readonly End: 2;
} = /* @__PURE__ */ Object
  .freeze({ Start: 0, Current: 1, End: 2 });

/** The part of Node's `Writable` that is used. */
export interface NodeWritable {
  /** Queues a chunk, and calls back once it is written or has failed. */
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): boolean;
  /** Adds a listener. */
  on(event: string, listener: (error?: Error) => void): unknown;
  /** Removes a listener. */
  off(event: string, listener: (error?: Error) => void): unknown;
}

/**
 * Anything to read from. A Node `Readable` is an async iterable, and the last shape
 * is Node's `FileHandle`. A chunk that is a string stands for its UTF-8. Whatever
 * takes a source also takes a `Uint8Array`.
 */
export type ByteSource =
  | Reader
  | ReaderSync
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>
  | ReadableStream<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>
  | ReadableStreamDefaultReader<Uint8Array | string>
  | ReadableStreamBYOBReader
  | Blob
  | { readonly fd: number; readFile(): Promise<unknown> };

/**
 * Anything to write to. `Bun.file()` has the shape of a `Writer`. The last two
 * shapes are Node's `FileHandle`, and Bun's `FileSink` and sockets.
 */
export type ByteDestination =
  | Writer
  | WriterSync
  | WritableStream<Uint8Array<ArrayBuffer>>
  | NodeWritable
  | WritableStreamDefaultWriter<Uint8Array<ArrayBuffer>>
  | { readonly fd: number; writeFile(data: Uint8Array): Promise<void> }
  | { write(data: Uint8Array): number | Promise<number>; end(): unknown };
