// The hash functions of `HashMap` and `BytesMap`.
//
// A key is hashed by multiplying each half word or code unit with a random factor
// of its own, and summing (multilinear hashing). Two different keys then collide
// under at most about one choice of factors in 2^17, whatever the keys are. That
// is faster than HalfSipHash, which hashes the keys that outrun the factors.

import { bytesOf, holdsBytes } from "../../internal/bytes_of.ts";
import { sipHash } from "../../internal/sip_hash.ts";
import { BLOCK, maskedWord, viewFrom } from "./key_view.ts";

/** The most bytes, and the most code units, that are hashed with factors. */
const MAX_BYTES = 256;
const MAX_UNITS = 32;

/** A seed has a factor for every two bytes, one for the length, and two keys. */
const LENGTH_FACTOR = MAX_BYTES / 2;
export const SEED_WORDS = LENGTH_FACTOR + 3;

/** Long strings are hashed through scratch space, a piece at a time. */
const TEXT_PIECE = 128;

let scratch:
  | { bytes: Uint8Array; units: Uint16Array; view: DataView }
  | undefined;
let identities: WeakMap<WeakKey, number> | undefined;
let lastIdentity = 0;

function scratchSpace(): NonNullable<typeof scratch> {
  if (scratch !== undefined) return scratch;
  const buffer = new ArrayBuffer(2 * TEXT_PIECE);
  return scratch = {
    bytes: new Uint8Array(buffer),
    units: new Uint16Array(buffer),
    view: new DataView(buffer),
  };
}

/** The hash functions under one seed. Results have 31 bits. */
export class Hasher {
  readonly #factors: Int32Array;
  readonly #key0: number;
  readonly #key1: number;

  /** The default seed is random, and the host may throw instead of giving one. */
  constructor(
    seed: Int32Array = crypto.getRandomValues(new Int32Array(SEED_WORDS)),
  ) {
    this.#factors = seed;
    this.#key0 = seed[LENGTH_FACTOR + 1];
    this.#key1 = seed[LENGTH_FACTOR + 2];
  }

  /** Hashes `length` bytes from `at` on. The view has at least a block there. */
  bytes(view: DataView, at: number, length: number): number {
    if (length > MAX_BYTES) return this.#longBytes(view, at, length);
    if (length <= BLOCK) {
      return this.words(
        length,
        maskedWord(view, at, length),
        maskedWord(view, at + 4, length - 4),
        maskedWord(view, at + 8, length - 8),
        maskedWord(view, at + 12, length - 12),
      );
    }
    let sum = Math.imul(length, this.#factors[LENGTH_FACTOR]);
    for (let done = 0; done < length; done += BLOCK) {
      // The last block may overlap the one before.
      const from = at + Math.min(done, length - BLOCK);
      // A product loses its high bits, so the rotation keeps them from piling up.
      sum = (sum << 11 | sum >>> 21) + this.#sumOfBlock(
            done >> 1,
            view.getInt32(from, true),
            view.getInt32(from + 4, true),
            view.getInt32(from + 8, true),
            view.getInt32(from + 12, true),
          ) | 0;
    }
    return this.#finish(sum);
  }

  /** Hashes a short key, given as four words that are padded with zeros. */
  words(length: number, a: number, b: number, c: number, d: number): number {
    return this.#finish(
      Math.imul(length, this.#factors[LENGTH_FACTOR]) +
          this.#sumOfBlock(0, a, b, c, d) | 0,
    );
  }

  number(value: number): number {
    if ((value | 0) === value) return this.#integer(value);
    const { view } = scratchSpace();
    // NaN has many bit patterns. No value that gets here is 0.
    view.setFloat64(0, value === value ? value : 0, true);
    return this.words(8, view.getInt32(0, true), view.getInt32(4, true), 0, 0);
  }

  /** Hashes a key of any type: bytes by content, and other objects by identity. */
  any(key: unknown): number {
    if (typeof key === "number") return this.number(key);
    if (typeof key === "string") return this.#text(key);
    return this.#other(key);
  }

  /** Multiplies four words and their high halves with the eight factors from `i` on. */
  #sumOfBlock(i: number, a: number, b: number, c: number, d: number): number {
    const factors = this.#factors;
    const { imul } = Math;
    return imul(a, factors[i]) + imul(a >>> 16, factors[i + 1]) +
        imul(b, factors[i + 2]) + imul(b >>> 16, factors[i + 3]) +
        imul(c, factors[i + 4]) + imul(c >>> 16, factors[i + 5]) +
        imul(d, factors[i + 6]) + imul(d >>> 16, factors[i + 7]) | 0;
  }

  /** Mixes the high bits of a sum, the most random, into the low ones that pick a slot. */
  #finish(sum: number): number {
    const hash = Math.imul(sum ^ sum >>> 15 ^ this.#key0, 0x9e3779b1);
    return (hash ^ hash >>> 16) & 0x7fffffff;
  }

  #integer(value: number): number {
    // Each step is one-to-one, so the key decides only where integers land.
    let hash = Math.imul(value ^ this.#key0, 0x9e3779b1);
    hash = Math.imul((hash ^ hash >>> 16) + this.#key1 | 0, 0x85ebca6b);
    hash = Math.imul(hash ^ hash >>> 13, 0xc2b2ae35);
    return (hash ^ hash >>> 16) & 0x7fffffff;
  }

  #longBytes(view: DataView, at: number, length: number): number {
    const bytes = new Uint8Array(view.buffer, view.byteOffset + at, length);
    return sipHash(bytes, 0, length, this.#key0, this.#key1) & 0x7fffffff;
  }

  #text(text: string): number {
    if (text.length > MAX_UNITS) return this.#longText(text);
    const factors = this.#factors;
    let sum = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      // Adding 1 tells a zero from the end of the text.
      sum = sum + Math.imul(unit + 1, factors[i]) | 0;
      if (unit > 0xff) {
        sum = sum + Math.imul(unit >>> 8, factors[MAX_UNITS + i]) | 0;
      }
    }
    return this.#finish(sum);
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
      return this.bytes(viewFrom(bytes, 0, bytes.length), 0, bytes.length);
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
