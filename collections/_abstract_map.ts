import { callEach } from "../internal/call_each.ts";
import { compareByContents, CONTENTS } from "../internal/contents.ts";
import {
  checkIterable,
  checkObject,
  checkType,
  disposedError,
} from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectItems,
} from "../internal/inspect.ts";
import { checkRoom } from "../internal/max_items.ts";
import { disposerOf } from "./_container.ts";
import type { AbstractMapCursor } from "./_map_cursor.ts";
import type { ContainerOptions } from "./container.ts";

/** Calls `add` with each entry given to a constructor, checked. */
export function addEntries<K, V>(
  entries: Iterable<readonly [K, V]>,
  add: (key: K, value: V) => void,
): void {
  checkIterable(entries, "make a map", "the entries");
  for (const entry of entries) {
    checkObject(entry, "make a map", "each entry");
    add(entry[0], entry[1]);
  }
}

/** Does the work of `map.forEach`, with a new cursor of that map. */
export function forEachEntry<K, V, M>(
  map: M,
  cursor: AbstractMapCursor<K, V>,
  fn: (value: V, key: K, map: M) => void,
  thisArg: unknown,
): void {
  checkType(fn, "function", "iterate", "the callback");
  while (cursor.advance()) {
    fn.call(thisArg, cursor.currentValue(), cursor.currentKey(), map);
  }
}

/**
 * The ownership of values, which the three maps share. Public members belong on
 * the maps themselves, since generated documentation omits those of this class.
 *
 * @internal
 */
export abstract class AbstractMap<Stored, V> {
  readonly #onDispose: ((value: V) => void) | undefined;
  #disposed = false;

  constructor(options: ContainerOptions<V> | undefined) {
    this.#onDispose = disposerOf(options, "make a map");
    compareByContents(this);
  }

  /** The number of entries. */
  abstract get size(): number;
  /** Yields the values. */
  abstract values(): Iterable<V>;
  /** Yields each entry as `[key, value]`. */
  abstract entries(): Iterable<[Stored, V]>;
  /** @ignore */
  abstract [CONTENTS](): unknown;

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    return inspectItems(this, this.size, this.entries(), args);
  }

  /**
   * Throws unless the map may have another entry.
   *
   * @ignore
   */
  protected willAdd(): void {
    if (this.#disposed) throw disposedError("add to a map", "it");
    checkRoom(this.size + 1, "add to a map");
  }

  /**
   * Makes `willAdd` throw from now on.
   *
   * @ignore
   */
  protected markDisposed(): void {
    this.#disposed = true;
  }

  /**
   * Calls `onDispose`.
   *
   * @ignore
   */
  protected drop(value: V): void {
    this.#onDispose?.(value);
  }

  /**
   * Drops `old`, unless it was replaced with itself.
   *
   * @ignore
   */
  protected dropReplaced(old: V, value: V): void {
    if (this.#onDispose !== undefined && !Object.is(old, value)) {
      this.#onDispose(old);
    }
  }

  /**
   * Clears the map's storage, and then drops the values it held.
   *
   * @ignore
   */
  protected dropAll(storage: { clear(): void }): void {
    const dropped = this.#onDispose === undefined ? [] : [...this.values()];
    storage.clear();
    callEach(dropped, this.#onDispose!, "clear the map");
  }
}
