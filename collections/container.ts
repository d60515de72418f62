/**
 * The options, cursor and iterator that the containers share.
 *
 * @module
 */

/** The option that every list, map and `Tree` takes. */
export interface ContainerOptions<T> {
  /**
   * Called once for each value that the container drops: by `delete`, by
   * overwriting it with another, by `clear`, or at disposal. It is not called
   * for a value that is handed back, as by `take` and `pop`. The container has
   * already changed by then, so it stays consistent if the callback throws.
   */
  onDispose?: (value: T) => void;
}

/**
 * An iterator that can remove its current item. It starts before the first
 * item. Iterating it advances it and yields each item.
 */
export interface Cursor<Item> extends Iterable<Item> {
  /** Moves to the next item, and returns whether there is one. */
  advance(): boolean;
  /** Deletes the current item. The next `advance` goes to the one after it. */
  remove(): void;
}

/**
 * An iterator over a container. Like those of `Map`, it has `map`, `filter` and
 * the other helpers wherever the engine does.
 */
export interface ContainerIterator<T>
  extends
    IterableIterator<T>,
    Omit<IteratorObject<T>, keyof IterableIterator<T>> {
  /** Returns the iterator itself. */
  [Symbol.iterator](): ContainerIterator<T>;
}
