import { AbstractMapCursor } from "../_map_cursor.ts";
import { LEFT_SIDE, Path, RIGHT_SIDE } from "./path.ts";
import type { AvlTree } from "./tree.ts";

/** Stands for a version or a node while a cursor must look for its place. */
const LOST = -1;

/** One end of a range of keys. */
export interface Bound<K> {
  readonly key: K;
  readonly excluded: boolean;
}

/** A walk towards `side`. An end without a bound is open. */
export interface KeyRange<K> {
  readonly side: number;
  readonly start?: Bound<K>;
  readonly stop?: Bound<K>;
}

const ALL_KEYS: KeyRange<never> = { side: RIGHT_SIDE };

/**
 * Walks an AVL tree either way, or a range of it one way. It remembers its key, and
 * after a change to the tree goes on from where that key is or would be.
 */
export class AvlMapCursor<K, V> extends AbstractMapCursor<K, V> {
  readonly #tree: AvlTree<K, V>;
  readonly #drop: (value: V) => void;
  readonly #range: KeyRange<K>;
  #key: K | undefined;
  /** The side on which the cursor is beyond all keys, if it is. */
  #beyond: number | undefined;

  /** The version of the tree for which the next three fields hold. */
  #version = LOST;
  readonly #path = new Path();
  /** The current node, or 0 if the key is not in the tree. */
  #node = 0;
  /** The first node past the range, so that a step compares no keys. */
  #stop = 0;

  constructor(
    tree: AvlTree<K, V>,
    drop: (value: V) => void,
    range: KeyRange<K> = ALL_KEYS,
  ) {
    super();
    this.#tree = tree;
    this.#drop = drop;
    this.#range = range;
    this.#beyond = 1 - range.side;
  }

  currentKey(): K {
    return this.#key as K;
  }

  currentValue(): V {
    return this.#tree.valueOf(this.#node);
  }

  advance(): boolean {
    return this.#move(this.#range.side);
  }

  retreat(): boolean {
    return this.#move(LEFT_SIDE);
  }

  seek(key: K): boolean {
    this.#version = LOST;
    const node = this.#tree.nearest(key, RIGHT_SIDE, false, this.#path);
    this.#version = this.#tree.version;
    return this.#moveTo(node, RIGHT_SIDE);
  }

  remove(): void {
    this.checkOnEntry();
    this.#drop(this.#tree.remove(this.#path, this.#node));
  }

  protected isOnEntry(): boolean {
    if (this.#beyond !== undefined) return false;
    if (this.#version !== this.#tree.version) this.#catchUp();
    return this.#node !== 0;
  }

  #move(side: number): boolean {
    const tree = this.#tree;
    tree.walked++;
    const node = this.#version === tree.version
      ? tree.step(this.#path, this.#node, side)
      : LOST;
    return this.#moveTo(node, side);
  }

  /** Stands on `node`, unless the walk towards `side` ends there, or it is `LOST`. */
  #moveTo(node: number, side: number): boolean {
    if (node <= 0 || node === this.#stop) return this.#resumeOrEnd(node, side);
    this.#node = node;
    this.#key = this.#tree.keyOf(node);
    this.#beyond = undefined;
    return true;
  }

  /** The rare cases of `#moveTo`. */
  #resumeOrEnd(node: number, side: number): boolean {
    if (node !== LOST) {
      this.#version = LOST;
      this.#beyond = side;
      this.#key = undefined;
    }
    if (this.#beyond === side) return false;
    if (this.#beyond !== undefined) {
      return this.#moveTo(this.#enter(side), side);
    }
    this.#catchUp();
    return this.#move(side);
  }

  /** Finds the first node of a walk towards `side`, or 0. */
  #enter(side: number): number {
    const tree = this.#tree;
    const { start, stop } = this.#range;
    tree.prepareWalk();
    const node = start === undefined
      ? tree.select(side === RIGHT_SIDE ? 0 : tree.size - 1, this.#path)
      : tree.nearest(start.key, side, start.excluded, this.#path);
    if (node !== 0 && stop !== undefined) {
      // Where the bounds cross, the walk would begin past its stop.
      const order = tree.order(tree.keyOf(node), stop.key);
      if (side === RIGHT_SIDE ? order > 0 : order < 0) return 0;
    }
    this.#findStop();
    return node;
  }

  #catchUp(): void {
    this.#node = this.#tree.search(this.#key as K, this.#path);
    this.#findStop();
  }

  #findStop(): void {
    const { side, stop } = this.#range;
    if (stop !== undefined) {
      this.#stop = this.#tree.nearest(
        stop.key,
        side,
        !stop.excluded,
        new Path(),
      );
    }
    this.#version = this.#tree.version;
  }
}
