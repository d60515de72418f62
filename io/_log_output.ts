import { encodeUtf8 } from "../internal/utf8.ts";
import { hasMethod } from "./_calls.ts";
import { inTurn } from "./_in_turn.ts";
import { checkDestination, isNodeWritable } from "./_sink.ts";
import { writeFully } from "./_write_fully.ts";
import type { ByteDestination, WriterSync } from "./types.ts";
import { writeAll } from "./write_all.ts";

/** Writes a logger's lines in order, and keeps the failure of a write in the background. */
export class LogOutput {
  readonly #destination: ByteDestination;
  readonly #turn = inTurn();
  #last: Promise<void> | undefined;
  #failure: { error: unknown } | undefined;

  constructor(destination: ByteDestination) {
    checkDestination(destination, "make a logger");
    this.#destination = destination;
  }

  write(line: string): void {
    const destination = this.#destination;
    const bytes = encodeUtf8(line);
    if (hasMethod(destination, "writeSync")) {
      return void writeFully(destination as WriterSync, bytes, 0);
    }
    // A Node stream has a queue of its own, and gets the line before any exit.
    const written = isNodeWritable(destination)
      ? new Promise<void>((resolve, reject) =>
        destination.write(bytes, (error) => error ? reject(error) : resolve())
      )
      : this.#turn(() => writeAll(destination, bytes));
    this.#last = written.then(
      () => {},
      (error) => void (this.#failure ??= { error }),
    );
  }

  async flush(): Promise<void> {
    await this.#last;
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure !== undefined) throw failure.error;
  }
}
