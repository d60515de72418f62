import { compareByContents, CONTENTS } from "../../internal/contents.ts";
import { checkInteger, checkObject, checkType } from "../../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectValue,
} from "../../internal/inspect.ts";
import { BuiltinIterator } from "../../internal/iterator.ts";
import { tagClass } from "../../internal/tag_class.ts";
import { changedError, nextVersion, noItemError } from "../_container.ts";
import type { List, ListCursor, ListWalkOptions } from "../list.ts";
import { CHAIN, type Chain, type Link } from "./chain.ts";

/** A list, which gives its chain if it is linked. */
type WalkedList<T> = List<T> & { [CHAIN]?(): Chain<T> | undefined };

/**
 * The cursor and the iterator of every list. In a chain it also follows the links,
 * and moves the finger to its node whenever its index is read. So a call with that
 * index takes O(1), whatever other cursors do.
 */
export class IndexCursor<T> extends BuiltinIterator<T>
  implements ListCursor<T> {
  static {
    tagClass(this, "ListCursor");
  }

  readonly #list: List<T>;
  /** Gives the list's private count of changes. */
  readonly #listVersion: () => number;
  #version: number;
  readonly #step: number;
  /** The current index, or -1. */
  #index = -1;
  #nextIndex: number;
  #done = false;
  readonly #chain: Chain<T> | undefined;
  #node: Link<T> | undefined;
  #nextNode: Link<T> | undefined;

  constructor(
    list: WalkedList<T>,
    listVersion: () => number,
    options: ListWalkOptions,
  ) {
    super();
    checkObject(options, "walk a list", "options");
    const { size } = list;
    const { reverse = false, from = reverse ? size - 1 : 0 } = options;
    checkType(reverse, "boolean", "walk a list", "reverse");
    // A walk may start just past its last value, and then visits nothing.
    const least = reverse ? -1 : 0;
    checkInteger(from, least, least + size, "walk a list", "from");
    this.#list = list;
    this.#listVersion = listVersion;
    this.#version = listVersion();
    this.#step = reverse ? -1 : 1;
    this.#nextIndex = from;
    this.#chain = list[CHAIN]?.();
    if (from >= 0 && from < size) this.#nextNode = this.#chain?.at(from);
    compareByContents(this);
  }

  get index(): number {
    this.#checkUnchanged();
    if (this.#index < 0) throw noItemError();
    this.#chain?.setFinger(this.#node, this.#index);
    return this.#index;
  }

  get value(): T {
    return this.#list.at(this.index)!;
  }

  advance(): boolean {
    if (this.#done) return false;
    this.#checkUnchanged();
    const index = this.#nextIndex;
    const node = this.#node = this.#nextNode;
    if (node !== undefined) {
      this.#nextNode = this.#step > 0 ? node.next : node.previous;
    }
    const found = node !== undefined || index >= 0 && index < this.#list.size;
    this.#index = found ? index : -1;
    this.#nextIndex = index + this.#step;
    this.#done = !found;
    return found;
  }

  remove(): void {
    const { index } = this;
    this.#index = -1;
    if (this.#step > 0) this.#nextIndex = index;
    // The version that `delete` will give the list. It is set first, since
    // `onDispose` may throw, or change the list further.
    this.#version = nextVersion(this.#version);
    this.#list.delete(index);
  }

  next(): IteratorResult<T, undefined> {
    const done = !this.advance();
    const node = this.#node;
    const value = done
      ? undefined
      : node === undefined
      ? this.#list.at(this.#index)
      : node.value;
    return { done, value } as IteratorResult<T, undefined>;
  }

  /** The list counts too, since Jest and Vitest run a cursor to its end first. */
  [CONTENTS](): unknown {
    return [this.#list, this.#item()];
  }

  [INSPECT](...args: InspectArguments): string {
    return inspectValue(this, "ListCursor", this.#item(), args);
  }

  /** The index and value that the cursor is on, if it is on one. */
  #item(): [number, T] | undefined {
    return this.#index >= 0 && this.#version === this.#listVersion()
      ? [this.index, this.value]
      : undefined;
  }

  #checkUnchanged(): void {
    if (this.#version !== this.#listVersion()) {
      throw changedError("go on with a walk", "the list");
    }
  }
}
