// Deep equality with the verdicts of @std/assert, which are not node:assert's:
// 0 equals -0, and inherited getters and hidden properties are compared too.

type Properties = Record<PropertyKey, unknown>;
type Compare = (a: unknown, b: unknown) => boolean;

const isObject = (value: unknown): value is Properties =>
  typeof value === "object" && value !== null;

const isSame: Compare = (a, b) => a === b || Object.is(a, b);

/** Objects of these classes are compared as text. */
const TEXTUAL: unknown[] = [RegExp, URL, URLSearchParams].map((Type) =>
  Type.prototype
);

const PLAIN: unknown[] = [Object.prototype, Array.prototype];

const prototypeOf = (value: object) =>
  Object.getPrototypeOf(value) ?? Object.prototype;

/** The items of a typed array or a buffer. */
function itemsOf(value: unknown): ArrayLike<unknown> | undefined {
  if (
    value instanceof ArrayBuffer || value instanceof SharedArrayBuffer
  ) return new Uint8Array(value);
  if (value instanceof Object.getPrototypeOf(Uint8Array)) {
    return value as Uint8Array;
  }
}

function sameItems(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  let i = 0;
  while (i < a.length && isSame(a[i], b[i])) i++;
  return i === a.length && i === b.length;
}

function sameEntries(
  a: Map<unknown, unknown> | Set<unknown>,
  b: typeof a,
  compare: Compare,
): boolean {
  return a.size === b.size &&
    [...a.entries()].every(([key, value]) =>
      isObject(key)
        ? [...b.entries()].some((entry) => compare([key, value], entry))
        : b.has(key) && (b instanceof Set || compare(value, b.get(key)))
    );
}

/** The enumerable keys of a plain object or array, and all keys of any other. */
function keysOf(value: object): PropertyKey[] {
  if (PLAIN.includes(prototypeOf(value))) return Reflect.ownKeys({ ...value });
  const keys = [];
  for (; !PLAIN.includes(value); value = prototypeOf(value)) {
    keys.push(...Reflect.ownKeys(value));
  }
  return keys;
}

/** Whether `assertEquals` would pass. */
export function equal(actual: unknown, expected: unknown): boolean {
  const partners = new Map<unknown, unknown>();
  function compare(a: unknown, b: unknown): boolean {
    if (isSame(a, b)) return true;
    if (!isObject(a) || !isObject(b)) return false;
    if (a instanceof Date && b instanceof Date) return isSame(+a, +b);
    if (prototypeOf(a) !== prototypeOf(b)) return false;
    const items = itemsOf(a);
    if (items !== undefined) return sameItems(items, itemsOf(b)!);
    if (a instanceof WeakMap || a instanceof WeakSet) {
      throw new TypeError("Cannot compare weak collections");
    }
    if (a instanceof WeakRef && b instanceof WeakRef) {
      return compare(a.deref(), b.deref());
    }
    if (partners.get(a) === b) return true;
    if (Object.keys(a).length !== Object.keys(b).length) return false;
    partners.set(a, b);
    if (a instanceof Map || a instanceof Set) {
      return sameEntries(a, b as typeof a, compare);
    }
    if (TEXTUAL.includes(prototypeOf(a))) return `${a}` === `${b}`;
    for (const key of new Set([...keysOf(a), ...keysOf(b)])) {
      if (!compare(a[key], b[key]) || key in a !== key in b) return false;
    }
    return true;
  }
  return compare(actual, expected);
}
