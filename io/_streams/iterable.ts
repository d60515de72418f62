import { chunkReader, type Source } from "./source.ts";
import { ignore } from "./turns.ts";

/** The iterables whose iterator a failed copy has ended partway. */
const interrupted = /* @__PURE__ */ new WeakSet<object>();

/**
 * A generator is its own iterator, so it can be left suspended and read on later.
 * An iterable that makes a new iterator each time might start again or might carry
 * on. Either guess could lose or repeat bytes, so its next use is refused.
 */
export function iterableSource(iterable: AsyncIterable<unknown>): Source {
  if (interrupted.delete(iterable)) {
    throw new TypeError(
      "Cannot read: a failed copy left this iterable partway. To resume, wrap it " +
        "in toReader before that copy; to start again, give that copy close: true",
    );
  }
  const iterator = iterable[Symbol.asyncIterator]();
  let state: "new" | "pulling" | "suspended" | "done" = "new";
  const pull = async () => {
    if (state === "done") return { done: true };
    state = "pulling";
    let done: boolean | undefined = true;
    try {
      const result = await iterator.next();
      done = result.done;
      return result;
    } finally {
      if (state === "pulling") state = done ? "done" : "suspended";
    }
  };
  const cancel = async () => {
    const before = state;
    state = "done";
    if (before === "done") return;
    const returned = Promise.resolve(iterator.return?.());
    // A generator's `return` waits behind a `next`, which may never end.
    if (before === "pulling") returned.catch(ignore);
    else await returned;
  };
  return {
    next: chunkReader(iterable, pull),
    release() {
      if (state === "done" || iterator as object === iterable) return;
      if (state !== "new") interrupted.add(iterable);
      cancel().catch(ignore);
    },
    cancel,
    close: cancel,
  };
}
