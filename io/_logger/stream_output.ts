import { encodeUtf8 } from "../../internal/utf8.ts";
import { hasMethod } from "../_methods.ts";
import {
  flushDestination,
  holdSink,
  ignore,
  type Sink,
  writeFullySync,
} from "../_streams/mod.ts";
import type { ByteDestination, WriterSync } from "../types.ts";
import { writeAll } from "../write_all.ts";

/** Writes a logger's lines in order, and keeps the failure of a write in the background. */
export class LogOutput {
  readonly #destination: ByteDestination;
  /** A Node stream, which is listened to for as long as it lives. */
  readonly #stream: Sink | undefined;
  #last: Promise<void> | undefined;
  #failure: { error: unknown } | undefined;

  constructor(destination: ByteDestination) {
    this.#stream = holdSink(destination, "make a logger");
    this.#destination = destination;
  }

  write(line: string): void {
    const destination = this.#destination;
    const bytes = encodeUtf8(line);
    if (hasMethod(destination, "writeSync")) return this.#writeNow(bytes);
    const written = this.#stream?.write(bytes) ?? writeAll(destination, bytes);
    this.#last = Promise.resolve(written).then(
      ignore,
      (error) => void (this.#failure ??= { error }),
    );
  }

  async flush(): Promise<void> {
    if (this.#last !== undefined) await this.#last;
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure !== undefined) throw failure.error;
    if (this.#stream !== undefined) await this.#stream.ready?.();
    else await flushDestination(this.#destination);
  }

  /** A reader that leaves a pipe, as `head` does, is no fault of the program's. */
  #writeNow(bytes: Uint8Array): void {
    try {
      writeFullySync(this.#destination as WriterSync, bytes, 0);
    } catch (error) {
      const { cause } = error as { cause?: { code?: unknown } };
      if (cause?.code !== "EPIPE") throw error;
      this.#failure ??= { error };
    }
  }
}
