// Deep equality, as in `assertEquals` and `deepStrictEqual`, compares own
// enumerable properties and cannot see private fields. So an object that holds
// data has one such property: a getter, under a private symbol, of its contents.

/** The key of the method that gives the plain data to compare an object by. */
export const CONTENTS: unique symbol = /* @__PURE__ */ Symbol("contents");

/** An object that is compared by its contents. */
export interface HasContents {
  [CONTENTS](): unknown;
}

const COMPARED = /* @__PURE__ */ Symbol("contents");

const GETTER = {
  enumerable: true,
  get(this: HasContents): unknown {
    return this[CONTENTS]();
  },
};

/**
 * Makes deep equality compare `object` by its contents, and returns it. That takes
 * as long as making many small objects, so nodes and iterators do without.
 */
export function compareByContents<T extends HasContents>(object: T): T {
  return Object.defineProperty(object, COMPARED, GETTER);
}
