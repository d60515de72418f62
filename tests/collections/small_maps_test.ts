import { AvlMap, BytesMap, HashMap } from "@plinth/core/collections";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { upTo } from "../support.ts";

describe("small maps, which share blocks of storage", () => {
  it("keep their entries when all kinds are made in turns", () => {
    const maps = upTo(500).map((n) => [
      // The arrays of four buckets end at no multiple of 8.
      new HashMap([[n, n]], { buckets: 4 }),
      new AvlMap([[n + 0.5, n]]),
      new BytesMap([[`${n}`.padEnd(17 + n % 8), n]]),
    ]);
    for (const [n, [hashed, ordered, bytes]] of maps.entries()) {
      assertEquals(
        [
          hashed.get(n),
          ordered.get(n + 0.5),
          bytes.get(`${n}`.padEnd(17 + n % 8)),
        ],
        [n, n, n],
      );
    }
  });
});
