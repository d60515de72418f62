// Builders and writers start with one shared empty block, and strings skip needless copies.

import { BitWriter } from "@plinth/core/bits";
import { ForeignHeap } from "@plinth/core/memory";
import { ByteString, concat, StringBuilder } from "@plinth/core/strings";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { growingHeap, needsWasm, utf8 } from "../support.ts";

const transfer = ({ buffer }) =>
  structuredClone(buffer, { transfer: [buffer] });

describe("an empty result", () => {
  it("has a buffer of its own", () => {
    for (
      const make of [
        () => new StringBuilder().bytes(),
        () => new StringBuilder().build().bytes(),
        () => new StringBuilder({ capacity: 8 }).build().bytes(),
        () => new BitWriter().bytes(),
        () => concat(new Set()),
      ]
    ) {
      assertEquals(make().buffer === make().buffer, false, `${make}`);
    }
  });
});

describe("ByteString.copy", () => {
  it("shares nothing with bytes or with another string", () => {
    const bytes = utf8("abc");
    const copies = [bytes, ByteString.borrow(bytes)].map((s) =>
      ByteString.copy(s)
    );
    bytes.fill(0);
    assertEquals(copies.map(String), ["abc", "abc"]);
  });
});

describe("a StringBuilder with room to spare", () => {
  const APPENDS = [
    (builder) => builder.append("b"),
    (builder) => builder.append(Uint8Array.of(0x62)),
    (builder) => builder.appendByte(0x62),
  ];

  it("refuses to append once its buffer is transferred", () => {
    for (const append of APPENDS) {
      const builder = new StringBuilder().append("a");
      transfer(builder.bytes());
      assertThrows(() => append(builder), TypeError, "detached");
    }
  });

  it("appends after its memory has grown", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const builder = new StringBuilder({ allocator: heap }).append("a");
    for (const append of APPENDS) {
      memory.grow(1);
      append(builder);
    }
    assertEquals(builder.toString(), "abbb");
  });
});

describe("a StringBuilder on a foreign heap", () => {
  it(
    "appends a view of a buffer that only the caller has seen",
    needsWasm,
    () => {
      const memory = new WebAssembly.Memory({ initial: 1 });
      const allocator = new ForeignHeap({
        memory,
        malloc: () => 65536 * memory.grow(1),
        free() {},
      });
      memory.grow(1);
      const source = new Uint8Array(memory.buffer, 8, 3).fill(0x61);
      assertEquals(
        new StringBuilder({ allocator }).append(source).toString(),
        "aaa",
      );
    },
  );
});
