// Whether a format is kept shows in the identity of its compiled form, which
// only the private door gives.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { formatOf, render } from "../../strings/_format/mod.ts";
import { upTo } from "../support.ts";

/** How many of `texts` are still kept once all have been used. */
function keptOf(texts) {
  const compiled = texts.map(formatOf);
  const evicted = compiled.findLastIndex((format) =>
    formatOf(format.text) !== format
  );
  return texts.length - 1 - evicted;
}

describe("the cache of formats", () => {
  it("keeps the formats of a large program, however many came before", () => {
    for (const round of upTo(5)) {
      assertEquals(keptOf(upTo(1000).map((n) => `${round}/${n}: %s %d`)), 1000);
    }
  });

  it("evicts by size, counting formats, conversions and text", () => {
    const kinds = [
      [10_000, (n) => `${n}`, 5000],
      [100, (n) => "%d,".repeat(500 + n), 10],
      [100, (n) => `${n}`.padEnd(50_000), 10],
    ];
    for (const [count, make, most] of kinds) {
      const kept = keptOf(upTo(count).map(make));
      assert(kept > 0 && kept <= most, `${kept} of ${count} are kept`);
    }
  });

  it("keeps no huge format, and evicts nothing for one", () => {
    const small = formatOf("a small one: %d");
    for (const text of ["%d,".repeat(5000), "%d".padEnd(300_000)]) {
      assert(formatOf(text) !== formatOf(text));
      assertEquals(
        render(formatOf(text), Array(5000).fill(7)),
        text.replaceAll("%d", "7"),
      );
    }
    assert(formatOf(small.text) === small);
  });

  it("takes any text as a format", () => {
    for (const text of ["__proto__", "", "0", "\ud800"]) {
      assertEquals(render(formatOf(text), []), text);
    }
  });
});
