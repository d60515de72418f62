import { holdsBytes } from "../../internal/bytes_of.ts";
import { checkType } from "../../internal/guards.ts";
import type { BytesLike } from "../../strings/bytes_like.ts";
import { equals } from "../../strings/equals.ts";
import { sameValueZero } from "../_container.ts";
import type { Hasher } from "./hasher.ts";
import { PagedArray } from "./paged_array.ts";
import type { KeyColumn } from "./table.ts";

/** The default equality: that of `Map`, but bytes are compared by content. */
export function sameKey(a: unknown, b: unknown): boolean {
  return sameValueZero(a, b) ||
    (holdsBytes(a) && holdsBytes(b) && equals(a as BytesLike, b as BytesLike));
}

/** What is hashed for `key`: itself, or the number that the user's `hash` gives. */
export function hashInput<K>(
  key: K,
  hash: ((key: K) => number) | undefined,
): K | number {
  if (hash === undefined) return key;
  const value = hash(key);
  checkType(value, "number", "hash a key", "the result of hash");
  return value >>> 0 === value ? value | 0 : value;
}

/** The keys of a `HashMap`, which are JavaScript values. */
export class ValueKeys<K> extends PagedArray<K> implements KeyColumn<K> {
  hasher: Hasher;
  readonly #hash: ((key: K) => number) | undefined;

  constructor(hash: ((key: K) => number) | undefined, hasher: Hasher) {
    super();
    this.#hash = hash;
    this.hasher = hasher;
  }

  hashOf(entry: number, hasher: Hasher): number {
    return hasher.any(hashInput(this.get(entry), this.#hash));
  }
}
