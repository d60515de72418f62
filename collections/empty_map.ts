/**
 * A shared map that is always empty.
 *
 * @module
 */

import { HashMap } from "./hash_map.ts";
import type { MutableMap } from "./mutable_map.ts";

class EmptyMap extends HashMap<unknown, never> {
  protected override willAdd(): void {
    throw new TypeError("Cannot add to EMPTY_MAP: it is read-only");
  }
}

/**
 * A placeholder for a map of any type that has no entries yet. Adding to it
 * throws.
 *
 * @example
 * ```ts
 * import { type MutableMap, EMPTY_MAP } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const ports: MutableMap<string, number> = EMPTY_MAP;
 * assertEquals(ports.get("http"), undefined);
 * ```
 */
export const EMPTY_MAP: MutableMap<unknown, never, never> =
  /* @__PURE__ */ new EmptyMap() as MutableMap<unknown, never> as MutableMap<
    unknown,
    never,
    never
  >;
