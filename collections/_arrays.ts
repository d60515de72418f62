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
