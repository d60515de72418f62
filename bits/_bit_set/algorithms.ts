// Unchecked algorithms on the first `length` bits of an array of words. Wrapped
// storage may hold anything past the length, so those bits are masked when read
// and never written.

import { type Operator, runKernel, vectorWords } from "./vector.ts";
import { lowBits32, lowestBit32, popcount32 } from "../_int32.ts";

/** The number of words that hold `length` bits. */
export function wordsFor(length: number): number {
  return Math.ceil(length / 32);
}

function wholeWords(length: number): number {
  return Math.floor(length / 32);
}

/** The bits of word `index` that lie before bit `end`. */
function maskBefore(index: number, end: number): number {
  return lowBits32(Math.max(Math.min(end - 32 * index, 32), 0));
}

function apply(a: number, b: number, operator: Operator): number {
  switch (operator) {
    case "and":
      return a & b;
    case "or":
      return a | b;
    case "xor":
      return a ^ b;
    default:
      return a & ~b;
  }
}

/** Sets ("or"), clears ("andNot") or flips ("xor") the bits from `start` to `end`. */
export function changeRange(
  words: Uint32Array,
  start: number,
  end: number,
  operator: Operator,
): void {
  if (start === end) return;
  const first = start >>> 5;
  const last = end - 1 >>> 5;
  words[first] = apply(
    words[first],
    maskBefore(first, end) & -1 << start,
    operator,
  );
  if (first === last) return;
  words[last] = apply(words[last], maskBefore(last, end), operator);
  if (operator !== "xor") words.fill(apply(0, -1, operator), first + 1, last);
  else for (let i = first + 1; i < last; i++) words[i] = ~words[i];
}

/** Combines `b` into `a`. They are one array, or do not overlap. */
export function combine(
  a: Uint32Array,
  b: Uint32Array,
  length: number,
  operator: Operator,
): void {
  const whole = wholeWords(length);
  const done = vectorWords(whole);
  if (done > 0) runKernel(operator, a, b, done);
  for (let i = done; i < whole; i++) a[i] = apply(a[i], b[i], operator);
  if (32 * whole < length) {
    a[whole] ^= (a[whole] ^ apply(a[whole], b[whole], operator)) &
      maskBefore(whole, length);
  }
}

/** The number of bits set in both `a` and `b`, which may be one array. */
export function countBoth(
  a: Uint32Array,
  b: Uint32Array,
  length: number,
): number {
  const whole = wholeWords(length);
  const done = vectorWords(whole);
  let total = done > 0 ? runKernel("countAnd", a, b, done) : 0;
  for (let i = done; i < whole; i++) total += popcount32(a[i] & b[i]);
  if (32 * whole < length) {
    total += popcount32(a[whole] & b[whole] & maskBefore(whole, length));
  }
  return total;
}

/** Whether combining `a` and `b` would leave any bit set. */
export function anyCombined(
  a: Uint32Array,
  b: Uint32Array,
  length: number,
  operator: Operator,
): boolean {
  const whole = wholeWords(length);
  for (let i = 0; i < whole; i++) {
    if (apply(a[i], b[i], operator) !== 0) return true;
  }
  return 32 * whole < length &&
    (apply(a[whole], b[whole], operator) & maskBefore(whole, length)) !== 0;
}

/** The first bit from `start` to `end` that is set, or clear if `flip` is -1. */
export function nextBit(
  words: Uint32Array,
  start: number,
  end: number,
  flip: number,
): number {
  if (start >= end) return -1;
  const last = end - 1 >>> 5;
  let index = start >>> 5;
  let word = (words[index] ^ flip) & -1 << start;
  while (word === 0 && index < last) word = words[++index] ^ flip;
  const found = 32 * index + lowestBit32(word);
  return word !== 0 && found < end ? found : -1;
}

/** The last set bit before `end`, or -1. */
export function previousBit(words: Uint32Array, end: number): number {
  if (end === 0) return -1;
  let index = end - 1 >>> 5;
  let word = words[index] & maskBefore(index, end);
  while (word === 0 && index > 0) word = words[--index];
  return 32 * index + 31 - Math.clz32(word);
}

/** The set bit that has `rank` set bits before it, or -1. */
export function selectBit(
  words: Uint32Array,
  length: number,
  rank: number,
): number {
  for (let index = 0, end = wordsFor(length); index < end; index++) {
    let word = words[index] | 0;
    const count = popcount32(word);
    if (rank < count) {
      for (; rank > 0; rank--) word &= word - 1;
      const found = 32 * index + lowestBit32(word);
      return found < length ? found : -1;
    }
    rank -= count;
  }
  return -1;
}
