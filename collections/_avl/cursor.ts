import { AbstractMapCursor, noItemError } from "../_cursor.ts";
import { LEFT_SIDE, Path, RIGHT_SIDE } from "./path.ts";
import type { AvlTree } from "./tree.ts";

/**
 * Walks an AVL tree either way. It remembers its key, and after a change to the
 * tree goes on from where that key is or would be.
 */
export class TreeCursor<K, V> extends AbstractMapCursor<K, V> {
  readonly #tree: AvlTree<K, V>;
  readonly #drop: (value: V) => void;
  readonly #path = new Path();
  #version = -1;
  /** The current node, or 0 if the key is not in the tree. */
  #node = 0;
  #key: K | undefined;
  /** The side on which the cursor is beyond all keys, if it is. */
  #beyond: number | undefined = LEFT_SIDE;

  constructor(tree: AvlTree<K, V>, drop: (value: V) => void) {
    super();
    this.#tree = tree;
    this.#drop = drop;
  }

  get key(): K {
    return this.#tree.keyOf(this.#current());
  }

  get value(): V {
    return this.#tree.valueOf(this.#current());
  }

  advance(): boolean {
    return this.move(RIGHT_SIDE);
  }

  retreat(): boolean {
    return this.move(LEFT_SIDE);
  }

  seek(key: K): boolean {
    return this.seekTowards(key, RIGHT_SIDE, false);
  }

  remove(): void {
    const node = this.#current();
    this.#drop(this.#tree.remove(this.#path, node));
  }

  /** Moves to the neighbour on `side`. */
  move(side: number): boolean {
    if (this.#beyond === side) return false;
    if (this.#beyond !== undefined) return this.enter(side);
    this.#catchUp();
    return this.#moveTo(this.#tree.step(this.#path, this.#node, side), side);
  }

  /** Moves to the first entry of a walk towards `side`. */
  enter(side: number): boolean {
    this.#path.length = 0;
    return this.#moveTo(
      this.#tree.descend(this.#path, this.#tree.root, 1 - side),
      side,
    );
  }

  /** Moves to `key`, unless `exclusive`, or else to the nearest on `side`. */
  seekTowards(key: K, side: number, exclusive: boolean): boolean {
    this.#version = -1;
    const node = this.#tree.search(key, this.#path);
    return this.#moveTo(
      node !== 0 && !exclusive ? node : this.#tree.step(this.#path, node, side),
      side,
    );
  }

  protected isOnEntry(): boolean {
    if (this.#beyond === undefined) this.#catchUp();
    return this.#node !== 0;
  }

  /** Stands on `node`, or if that is 0, beyond all keys on `side`. */
  #moveTo(node: number, side: number): boolean {
    this.#node = node;
    this.#key = node === 0 ? undefined : this.#tree.keyOf(node);
    this.#beyond = node === 0 ? side : undefined;
    this.#version = this.#tree.version;
    return node !== 0;
  }

  /** Searches for the key again if the tree has changed. */
  #catchUp(): void {
    if (this.#version === this.#tree.version) return;
    this.#node = this.#tree.search(this.#key as K, this.#path);
    this.#version = this.#tree.version;
  }

  #current(): number {
    if (!this.isOnEntry()) throw noItemError();
    return this.#node;
  }
}
