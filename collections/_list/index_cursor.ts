import { CONTENTS } from "../../internal/contents.ts";
import { checkInteger, checkObject, checkType } from "../../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectValue,
} from "../../internal/inspect.ts";
import { BuiltinIterator } from "../../internal/iterator.ts";
import { changedError, nextVersion, noItemError } from "../_container.ts";
import type { List, ListCursor, ListWalkOptions } from "../list.ts";

/** A list, and its private count of changes. */
export interface WalkedList<T> {
  readonly list: List<T>;
  version(): number;
}

/** The first index of a walk, and 1 or -1 for its direction. */
export interface Walk {
  readonly from: number;
  readonly step: number;
}

/** Checks the options for a walk over `size` values, and fills in the defaults. */
export function checkWalk(
  options: ListWalkOptions,
  size: number,
): Walk {
  checkObject(options, "walk a list", "options");
  const { reverse = false, from = reverse ? size - 1 : 0 } = options;
  checkType(reverse, "boolean", "walk a list", "reverse");
  // A walk may start just past its last value, and then visits nothing.
  checkInteger(
    from,
    reverse ? -1 : 0,
    reverse ? size - 1 : size,
    "walk a list",
    "from",
  );
  return { from, step: reverse ? -1 : 1 };
}

/** Walks any list by index. It is also the list's iterator. */
export class IndexCursor<T> extends BuiltinIterator<T>
  implements ListCursor<T> {
  readonly #walked: WalkedList<T>;
  readonly #step: number;
  #version: number;
  #next: number;
  /** The current index, or -1. */
  #index = -1;

  constructor(walked: WalkedList<T>, { from, step }: Walk) {
    super();
    this.#walked = walked;
    this.#step = step;
    this.#version = walked.version();
    this.#next = from;
  }

  get index(): number {
    this.#checkUnchanged();
    if (this.#index < 0) throw noItemError();
    return this.#index;
  }

  get value(): T {
    return this.#walked.list.at(this.index)!;
  }

  advance(): boolean {
    this.#checkUnchanged();
    const found = this.#next >= 0 && this.#next < this.#walked.list.size;
    this.#index = found ? this.#next : -1;
    if (found) this.#next += this.#step;
    return found;
  }

  remove(): void {
    const { index } = this;
    this.#index = -1;
    if (this.#step > 0) this.#next = index;
    // The version that `delete` will give the list. It is set first, since
    // `onDispose` may throw, or change the list further.
    this.#version = nextVersion(this.#version);
    this.#walked.list.delete(index);
  }

  next(): IteratorResult<T, undefined> {
    const done = !this.advance();
    const result = { done, value: done ? undefined : this.value };
    return result as IteratorResult<T, undefined>;
  }

  /** The index and value that the cursor is on, if it is on one. */
  [CONTENTS](): [number, T] | undefined {
    return this.#index >= 0 && this.#version === this.#walked.version()
      ? [this.index, this.value]
      : undefined;
  }

  [INSPECT](...args: InspectArguments): string {
    return inspectValue(this, "ListCursor", this[CONTENTS](), args);
  }

  #checkUnchanged(): void {
    if (this.#version !== this.#walked.version()) {
      throw changedError("go on with a walk", "the list");
    }
  }
}
