import { identity } from "../../internal/contents.ts";

/**
 * What a hash map is compared by, whatever its order. A key becomes a property's
 * name if it can, since every comparison reads those, and in linear time. Values
 * are boxed, since some comparisons take `undefined` for a missing entry.
 */
export function contentsOf(entries: [unknown, unknown][]): unknown {
  const byName: Record<string, unknown> = {};
  const byObject = new Map<unknown, unknown>();
  for (const [key, value] of entries) {
    if (Object(key) === key || typeof key === "symbol") {
      byObject.set(key, [value]);
    } else byName[`${typeof key} ${key}`] = [value];
  }
  // fast-deep-equal takes any two maps for equal, unless they have a `valueOf`.
  // dequal does so for instances of a subclass.
  if (byObject.size > 0) byObject.valueOf = identity;
  return { size: entries.length, byName, byObject };
}
