// A stable natural merge sort. It works on copies and reports the order, so a
// comparator that throws leaves the caller's items untouched. Unlike
// `Array.prototype.sort`, it also asks the comparator about `undefined`.

import { checkType } from "../../internal/guards.ts";
import { checkedOrder } from "../_container.ts";
import type { Comparator } from "../comparators.ts";

/** Shorter runs are lengthened by insertion, which is faster than merging. */
const MIN_RUN = 8;

/** Items, and the index that each had at first. */
interface Columns<T> {
  readonly items: T[];
  readonly indices: Int32Array;
}

/** The indices of `items` in sorted order. The array is used as scratch space. */
export function sortedOrder<T>(items: T[], compare: Comparator<T>): Int32Array {
  checkType(compare, "function", "sort", "the comparator");
  const { length } = items;
  let from: Columns<T> = { items, indices: new Int32Array(length) };
  for (let i = 0; i < length; i++) from.indices[i] = i;
  let bounds = [0];
  for (let start = 0; start < length;) {
    bounds.push(start = makeRun(from, start, compare));
  }
  if (bounds.length <= 2) return from.indices;
  let to: Columns<T> = {
    items: items.slice(),
    indices: new Int32Array(length),
  };
  while (bounds.length > 2) {
    const merged = [0];
    for (let run = 0; run + 1 < bounds.length; run += 2) {
      const end = bounds[Math.min(run + 2, bounds.length - 1)];
      merge(from, to, bounds[run], bounds[run + 1], end, compare);
      merged.push(end);
    }
    bounds = merged;
    [from, to] = [to, from];
  }
  return from.indices;
}

/** Puts a run from `start` in order, and returns its end. */
function makeRun<T>(
  { items, indices }: Columns<T>,
  start: number,
  compare: Comparator<T>,
): number {
  let end = start + 1;
  for (; end < items.length; end++) {
    const item = items[end];
    if (checkedOrder(compare(items[end - 1], item)) <= 0) continue;
    if (end - start >= MIN_RUN) break;
    const index = indices[end];
    let at = end;
    do {
      items[at] = items[at - 1];
      indices[at] = indices[at - 1];
    } while (--at > start && checkedOrder(compare(items[at - 1], item)) > 0);
    items[at] = item;
    indices[at] = index;
  }
  return end;
}

function merge<T>(
  { items, indices }: Columns<T>,
  to: Columns<T>,
  start: number,
  middle: number,
  end: number,
  compare: Comparator<T>,
): void {
  const { items: toItems, indices: toIndices } = to;
  let left = start;
  let right = middle;
  let at = start;
  for (; left < middle && right < end; at++) {
    const order = checkedOrder(compare(items[left], items[right]));
    const taken = order > 0 ? right++ : left++;
    toItems[at] = items[taken];
    toIndices[at] = indices[taken];
  }
  for (let rest = left < middle ? left : right; at < end; at++, rest++) {
    toItems[at] = items[rest];
    toIndices[at] = indices[rest];
  }
}
