/**
 * A shared list that is always empty.
 *
 * @module
 */

import { ArrayList } from "./array_list.ts";
import type { List, ListOptions } from "./list.ts";

class EmptyList extends ArrayList<never> {
  protected override willChange(added = 0): void {
    if (added > 0) {
      throw new TypeError("Cannot add to EMPTY_LIST: it is read-only");
    }
  }

  protected override create(options: ListOptions<never>): this {
    return new ArrayList(undefined, options) as this;
  }
}

/**
 * A placeholder for a list of any type that has no values yet. Adding to it
 * throws, and its clone is an ordinary list.
 *
 * @example
 * ```ts
 * import { type List, EMPTY_LIST } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const names: List<string> = EMPTY_LIST;
 * assertEquals([...names], []);
 * ```
 */
export const EMPTY_LIST: List<never> = /* @__PURE__ */ new EmptyList();
