/** The sides of a node. */
export const LEFT_SIDE = 0;
export const RIGHT_SIDE = 1;

/** No tree within the limit on items is taller than this. */
const MAX_HEIGHT = 48;

/**
 * The nodes from the root down to where a search ended. Each step is a node
 * times 2, plus the side on which the search went on.
 */
export class Path {
  readonly steps = new Int32Array(MAX_HEIGHT);
  length = 0;
  /** Never read. Storing it keeps engines from removing a search's prefetches. */
  prefetched = 0;
}
