import { chunkReader } from "./chunks.ts";
import type { Source } from "./ends.ts";
import { stateOf } from "./state.ts";
import { ignore } from "./turns.ts";

/**
 * A generator is its own iterator, so it can be left suspended and read on later.
 * An iterable that makes a new iterator each time might start again or might carry
 * on. Either guess could lose or repeat bytes, so its next use is refused.
 */
export function iterableSource(iterable: AsyncIterable<unknown>): Source {
  const state = stateOf(iterable);
  if (state.interrupted) {
    state.interrupted = false;
    throw new TypeError(
      "Cannot read: a failed copy left this iterable partway. To resume, wrap it " +
        "in toReader before that copy; to start again, give that copy close: true",
    );
  }
  const iterator = iterable[Symbol.asyncIterator]();
  let phase: "new" | "pulling" | "suspended" | "done" = "new";
  const pull = async () => {
    if (phase === "done") return { done: true };
    phase = "pulling";
    let result;
    try {
      return result = await iterator.next();
    } finally {
      if (phase === "pulling") {
        phase = result === undefined || result.done ? "done" : "suspended";
      }
    }
  };
  const cancel = async () => {
    const before = phase;
    phase = "done";
    if (before === "done") return;
    const returned = Promise.resolve(iterator.return?.());
    // A generator's `return` waits behind a `next`, which may never end.
    if (before === "pulling") returned.catch(ignore);
    else await returned;
  };
  return {
    next: chunkReader(iterable, pull),
    release() {
      if (phase === "done" || iterator as object === iterable) return;
      if (phase !== "new") state.interrupted = true;
      cancel().catch(ignore);
    },
    cancel,
    close: cancel,
  };
}
