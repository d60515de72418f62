/**
 * The most items that the library puts in one JavaScript array. Not far beyond
 * it, V8 ends the process instead of throwing when an array grows.
 */
export const MAX_ITEMS = 67_108_864;

/** Requires that `size` items can be held. */
export function checkRoom(size: number, action: string): void {
  if (size > MAX_ITEMS) {
    throw new RangeError(
      `Cannot ${action}: the limit is ${MAX_ITEMS} items, and this needs ${size}`,
    );
  }
}
