// Deep equality, as in `assertEquals` and `deepStrictEqual`, compares properties
// and cannot see private fields. So an object that holds data has one own,
// enumerable property, through which its contents can be read.
//
// The property has a string key, because many comparisons pass over symbols. It
// holds a proxy, because `structuredClone` refuses one where it would otherwise
// give `{}`, and because defining a getter on each object takes 90 to 190 ns. The
// proxy defines that getter once something looks at it.

/** The key of the method that gives the plain data to compare an object by. */
export const CONTENTS: unique symbol = /* @__PURE__ */ Symbol("contents");

/** The key of the property that comparisons see. */
export const COMPARED = "[contents]";

/** An object that is compared by its contents. */
export interface HasContents {
  [CONTENTS](): unknown;
}

/**
 * Bytes as contents. The copy is a plain array even of a `Buffer`. Without the
 * length, Jest's `toMatchObject` would take any bytes that start with these.
 */
export function bytesContents(bytes: Uint8Array): object {
  return { length: bytes.length, bytes: new Uint8Array(bytes) };
}

/** A `valueOf` that makes fast-deep-equal compare an object by identity. */
export function identity(this: object): object {
  return this;
}

/** What `read` gives or, if it throws, as on detached memory, a value like no other. */
function unlessUnreadable(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return Symbol("unreadable");
  }
}

/** The target of the proxy. Its own getter, `value`, gives the contents. */
class Contents {
  readonly #holder: HasContents;

  constructor(holder: HasContents) {
    this.#holder = holder;
  }

  /**
   * Gives `target` its getter, unless it has it, and returns it. It is then frozen, so
   * that tools which freeze state or watch it for changes do not go inside.
   */
  static revealed(target: Contents): Contents {
    if (Object.hasOwn(target, "value")) return target;
    const get = () => unlessUnreadable(() => target.#holder[CONTENTS]());
    Object.defineProperty(target, "value", { enumerable: true, get });
    return Object.preventExtensions(target);
  }

  /**
   * Only a comparison that reads inherited getters comes here, as `@std/assert`
   * does, and it reads the holder's next. If one of those throws, as on a disposed
   * object, the comparison finds a difference here, and stops first.
   */
  get readable(): unknown {
    const holder = this.#holder;
    return unlessUnreadable(() => {
      for (
        let base = holder;
        base !== null;
        base = Object.getPrototypeOf(base)
      ) {
        for (const key of Reflect.ownKeys(base)) Reflect.get(holder, key);
      }
    });
  }

  /** Nothing for `JSON.stringify`, which passes a key. Jest and Vitest pass none. */
  toJSON(key?: string): unknown {
    return key === undefined ? Reflect.get(this, "value") : undefined;
  }
}

const REVEAL: ProxyHandler<Contents> = {
  get: (target, key) => Reflect.get(Contents.revealed(target), key),
  has: (target, key) => key in Contents.revealed(target),
  ownKeys: (target) => Reflect.ownKeys(Contents.revealed(target)),
  getOwnPropertyDescriptor: (target, key) =>
    Reflect.getOwnPropertyDescriptor(Contents.revealed(target), key),
  isExtensible: (target) => Reflect.isExtensible(Contents.revealed(target)),
  preventExtensions: (target) =>
    Reflect.preventExtensions(Contents.revealed(target)),
};

/** Makes deep equality compare `object` by its contents, and returns it. */
export function compareByContents<T extends HasContents>(object: T): T {
  const contents = new Proxy(new Contents(object), REVEAL);
  (object as T & { [COMPARED]: Contents })[COMPARED] = contents;
  return object;
}
