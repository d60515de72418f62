/** The sides of a node. */
export const LEFT_SIDE = 0;
export const RIGHT_SIDE = 1;

/**
 * The nodes from the root down to where a search ended. Each step is a node
 * times 2, plus the side on which the search went on.
 */
export class Path {
  /** A plain array, which is made many times as fast as a typed one. */
  readonly steps: number[] = [];
  length = 0;
  /** Never read. Storing it keeps engines from removing a search's prefetches. */
  prefetched = 0;
}
