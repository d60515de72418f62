// The hash functions of `HashMap` and `BytesMap`.
//
// A short key is hashed by multiplying each of its words or code units with a
// random factor of its own, and summing (multilinear hashing). Two different keys
// then collide under about one choice of factors in 2^19 or fewer, whatever the
// keys are. That is faster than HalfSipHash, which hashes the longer ones.

import { bytesOf, holdsBytes } from "../../internal/bytes_of.ts";
import { sipHash } from "../../internal/sip_hash.ts";
import { load32 } from "../../internal/words.ts";

/** The most bytes of a short key, and the most code units of a short string. */
const SHORT_BYTES = 128;
const SHORT_TEXT = 32;

/** Long strings are hashed through scratch space, a piece at a time. */
const TEXT_PIECE = 128;

let scratch:
  | { bytes: Uint8Array; units: Uint16Array; double: Float64Array }
  | undefined;
let identities: WeakMap<WeakKey, number> | undefined;
let lastIdentity = 0;

/** The 32-bit words of a seed. A hasher takes each of its numbers from it. */
export const SEED_WORDS = 2 * SHORT_TEXT + 2 * (SHORT_BYTES / 4 + 5) + 2;

function scratchSpace(): NonNullable<typeof scratch> {
  if (scratch !== undefined) return scratch;
  const buffer = new ArrayBuffer(2 * TEXT_PIECE);
  return scratch = {
    bytes: new Uint8Array(buffer),
    units: new Uint16Array(buffer),
    double: new Float64Array(buffer),
  };
}

/** The hash functions under one seed. Results have 31 bits. */
export class Hasher {
  readonly #unitFactors: Int32Array;
  readonly #wordFactors: Float64Array;
  // Fields that start as numbers are read without a test of their type.
  readonly #key0: number = 0;
  readonly #key1: number = 0;
  readonly #factorA: number = 0;
  readonly #factorB: number = 0;
  readonly #factorC: number = 0;
  readonly #factorD: number = 0;
  readonly #factorLength: number = 0;

  /** The default seed is random, and the host may throw instead of giving one. */
  constructor(
    seed: Int32Array = crypto.getRandomValues(new Int32Array(SEED_WORDS)),
  ) {
    let used = 0;
    const word = () => seed[used++];
    // A real within ±2^21, whose product with a word is exact to the units.
    const factor = () => (word() >> 10) + word() / 2 ** 32;
    this.#unitFactors = new Int32Array(2 * SHORT_TEXT).map(word);
    this.#wordFactors = new Float64Array(SHORT_BYTES / 4).map(factor);
    this.#key0 = word();
    this.#key1 = word();
    this.#factorA = factor();
    this.#factorB = factor();
    this.#factorC = factor();
    this.#factorD = factor();
    this.#factorLength = factor();
  }

  /** Hashes the bytes from `start` to `end`. */
  bytes(bytes: Uint8Array, start: number, end: number): number {
    const length = end - start;
    if (length > SHORT_BYTES) {
      return sipHash(bytes, start, end, this.#key0, this.#key1) & 0x7fffffff;
    }
    if (length < 4) {
      return this.words(length, partialWord(bytes, start, end), 0, 0, 0);
    }
    const factors = this.#wordFactors;
    // The last word may overlap the one before.
    let sum = load32(bytes, end - 4, true) * this.#factorA +
        length * this.#factorLength | 0;
    for (let i = 0; start < end - 4; start += 4) {
      sum = sum + (load32(bytes, start, true) * factors[i++] | 0) | 0;
    }
    return this.#finish(sum);
  }

  /** Hashes a length and four words. Doubles keep the high bits of each product. */
  words(length: number, a: number, b: number, c: number, d: number): number {
    return this.#finish(
      a * this.#factorA + b * this.#factorB + length * this.#factorLength +
          (c * this.#factorC + d * this.#factorD) | 0,
    );
  }

  number(value: number): number {
    if ((value | 0) === value) return this.#integer(value);
    const { bytes, double } = scratchSpace();
    // NaN has many bit patterns. No value that gets here is 0.
    double[0] = value === value ? value : 0;
    return this.bytes(bytes, 0, 8);
  }

  #integer(value: number): number {
    // Each step is one-to-one, so the key decides only where integers land.
    let hash = Math.imul(value ^ this.#key0, 0x9e3779b1);
    hash = Math.imul((hash ^ hash >>> 16) + this.#key1 | 0, 0x85ebca6b);
    hash = Math.imul(hash ^ hash >>> 13, 0xc2b2ae35);
    return (hash ^ hash >>> 16) & 0x7fffffff;
  }

  /** Hashes a key of any type: bytes by content, and other objects by identity. */
  any(key: unknown): number {
    if (typeof key === "number") return this.number(key);
    if (typeof key === "string") return this.#text(key);
    return this.#other(key);
  }

  #text(text: string): number {
    if (text.length > SHORT_TEXT) return this.#longText(text);
    const factors = this.#unitFactors;
    let sum = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      // Adding 1 tells a zero from the end of the text.
      sum = sum + Math.imul(unit + 1, factors[i]) | 0;
      if (unit > 0xff) {
        sum = sum + Math.imul(unit >>> 8, factors[SHORT_TEXT + i]) | 0;
      }
    }
    return this.#finish(sum);
  }

  /** Mixes the high bits of a sum, the most random, into the low ones that pick a slot. */
  #finish(sum: number): number {
    const hash = Math.imul(sum ^ sum >>> 15 ^ this.#key0, 0x9e3779b1);
    return (hash ^ hash >>> 16) & 0x7fffffff;
  }

  #longText(text: string): number {
    const { bytes, units } = scratchSpace();
    let hash = this.#key0;
    let at = 0;
    do {
      const count = Math.min(text.length - at, TEXT_PIECE);
      for (let i = 0; i < count; i++) units[i] = text.charCodeAt(at + i);
      hash = sipHash(bytes, 0, 2 * count, hash, this.#key1);
      at += count;
    } while (at < text.length);
    return hash & 0x7fffffff;
  }

  #other(key: unknown): number {
    if (typeof key === "bigint") {
      const near = Number(key);
      return Number.isSafeInteger(near)
        ? this.number(near)
        : this.#text(key.toString(32));
    }
    if (holdsBytes(key)) {
      const bytes = bytesOf(key, "use a key", "the key");
      return this.bytes(bytes, 0, bytes.length);
    }
    const hasIdentity = typeof key === "symbol"
      ? Symbol.keyFor(key) === undefined
      : Object(key) === key;
    if (!hasIdentity) return this.#text(String(key));
    identities ??= new WeakMap();
    let identity = identities.get(key as WeakKey);
    if (identity === undefined) {
      identities.set(key as WeakKey, identity = ++lastIdentity);
    }
    return this.number(identity);
  }
}

/** A word that, with their number, tells apart any runs of up to three bytes. */
export function partialWord(
  bytes: Uint8Array,
  start: number,
  end: number,
): number {
  if (start === end) return 0;
  return bytes[start] | bytes[start + (end - start >> 1)] << 8 |
    bytes[end - 1] << 16;
}
