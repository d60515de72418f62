import { checkInteger, checkObject, checkType } from "../internal/guards.ts";
import { changedError, nextVersion, noItemError } from "./_container.ts";
import type { List, ListCursor, ListWalkOptions } from "./list.ts";

/** What a cursor needs of a list, which also counts its changes. */
export interface Walked<T> {
  readonly list: List<T>;
  version(): number;
}

/** The first index of a walk and its step, checked. */
export function walkOf(
  options: ListWalkOptions,
  size: number,
): { from: number; step: number } {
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
export class IndexCursor<T> implements ListCursor<T>, IterableIterator<T> {
  readonly #walked: Walked<T>;
  readonly #step: number;
  #version: number;
  #next: number;
  /** The current index, or -1. */
  #index = -1;

  constructor(walked: Walked<T>, options: ListWalkOptions) {
    const { from, step } = walkOf(options, walked.list.size);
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
    // Set first, since `onDispose` may throw, or change the list further.
    this.#version = nextVersion(this.#version);
    this.#walked.list.delete(index);
  }

  next(): IteratorResult<T> {
    const done = !this.advance();
    return {
      done,
      value: done ? undefined : this.#walked.list.at(this.#index),
    } as IteratorResult<T>;
  }

  [Symbol.iterator](): this {
    return this;
  }

  #checkUnchanged(): void {
    if (this.#version !== this.#walked.version()) {
      throw changedError("go on with a walk", "the list");
    }
  }
}
