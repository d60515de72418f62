// A Patricia trie: it has a node only where needles branch or end. A look-up goes
// down by the bytes at the branches alone, and compares the bytes between them only
// when it comes to a needle's end. So a long prefix that leads to no needle, or a
// needle that the haystack is too short for, is never read.

import type { NeedleList } from "./needle_list.ts";

/** What going down one node costs, in bytes compared. */
const NODE_STEPS = 4;
/** A comparison of more bytes than this first tries where an earlier one failed. */
const LONG_COMPARISON = 32;

/** The first `depth` bytes of the needle that begins at `start` in the list. */
class Node {
  readonly start: number;
  readonly depth: number;
  /** The first needle that is just those bytes, or -1. */
  needle = -1;
  /** By the next byte. */
  children: Map<number, Node> | undefined;
  /** The last far mismatch with this needle: its offset, and its place in the haystack. */
  failedOffset = 0;
  failedAt = 0;

  constructor(start: number, depth: number) {
    this.start = start;
    this.depth = depth;
  }
}

/** Says which needle occurs at a position. */
export class Trie {
  /** What the last look-up cost, in bytes compared. */
  steps = 0;
  readonly #list: NeedleList;
  /** By the first byte, in either case if that is ignored. */
  readonly #roots = new Array<Node | undefined>(256);

  constructor(list: NeedleList) {
    this.#list = list;
    for (let i = 0; i < list.starts.length; i++) {
      const node = this.#nodeOf(list.starts[i], list.lengths[i]);
      if (node.needle < 0) node.needle = i;
    }
  }

  /** The index of the longest needle that occurs at `at`, or -1. */
  longestAt(haystack: Uint8Array, at: number): number {
    let node = this.#roots[haystack[at]];
    let found = -1;
    let matched = 1;
    let steps = 1;
    for (const left = haystack.length - at; node !== undefined;) {
      const { depth, needle, children } = node;
      if (depth > left) break;
      if (needle >= 0) {
        if (matched < depth) {
          const reached = this.#compare(haystack, at, node, matched);
          steps += reached - matched;
          if (reached < depth) break;
          matched = depth;
        }
        found = needle;
      }
      if (children === undefined || depth === left) break;
      node = children.get(this.#list.fold[haystack[at + depth]]);
      steps += NODE_STEPS;
    }
    this.steps = steps;
    return found;
  }

  /**
   * Compares a node's needle from the offset `from`, and gives where it stopped.
   *
   * A loop of `find` can trust nothing that an earlier call read, since the haystack
   * may have changed. But a long needle that keeps almost matching is periodic, and
   * fails where either it or the haystack breaks the period. So two bytes refute it:
   * the one at the offset of its last mismatch, and the one at the same place.
   */
  #compare(haystack: Uint8Array, at: number, node: Node, from: number): number {
    const list = this.#list;
    const { start, depth, failedOffset } = node;
    if (depth - from <= LONG_COMPARISON) {
      return list.mismatch(haystack, at, start, from, depth);
    }
    const ahead = node.failedAt - at;
    const offset = ahead > 0 && ahead < depth ? ahead : 0;
    if (
      list.mismatch(haystack, at, start, offset, offset + 1) === offset ||
      list.mismatch(haystack, at, start, failedOffset, failedOffset + 1) ===
        failedOffset
    ) return from;
    const reached = list.mismatch(haystack, at, start, from, depth);
    // An early mismatch is cheap to find again, and must not replace a far one.
    if (reached > offset && reached < depth) {
      node.failedOffset = reached;
      node.failedAt = at + reached;
    }
    return reached;
  }

  /** The node of the needle at `start`, which is added if need be. */
  #nodeOf(start: number, length: number): Node {
    const { bytes } = this.#list;
    let parent: Node | undefined;
    for (let depth = 0; depth < length;) {
      const byte = bytes[start + depth];
      let node = parent ? parent.children?.get(byte) : this.#roots[byte];
      if (node === undefined) {
        return this.#link(parent, byte, new Node(start, length));
      }
      const end = Math.min(length, node.depth);
      while (
        depth < end && bytes[start + depth] === bytes[node.start + depth]
      ) {
        depth++;
      }
      if (depth < node.depth) {
        const fork = new Node(start, depth);
        this.#link(fork, bytes[node.start + depth], node);
        node = this.#link(parent, byte, fork);
      }
      parent = node;
    }
    return parent!;
  }

  #link(parent: Node | undefined, byte: number, child: Node): Node {
    if (parent !== undefined) (parent.children ??= new Map()).set(byte, child);
    else this.#roots[byte] = this.#roots[this.#list.otherCase(byte)] = child;
    return child;
  }
}
