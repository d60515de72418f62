// A search in a large tree spends its time waiting for memory. In the van Emde
// Boas order the upper half of a tree's levels comes first, then each subtree
// below them, and so on within each part. A way down then crosses few cache
// lines and pages, whatever their size.

/** A power of two that no tree's height reaches. */
const LEVELS = 64;

/**
 * Each node's place in that order, counted from 1. The children of node `n` are
 * at `n * stride` in `links`, and 0 means none. Recursion is bounded by `LEVELS`.
 */
export function vanEmdeBoasOrder(
  links: Int32Array,
  stride: number,
  root: number,
): Int32Array {
  const places = new Int32Array(links.length / stride);
  let count = 0;
  /** Places `levels` levels of each subtree that starts `depth` below `node`. */
  const place = (node: number, depth: number, levels: number): void => {
    if (node === 0) return;
    if (depth > 0) {
      place(links[stride * node], depth - 1, levels);
      place(links[stride * node + 1], depth - 1, levels);
    } else if (levels === 1) places[node] = ++count;
    else {
      const half = levels >> 1;
      place(node, 0, half);
      place(node, half, half);
    }
  };
  place(root, 0, LEVELS);
  return places;
}
