// A node is a record of six 32-bit words, and is named by its index. Node 0 is the
// empty tree, with size 0.
//
//   words 0, 1   the left and right child; in a free node, word 0 is the next one
//   word  2      the size of the subtree
//   word  3      the balance factor: the right subtree's height minus the left one's.
//                Unlike a height, it is updated without reading nodes off the path
//   words 4, 5   a double: in the default order, the key's abbreviation; otherwise 0

import { holdsBytes } from "../../internal/bytes_of.ts";
import { describe } from "../../internal/describe.ts";
import type { BytesLike } from "../../strings/bytes_like.ts";
import { compare as compareBytes } from "../../strings/compare.ts";
import { changedError, checkedOrder, nextVersion } from "../_container.ts";
import { ascending, type Comparator } from "../comparators.ts";
import { slabWords } from "../_slab.ts";
import { abbreviate } from "./abbreviate.ts";
import { LEFT_SIDE, Path, RIGHT_SIDE } from "./path.ts";

const WORDS = 6;
const SIZE = 2;
const BALANCE = 3;

/** A tree that has had fewer nodes than this is not worth compacting. */
const COMPACT_FROM = 64;

/** A smaller tree fits the processor's cache, in whatever order its nodes lie. */
const REORDER_FROM = 8192;

/** The records that the first entry reserves, node 0 included. */
const FIRST_RECORDS = 8;

/** Node 0 alone, which all empty trees share. */
const NO_WORDS = /* @__PURE__ */ new Int32Array(WORDS);
const NO_DOUBLES = /* @__PURE__ */ new Float64Array(0);

/** The structure of an `AvlMap`. */
export class AvlTree<K, V> {
  root = 0;
  /** Differs after nodes are added or removed. */
  version = 0;
  /** The steps that cursors have taken since the nodes lay in key order. */
  walked = 0;
  /** The nodes that were inserted since then. */
  #scattered = 0;
  #values: (V | undefined)[] = [];
  readonly #compare: Comparator<K>;
  #words: Int32Array = NO_WORDS;
  #doubles: Float64Array = NO_DOUBLES;
  /** The keys, unless they are numbers in the default order, which abbreviate themselves. */
  #keys: (K | undefined)[] | undefined;
  /** The number of records in use or free, node 0 included. */
  #used = 1;
  /** The first free node, or 0. */
  #free = 0;

  constructor(compare: Comparator<K>) {
    this.#compare = compare;
  }

  get size(): number {
    return this.sizeOf(this.root);
  }

  clear(): void {
    this.root = this.#free = 0;
    this.walked = this.#scattered = 0;
    this.#used = 1;
    this.#words = NO_WORDS;
    this.#doubles = NO_DOUBLES;
    this.#values = [];
    this.#keys = undefined;
    this.version = nextVersion(this.version);
  }

  child(node: number, side: number): number {
    return this.#words[WORDS * node + side];
  }

  sizeOf(node: number): number {
    return this.#words[WORDS * node + SIZE];
  }

  keyOf(node: number): K {
    return (this.#keys === undefined
      ? this.#doubles[3 * node + 2]
      : this.#keys[node - 1]) as K;
  }

  valueOf(node: number): V {
    return this.#values[node - 1] as V;
  }

  /** Gives `node` a value, and returns the one it had. */
  exchange(node: number, value: V): V {
    const old = this.valueOf(node);
    this.#values[node - 1] = value;
    return old;
  }

  /** Orders two keys. A comparator that changes the tree makes it throw. */
  order(a: K, b: K): number {
    const { version } = this;
    const compare = this.#compare;
    const order = checkedOrder(compare(a, b));
    if (version !== this.version) throw changedError("compare keys", "the map");
    return order;
  }

  /** The node of `key`, or 0. `path` gets the nodes above it, or above its place. */
  search(key: K, path: Path): number {
    path.length = 0;
    if (this.root === 0) {
      // An empty tree must refuse a key that has no order too, such as NaN.
      this.order(key, key);
      return 0;
    }
    return this.#keys === undefined && typeof key === "number" && key === key
      ? this.#searchAbbreviations(key, path, this.root)
      : this.#searchKeys(key, path);
  }

  /** The node with `index` keys below it, or 0. `path` gets the nodes above it. */
  select(index: number, path: Path): number {
    let node = this.root;
    for (path.length = 0; node !== 0;) {
      const below = this.sizeOf(this.child(node, LEFT_SIDE));
      if (index === below) break;
      const side = +(index > below);
      if (side === RIGHT_SIDE) index -= below + 1;
      path.steps[path.length++] = node << 1 | side;
      node = this.child(node, side);
    }
    return node;
  }

  /** The number of keys below `node`, or below the empty place that ends `path`. */
  indexOf({ steps, length }: Path, node: number): number {
    let index = this.sizeOf(this.child(node, LEFT_SIDE));
    for (let i = 0; i < length; i++) {
      if (steps[i] & RIGHT_SIDE) {
        index += this.sizeOf(this.child(steps[i] >>> 1, LEFT_SIDE)) + 1;
      }
    }
    return index;
  }

  /** The node of `key`, unless `exclusive`, or else the nearest on `side`, or 0. */
  nearest(key: K, side: number, exclusive: boolean, path: Path): number {
    const node = this.search(key, path);
    return node !== 0 && !exclusive ? node : this.step(path, node, side);
  }

  /** Adds a node at the end of `path`, which a search has just made. */
  insert(path: Path, key: K, value: V): void {
    const node = this.#newNode(key, this.#abbreviate(key), value);
    this.#attach(path, path.length, node);
    this.#retrace(path, 1);
    this.#scattered++;
  }

  /**
   * Removes `node`, which a search has just found at the end of `path`, and
   * returns its value. Other nodes may be renumbered.
   */
  remove(path: Path, node: number): V {
    const value = this.valueOf(node);
    const words = this.#words;
    const depth = path.length;
    let spliced = node;
    if (
      this.child(node, LEFT_SIDE) !== 0 && this.child(node, RIGHT_SIDE) !== 0
    ) {
      path.steps[path.length++] = node << 1 | RIGHT_SIDE;
      spliced = this.#descend(path, this.child(node, RIGHT_SIDE), LEFT_SIDE);
    }
    this.#attach(
      path,
      path.length,
      this.child(spliced, LEFT_SIDE) || this.child(spliced, RIGHT_SIDE),
    );
    if (spliced !== node) {
      // The successor takes the node's place, so that no key or value moves.
      for (let i = 0; i <= BALANCE; i++) {
        words[WORDS * spliced + i] = words[WORDS * node + i];
      }
      path.steps[depth] = spliced << 1 | RIGHT_SIDE;
      this.#attach(path, depth, spliced);
    }
    this.#retrace(path, -1);
    this.#freeNode(node);
    if (this.#used >= COMPACT_FROM && 8 * this.size < this.#used) {
      this.#compact();
    }
    return value;
  }

  /** The neighbour on `side` of `node`, or of the empty place that ends `path`. */
  step(path: Path, node: number, side: number): number {
    const below = this.child(node, side);
    if (below !== 0) {
      path.steps[path.length++] = node << 1 | side;
      return this.#descend(path, below, 1 - side);
    }
    while (path.length > 0) {
      const step = path.steps[--path.length];
      if ((step & 1) !== side) return step >>> 1;
    }
    return 0;
  }

  /**
   * Renumbers the nodes in key order, if walks have cost more than that will.
   * Without it, repeated walks over random keys take three times as long.
   */
  prepareWalk(): void {
    const { size } = this;
    // A user's comparator may start a walk, and its search must keep its nodes.
    if (this.#compare !== ascending || size < REORDER_FROM) return;
    if (this.walked > 2 * size && 2 * this.#scattered > size) this.#compact();
  }

  /** Adds a key greater than all others without linking it; `link` follows. */
  append(key: K, value: V): void {
    const last = this.#used - 1;
    const order = this.order(key, last === 0 ? key : this.keyOf(last));
    if (last > 0 && order <= 0) {
      throw new RangeError(
        `Cannot build from sorted entries: key ${
          describe(key)
        } at index ${last} is not above the one before`,
      );
    }
    this.#newNode(key, this.#abbreviate(key), value);
  }

  /** Links the appended nodes into a balanced tree. */
  link(): void {
    const middle = (low: number, high: number) =>
      low < high ? low + high >>> 1 : 0;
    this.root = middle(1, this.#used);
    for (const ranges = [1, this.#used]; ranges.length > 0;) {
      const high = ranges.pop()!;
      const low = ranges.pop()!;
      const node = middle(low, high);
      if (node === 0) continue;
      this.#words[WORDS * node + LEFT_SIDE] = middle(low, node);
      this.#words[WORDS * node + RIGHT_SIDE] = middle(node + 1, high);
      this.#words[WORDS * node + SIZE] = high - low;
      this.#words[WORDS * node + BALANCE] = Math.clz32(node - low) -
        Math.clz32(high - node - 1);
      ranges.push(low, node, node + 1, high);
    }
  }

  /** Searches by abbreviation, and compares the keys where two of those tie. */
  #searchKeys(key: K, path: Path): number {
    const isDefault = this.#compare === ascending;
    let node = this.root;
    // This refuses a key that has no order, or is not of the same type as the rest.
    if (isDefault) ascending(key, this.keyOf(node));
    const abbreviation = this.#abbreviate(key);
    const isBytes = isDefault && holdsBytes(key);
    while (node !== 0) {
      if (this.#doubles[3 * node + 2] !== abbreviation) {
        node = this.#searchAbbreviations(abbreviation, path, node);
        continue;
      }
      const other = this.#keys![node - 1] as K;
      const order = isBytes
        ? compareBytes(key as BytesLike, other as BytesLike)
        : this.order(key, other);
      if (order === 0) break;
      const side = +(order > 0);
      path.steps[path.length++] = node << 1 | side;
      node = this.child(node, side);
    }
    return node;
  }

  /** Extends `path` from `node` down to the first node with `abbreviation`, or to 0. */
  #searchAbbreviations(abbreviation: number, path: Path, node: number): number {
    const words = this.#words;
    const doubles = this.#doubles;
    const { steps } = path;
    let { length } = path;
    let prefetched = 0;
    for (
      let other;
      node !== 0 && (other = doubles[3 * node + 2]) !== abbreviation;
      length++
    ) {
      // Prefetches both children, and chooses one without a branch. Without
      // that the benchmarks of the ordered map take 19% longer.
      const left = words[WORDS * node + LEFT_SIDE];
      const right = words[WORDS * node + RIGHT_SIDE];
      prefetched ^= words[WORDS * left] ^ words[WORDS * right];
      const side = +(abbreviation > other);
      steps[length] = node << 1 | side;
      node = left ^ (left ^ right) & -side;
    }
    path.length = length;
    path.prefetched = prefetched;
    return node;
  }

  /** The outermost node on `side` under `node`; `path` gets those above it. */
  #descend(path: Path, node: number, side: number): number {
    for (let next; (next = this.child(node, side)) !== 0; node = next) {
      path.steps[path.length++] = node << 1 | side;
    }
    return node;
  }

  #reserve(nodes: number): void {
    const words = slabWords(WORDS * nodes);
    if (this.#used > 1) words.set(this.#words);
    this.#words = words;
    this.#doubles = new Float64Array(
      words.buffer,
      words.byteOffset,
      words.length / 2,
    );
  }

  /** Builds the tree anew, in storage that fits it. No key is read. */
  #compact(): void {
    const keys = [];
    const abbreviations = [];
    const values = [];
    const path = new Path();
    let node = this.select(0, path);
    for (; node !== 0; node = this.step(path, node, RIGHT_SIDE)) {
      keys.push(this.keyOf(node));
      abbreviations.push(this.#doubles[3 * node + 2]);
      values.push(this.valueOf(node));
    }
    this.clear();
    for (let i = 0; i < keys.length; i++) {
      this.#newNode(keys[i], abbreviations[i], values[i]);
    }
    this.link();
  }

  #abbreviate(key: K): number {
    return this.#compare === ascending ? abbreviate(key) : 0;
  }

  #newNode(key: K, abbreviation: number, value: V): number {
    if (
      this.#used === 1 &&
      (typeof key !== "number" || this.#compare !== ascending)
    ) this.#keys = [];
    if (this.#free === 0 && WORDS * this.#used === this.#words.length) {
      this.#reserve(Math.max(2 * this.#used, FIRST_RECORDS));
    }
    let node = this.#free;
    if (node !== 0) this.#free = this.child(node, 0);
    else node = this.#used++;
    const words = this.#words;
    words[WORDS * node + LEFT_SIDE] = words[WORDS * node + RIGHT_SIDE] = 0;
    words[WORDS * node + SIZE] = 1;
    words[WORDS * node + BALANCE] = 0;
    // Either way, -0 is stored as 0.
    this.#doubles[3 * node + 2] = abbreviation + 0;
    if (this.#keys !== undefined) {
      this.#keys[node - 1] = key === 0 ? 0 as K : key;
    }
    this.#values[node - 1] = value;
    return node;
  }

  #freeNode(node: number): void {
    if (this.root === 0) return this.clear();
    this.#values[node - 1] = undefined;
    if (this.#keys !== undefined) this.#keys[node - 1] = undefined;
    this.#words[WORDS * node] = this.#free;
    this.#free = node;
  }

  /** Links `node` where the first `depth` steps of `path` lead. */
  #attach({ steps }: Path, depth: number, node: number): void {
    if (depth === 0) this.root = node;
    else {
      const step = steps[depth - 1];
      this.#words[WORDS * (step >>> 1) + (step & 1)] = node;
    }
  }

  /** Updates sizes and balance along `path`, after it gained (1) or lost (-1) a node. */
  #retrace(path: Path, growth: number): void {
    const words = this.#words;
    const { steps } = path;
    for (let depth = 0; depth < path.length; depth++) {
      words[WORDS * (steps[depth] >>> 1) + SIZE] += growth;
    }
    for (let depth = path.length - 1; depth >= 0; depth--) {
      const node = steps[depth] >>> 1;
      const towards = (2 * (steps[depth] & 1) - 1) * growth;
      let balance = words[WORDS * node + BALANCE] += towards;
      if (balance === 2 * towards) {
        const top = this.#rebalance(node, towards);
        this.#attach(path, depth, top);
        balance = words[WORDS * top + BALANCE];
      }
      // Only a subtree whose height changed affects its parent. It grew if its
      // balance factor is no longer 0, and shrank if that has become 0.
      if ((balance === 0) === (growth > 0)) break;
    }
    this.version = nextVersion(this.version);
  }

  /** Rotates a node whose balance factor is twice `sign`. Returns the subtree's new root. */
  #rebalance(node: number, sign: number): number {
    const side = sign + 1 >> 1;
    const tall = this.child(node, side);
    if (this.#words[WORDS * tall + BALANCE] === -sign) {
      this.#words[WORDS * node + side] = this.#rotate(tall, 1 - side);
    }
    return this.#rotate(node, side);
  }

  /** Rotates the child on `side` above `node`, and returns it. */
  #rotate(node: number, side: number): number {
    const words = this.#words;
    const top = this.child(node, side);
    const inner = this.child(top, 1 - side);
    words[WORDS * node + side] = inner;
    words[WORDS * top + 1 - side] = node;

    const size = this.sizeOf(node);
    words[WORDS * node + SIZE] = size - this.sizeOf(top) + this.sizeOf(inner);
    words[WORDS * top + SIZE] = size;

    // Both balance factors count towards `side` here. `imul` never gives -0, which is slow.
    const sign = 2 * side - 1;
    const upper = Math.imul(sign, words[WORDS * top + BALANCE]);
    const lower = Math.imul(sign, words[WORDS * node + BALANCE]) - 1 -
      Math.max(upper, 0);
    words[WORDS * node + BALANCE] = Math.imul(sign, lower);
    words[WORDS * top + BALANCE] = Math.imul(
      sign,
      upper - 1 + Math.min(lower, 0),
    );
    return top;
  }
}
