/** Does nothing, as a handler for a result or an error that is of no use. */
export function ignore(): void {}

/**
 * Waits for the next turn of the event loop. By then a stream has delivered all
 * that it had ready, through promises or Node's ticks.
 */
export function nextTurn(): Promise<void> {
  const { setImmediate = setTimeout } = globalThis as {
    setImmediate?(task: () => void): unknown;
  };
  return new Promise((resolve) => setImmediate(() => resolve()));
}

/** Runs asynchronous tasks one at a time, in the order of the calls. */
export class Turns {
  #unfinished = 0;
  #last: Promise<void> | undefined;

  /** Whether no task is running or waiting. */
  get idle(): boolean {
    return this.#unfinished === 0;
  }

  /** Runs `task` after the earlier ones, and at once if there are none. */
  async run<T>(task: () => T | Promise<T>): Promise<T> {
    const earlier = this.#unfinished++ > 0 ? this.#last : undefined;
    let finish = ignore;
    this.#last = new Promise((resolve) => finish = resolve);
    try {
      if (earlier !== undefined) await earlier;
      return await task();
    } finally {
      this.#unfinished--;
      finish();
    }
  }
}
