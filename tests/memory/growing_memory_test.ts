import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  Anchor,
  currentBuffer,
  follow,
} from "../../internal/growing_memory.ts";
import { needsWasm } from "../support.ts";

describe("following a memory", () => {
  it(
    "finds the same bytes after each growth, also in a DataView",
    needsWasm,
    () => {
      const memory = new WebAssembly.Memory({ initial: 1 });
      const block = new Uint8Array(currentBuffer(memory), 8, 4);
      const { byteOffset } = block;
      const anchor = new Anchor(block);
      for (const n of [1, 2, 3]) {
        anchor.dataView.setUint8(3, n);
        memory.grow(1);
        assertEquals([anchor.bytes[3], anchor.dataView.getUint8(3)], [n, n]);
        assertEquals(follow(block, byteOffset, 4)[3], n);
      }
    },
  );

  it("gives plain memory back as it is, until part of it is gone", () => {
    const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
    const bytes = new Uint8Array(buffer);
    assert(follow(bytes, 0, 8) === bytes);
    buffer.resize(7);
    assertThrows(() => follow(bytes, 0, 8), TypeError, "detached");
  });
});
