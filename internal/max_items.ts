import { checkIterable } from "./guards.ts";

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

/** An array as it is, or the items of another iterable, within the limit. */
export function collect<T>(
  items: Iterable<T>,
  action: string,
  name: string,
): readonly T[] {
  if (Array.isArray(items)) {
    checkRoom(items.length, action);
    return items;
  }
  checkIterable(items, action, name);
  const list = [];
  for (const item of items) {
    checkRoom(list.length + 1, action);
    list.push(item);
  }
  return list;
}
