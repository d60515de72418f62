import { BuiltinIterator } from "../../internal/iterator.ts";
import { changedError } from "../_container.ts";
import type { Chain, Link } from "./chain.ts";
import { IndexCursor, type Walk, type WalkedList } from "./index_cursor.ts";

function firstOfWalk<T>(chain: Chain<T>, { from }: Walk): Link<T> | undefined {
  return from < 0 || from === chain.size ? undefined : chain.at(from);
}

/** Yields values by following links, until the list changes. */
export class ChainIterator<T> extends BuiltinIterator<T> {
  readonly #walked: WalkedList<T>;
  readonly #version: number;
  readonly #forward: boolean;
  #ahead: Link<T> | undefined;

  constructor(walked: WalkedList<T>, walk: Walk, chain: Chain<T>) {
    super();
    this.#walked = walked;
    this.#version = walked.version();
    this.#forward = walk.step > 0;
    this.#ahead = firstOfWalk(chain, walk);
  }

  next(): IteratorResult<T, undefined> {
    if (this.#version !== this.#walked.version()) {
      throw changedError("go on with a walk", "the list");
    }
    const node = this.#ahead;
    if (node !== undefined) {
      this.#ahead = this.#forward ? node.next : node.previous;
    }
    const result = { done: node === undefined, value: node?.value };
    return result as IteratorResult<T, undefined>;
  }
}

/**
 * A cursor that follows links, and moves the chain's finger to its node whenever its
 * index is read. So a call with that index takes O(1), whatever other cursors do.
 */
export class ChainCursor<T> extends IndexCursor<T> {
  readonly #chain: Chain<T>;
  readonly #forward: boolean;
  #node: Link<T> | undefined;
  #ahead: Link<T> | undefined;

  constructor(walked: WalkedList<T>, walk: Walk, chain: Chain<T>) {
    super(walked, walk);
    this.#chain = chain;
    this.#forward = walk.step > 0;
    this.#ahead = firstOfWalk(chain, walk);
  }

  override get index(): number {
    const index = super.index;
    this.#chain.setFinger(this.#node, index);
    return index;
  }

  override advance(): boolean {
    const found = super.advance();
    const node = this.#node = this.#ahead;
    this.#ahead = this.#forward ? node?.next : node?.previous;
    return found;
  }
}
