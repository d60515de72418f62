// Holds each allocator to what its doc comment says it costs and retains.

import { execFileSync } from "node:child_process";
import { Heap } from "@plinth/core/memory";
import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { needsDeno, upTo } from "../support.ts";

function outputOf(script, ...flags) {
  const map = "--import-map=tests/compat/import_map.json";
  const args = ["run", "-A", map, ...flags, `tests/memory/${script}.ts`];
  return JSON.parse(execFileSync(Deno.execPath(), args, { encoding: "utf8" }));
}

/** How far the steps may grow with a hundred times the state; by default 1.25. */
const GROWTH = {
  // The bitmap has six levels, and a longer way takes in more of them.
  "Heap: view far into a block": [0, 1.5],
  "StackAllocator: a lower block": [0, 2],
  // The one linear path, which also shows that the count can tell.
  "Heap: a request that only a walk can refuse": [2, 100],
};

describe("every allocator", () => {
  it("takes as many steps as it says", needsDeno, () => {
    for (const [name, [few, many]] of Object.entries(outputOf("count_steps"))) {
      const [least, most] = GROWTH[name] ?? [0, 1.25];
      assert(
        few > 0 && many > least * few && many <= most * few,
        `${name}: ${few} steps, and then ${many}`,
      );
    }
  });

  it("keeps no record of a block that has been freed", needsDeno, () => {
    const retained = outputOf("retained_bytes", "--v8-flags=--expose-gc");
    for (const [name, bytes] of Object.entries(retained)) {
      assert(bytes < 8, `${name} keeps ${bytes} bytes for each block`);
    }
  });
});

describe("Heap", () => {
  it("has tables of 12 KB and 1% of its size, however many blocks it holds", () => {
    const region = new ArrayBuffer(4 << 20);
    const original = Int32Array;
    let bytes = 0;
    globalThis.Int32Array = class extends original {
      constructor(...args) {
        super(...args);
        if (this.buffer !== region) bytes += this.byteLength;
      }
    };
    try {
      const heap = new Heap(region);
      upTo(10_000).forEach((i) => heap.malloc(i % 300));
    } finally {
      globalThis.Int32Array = original;
    }
    assert(bytes > 0 && bytes < 12_000 + region.byteLength / 100, `${bytes}`);
  });
});
