import { checkIterable } from "../internal/guards.ts";
import { checkRoom } from "../internal/max_items.ts";

/** V8 makes a slow dictionary of an array created with more slots than this. */
const MAX_PREALLOCATED = 0x2000000;

/** An array of `length` copies of `value`. */
export function filledArray<T>(length: number, value: T): T[] {
  const array = new Array<T>(Math.min(length, MAX_PREALLOCATED)).fill(value);
  return length === array.length
    ? array
    : array.concat(filledArray(length - array.length, value));
}

/** The items of an iterable, which must not be endless. */
export function collect<T>(
  items: Iterable<T>,
  action: string,
  name: string,
): T[] {
  checkIterable(items, action, name);
  const list = [];
  for (const item of items) {
    checkRoom(list.length + 1, action);
    list.push(item);
  }
  return list;
}
