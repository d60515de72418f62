/** Does nothing, as a handler for a result or an error that is of no use. */
export function ignore(): void {}

/** Waits until `promise` settles, either way, but no longer than `ms`. */
export function within(ms: number, promise: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms);
    promise.catch(ignore).then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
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
