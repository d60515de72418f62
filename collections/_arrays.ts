import { checkIterable } from "../internal/guards.ts";
import { checkRoom } from "../internal/max_items.ts";

/** V8 makes a slow dictionary of an array created with more slots than this. */
const MAX_PREALLOCATED = 0x2000000;

/** An array of `length` empty slots. */
export function emptySlots<T>(length: number): T[] {
  let array = new Array<T>(Math.min(length, MAX_PREALLOCATED));
  while (array.length < length) {
    array = array.concat(
      new Array<T>(Math.min(length - array.length, MAX_PREALLOCATED)),
    );
  }

  return array;
}

/** An array as it is, or the items of another iterable, which must not be endless. */
export function collect<T>(
  items: Iterable<T>,
  action: string,
  name: string,
): readonly T[] {
  if (Array.isArray(items)) return items;
  checkIterable(items, action, name);
  const list = [];
  for (const item of items) {
    checkRoom(list.length + 1, action);
    list.push(item);
  }
  return list;
}
