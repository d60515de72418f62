import { COMPARED, CONTENTS, identity } from "./contents.ts";

/**
 * Gives a class a `Symbol.toStringTag`, as the built-ins have. Error messages name
 * its instances by it, and Vue leaves them unwrapped: private fields cannot be
 * read through its proxies. The tag is not in the class's type, so a subclass may
 * declare its own in any way. Two more members serve users' comparisons.
 */
export function tagClass(
  { prototype }: { prototype: object },
  name: string,
): void {
  const define = (key: PropertyKey, value: unknown) =>
    Object.defineProperty(prototype, key, {
      value,
      writable: true,
      configurable: true,
    });
  define(Symbol.toStringTag, name);
  // fast-deep-equal trusts a class's own `toString`, unless it has a `valueOf`
  // too. Different bytes can decode to the same text.
  if (Object.hasOwn(prototype, "toString")) define("valueOf", identity);
  // Jest's report of a failure would otherwise copy every getter's value, in depth.
  if (CONTENTS in prototype) {
    define(Symbol.for("@jest/serializableProperties"), [COMPARED]);
  }
}
