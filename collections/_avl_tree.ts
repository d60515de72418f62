// An AVL tree whose nodes are records in a typed array, which keeps a search in
// few cache lines and gives the garbage collector nothing to trace. A node is
// named by its index, and node 0 is the empty tree, with size 0.
//
//   words 0, 1   the left and right child; in a free node, 0 links the next one
//   word  2      the size of the subtree
//   word  3      the tilt: the right subtree's height less the left one's. Unlike
//                heights, tilts are mended without a visit to nodes off the path
//   words 4, 5   the key as a double, where all keys are numbers

import { describe } from "../internal/describe.ts";
import { changedError, checkedOrder, nextVersion } from "./_container.ts";
import { vanEmdeBoasOrder } from "./_tree_layout.ts";
import { ascending, type Comparator } from "./comparators.ts";

const WORDS = 6;
const SIZE = 2;
const TILT = 3;

/** No tree within the limit on items is taller than this. */
export const MAX_HEIGHT = 48;

/** A smaller tree fits the processor's caches in any order. */
const REORDER_FROM = 32768;

/** The sides of a node. */
export const LEFT_SIDE = 0;
export const RIGHT_SIDE = 1;

/**
 * The nodes from the root down to where a search ended. Each step is a node
 * times 2, plus the side on which the search went on.
 */
export class Path {
  readonly steps = new Int32Array(MAX_HEIGHT);
  length = 0;
  /** Never read: it keeps engines from dropping loads that only warm the cache. */
  fetched = 0;
}

/** Whether `path` never turns, and so leads past the least or greatest key. */
function isOutermost({ steps, length }: Path): boolean {
  return steps.subarray(0, length).every((step) =>
    ((step ^ steps[0]) & 1) === 0
  );
}

/** The structure of an `AvlMap`. */
export class AvlTree<K, V> {
  root = 0;
  /** Differs after nodes are added or removed. */
  version = 0;
  values: (V | undefined)[] = [];
  readonly #compare: Comparator<K>;
  #words: Int32Array = new Int32Array(0);
  #doubles: Float64Array = new Float64Array(0);
  /** The keys, unless they are numbers in the default order. */
  #keys: (K | undefined)[] | undefined;
  #used = 1;
  #free = 0;

  constructor(compare: Comparator<K>) {
    this.#compare = compare;
    this.clear();
  }

  clear(): void {
    this.root = this.#free = 0;
    this.#used = 1;
    this.#words = new Int32Array(0);
    this.#reserve(4);
    this.values = [];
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
    return this.values[node - 1] as V;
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
    const { steps } = path;
    const words = this.#words;
    let node = this.root;
    let length = 0;
    if (this.#keys === undefined && typeof key === "number" && key === key) {
      const doubles = this.#doubles;
      let fetched = 0;
      for (
        let other;
        node !== 0 && (other = doubles[3 * node + 2]) !== key;
        length++
      ) {
        // No branch chooses the link, and both children are on their way from
        // memory before it is chosen. A rotation is likely to need the other.
        const left = words[WORDS * node + LEFT_SIDE];
        const right = words[WORDS * node + RIGHT_SIDE];
        fetched ^= words[WORDS * left] ^ words[WORDS * right];
        const side = +(key > other);
        steps[length] = node << 1 | side;
        node = left ^ (left ^ right) & -side;
      }
      path.fetched = fetched;
    } else {
      // With nothing to compare it to, a key without an order would slip in.
      if (node === 0) this.order(key, key);
      for (
        let order;
        node !== 0 && (order = this.order(key, this.keyOf(node))) !== 0;
        length++
      ) {
        const side = +(order > 0);
        steps[length] = node << 1 | side;
        node = words[WORDS * node + side];
      }
    }
    path.length = length;
    return node;
  }

  /** Adds a node at the end of `path`, which a search has just made. */
  insert(path: Path, key: K, value: V): void {
    // Keys that arrive in order already lie beside their neighbours.
    if (this.#isFull() && this.#used >= REORDER_FROM && !isOutermost(path)) {
      this.#growInOrder(path);
    }
    this.#attach(path, path.length, this.#newNode(key, value));
    this.#repair(path, 1);
  }

  /** Removes `node`, which a search has just found at the end of `path`. */
  remove(path: Path, node: number): V {
    const value = this.valueOf(node);
    const words = this.#words;
    const depth = path.length;
    let spliced = node;
    if (
      this.child(node, LEFT_SIDE) !== 0 && this.child(node, RIGHT_SIDE) !== 0
    ) {
      path.steps[path.length++] = node << 1 | RIGHT_SIDE;
      spliced = this.descend(path, this.child(node, RIGHT_SIDE), LEFT_SIDE);
    }
    this.#attach(
      path,
      path.length,
      this.child(spliced, LEFT_SIDE) || this.child(spliced, RIGHT_SIDE),
    );
    if (spliced !== node) {
      // The successor takes the node's place, so that no key or value moves.
      for (let i = 0; i <= TILT; i++) {
        words[WORDS * spliced + i] = words[WORDS * node + i];
      }
      path.steps[depth] = spliced << 1 | RIGHT_SIDE;
      this.#attach(path, depth, spliced);
    }
    this.#repair(path, -1);
    this.#freeNode(node);
    return value;
  }

  /** The outermost node on `side` under `node`; `path` gets those above it. */
  descend(path: Path, node: number, side: number): number {
    for (let next; (next = this.child(node, side)) !== 0; node = next) {
      path.steps[path.length++] = node << 1 | side;
    }
    return node;
  }

  /** The neighbour on `side` of `node`, or of the empty place that ends `path`. */
  step(path: Path, node: number, side: number): number {
    const below = this.child(node, side);
    if (below !== 0) {
      path.steps[path.length++] = node << 1 | side;
      return this.descend(path, below, 1 - side);
    }
    while (path.length > 0) {
      const step = path.steps[--path.length];
      if ((step & 1) !== side) return step >>> 1;
    }
    return 0;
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
    this.#newNode(key, value);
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
      this.#words[WORDS * node + TILT] = Math.clz32(node - low) -
        Math.clz32(high - node - 1);
      ranges.push(low, node, node + 1, high);
    }
  }

  #reserve(nodes: number): void {
    const words = new Int32Array(WORDS * nodes);
    words.set(this.#words);
    this.#words = words;
    this.#doubles = new Float64Array(words.buffer);
  }

  #isFull(): boolean {
    return this.#free === 0 && WORDS * this.#used === this.#words.length;
  }

  /** Doubles the room, and renames the nodes, in `path` too, for faster searches. */
  #growInOrder({ steps, length }: Path): void {
    const old = this.#words;
    const names = vanEmdeBoasOrder(old, WORDS, this.root);
    const words = new Int32Array(2 * old.length);
    const values = this.values.slice();
    const keys = this.#keys?.slice();
    for (let node = 1; node < this.#used; node++) {
      const from = WORDS * node;
      const to = WORDS * names[node];
      words[to + LEFT_SIDE] = names[old[from + LEFT_SIDE]];
      words[to + RIGHT_SIDE] = names[old[from + RIGHT_SIDE]];
      for (let i = SIZE; i < WORDS; i++) words[to + i] = old[from + i];
      values[names[node] - 1] = this.values[node - 1];
      if (keys !== undefined) keys[names[node] - 1] = this.#keys![node - 1];
    }
    for (let i = 0; i < length; i++) {
      steps[i] = names[steps[i] >>> 1] << 1 | steps[i] & 1;
    }
    this.root = names[this.root];
    this.#words = words;
    this.#doubles = new Float64Array(words.buffer);
    this.values = values;
    this.#keys = keys;
  }

  #newNode(key: K, value: V): number {
    if (
      this.#used === 1 &&
      (typeof key !== "number" || this.#compare !== ascending)
    ) this.#keys = [];
    if (this.#isFull()) this.#reserve(2 * this.#used);
    let node = this.#free;
    if (node !== 0) this.#free = this.child(node, 0);
    else node = this.#used++;
    const words = this.#words;
    words[WORDS * node + LEFT_SIDE] = words[WORDS * node + RIGHT_SIDE] = 0;
    words[WORDS * node + SIZE] = 1;
    words[WORDS * node + TILT] = 0;
    if (this.#keys === undefined) {
      this.#doubles[3 * node + 2] = key as number + 0;
    } else this.#keys[node - 1] = key === 0 ? 0 as K : key;
    this.values[node - 1] = value;
    return node;
  }

  #freeNode(node: number): void {
    if (this.root === 0) return this.clear();
    this.values[node - 1] = undefined;
    if (this.#keys !== undefined) this.#keys[node - 1] = undefined;
    this.#words[WORDS * node] = this.#free;
    this.#free = node;
  }

  /** Hangs `node` where the first `depth` steps of `path` lead. */
  #attach({ steps }: Path, depth: number, node: number): void {
    if (depth === 0) this.root = node;
    else {
      const step = steps[depth - 1];
      this.#words[WORDS * (step >>> 1) + (step & 1)] = node;
    }
  }

  /** Mends sizes and balance along `path`, after a node came or went. */
  #repair(path: Path, growth: number): void {
    const words = this.#words;
    const { steps } = path;
    for (let depth = 0; depth < path.length; depth++) {
      words[WORDS * (steps[depth] >>> 1) + SIZE] += growth;
    }
    for (let depth = path.length - 1; depth >= 0; depth--) {
      const node = steps[depth] >>> 1;
      const towards = (2 * (steps[depth] & 1) - 1) * growth;
      let tilt = words[WORDS * node + TILT] += towards;
      if (tilt === 2 * towards) {
        const top = this.#balance(node, towards);
        this.#attach(path, depth, top);
        tilt = words[WORDS * top + TILT];
      }
      // A subtree grew if it now tilts, and shrank if it now does not.
      if ((tilt === 0) === (growth > 0)) break;
    }
    this.version = nextVersion(this.version);
  }

  /** Rotates a node that tilts by twice `sign`, and returns the subtree's new top. */
  #balance(node: number, sign: number): number {
    const side = sign + 1 >> 1;
    const tall = this.child(node, side);
    if (this.#words[WORDS * tall + TILT] === -sign) {
      this.#words[WORDS * node + side] = this.#raise(tall, 1 - side);
    }
    return this.#raise(node, side);
  }

  /** Rotates the child on `side` above `node`, and returns it. */
  #raise(node: number, side: number): number {
    const words = this.#words;
    const top = this.child(node, side);
    const inner = this.child(top, 1 - side);
    words[WORDS * node + side] = inner;
    words[WORDS * top + 1 - side] = node;

    const size = this.sizeOf(node);
    words[WORDS * node + SIZE] = size - this.sizeOf(top) + this.sizeOf(inner);
    words[WORDS * top + SIZE] = size;

    // Both tilts are taken towards `side`. `imul` never gives -0, which is slow.
    const sign = 2 * side - 1;
    const upper = Math.imul(sign, words[WORDS * top + TILT]);
    const lower = Math.imul(sign, words[WORDS * node + TILT]) - 1 -
      Math.max(upper, 0);
    words[WORDS * node + TILT] = Math.imul(sign, lower);
    words[WORDS * top + TILT] = Math.imul(sign, upper - 1 + Math.min(lower, 0));
    return top;
  }
}
