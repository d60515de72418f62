/** The prototype of the built-in iterators, which holds `map`, `filter` and the rest. */
function iteratorPrototype(): object {
  return Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]()));
}

function makeBase(): unknown {
  class Base {}
  Object.setPrototypeOf(Base.prototype, iteratorPrototype());
  return Base;
}

/** What a subclass of `BuiltinIterator` inherits: all but `next`. */
type Inherited<T> = Omit<IteratorObject<T, undefined>, "next" | "return">;

/**
 * The base of hand-written iterators. They are iterable, and have the iterator
 * helpers wherever the engine's own iterators do. The global `Iterator` would
 * serve, but Node 20 lacks it.
 */
export const BuiltinIterator: new <T>() => Inherited<T> =
  /* @__PURE__ */ makeBase() as new <T>() => Inherited<T>;
