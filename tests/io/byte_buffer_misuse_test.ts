// Calls that could lose or damage data without an error.

import { Buffer } from "node:buffer";
import {
  Arena,
  BitReader,
  BitSet,
  BitWriter,
  ByteBuffer,
  ByteString,
  EndOfDataError,
  StringBuilder,
  StringSlot,
  StructLayout,
  TrackingAllocator,
} from "@plinth/core";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { dispose, growingHeap, needsWasm, upTo, utf8 } from "../support.ts";

const Pair = new StructLayout({ a: "u8", b: "u8" });

/** Two bytes, in each form that a program may hold them. */
const DATA = [
  "ab",
  utf8("ab"),
  Buffer.from("ab"),
  Uint16Array.of(1),
  new ArrayBuffer(2),
  new SharedArrayBuffer(2),
  new DataView(new ArrayBuffer(2)),
  ByteString.copy("ab"),
  new StringBuilder().append("ab"),
  new ByteBuffer().writeBytes("ab"),
  new BitWriter().write(1, 16),
];

describe('a part of bytes wrapped "onWrite"', () => {
  const CHANGES = [
    (part) => part.writeUint8(9),
    (part) => part.writeFloat64(0.1),
    (part) => part.writeVarint(300),
    (part) => part.writeString("é"),
    (part) => part.writeCString("x"),
    (part) => part.writeArray(Uint16Array.of(7)),
    (part) => part.writeStruct(Pair, { a: 9, b: 9 }),
    (part) => part.writePrefixed("u8", () => part.writeUint8(9)),
    (part) => part.writeFrom(ByteBuffer.wrap(utf8("xyz")), 2),
    (part) => part.writeSync(utf8("xyz")),
    (part) => part.skip(1).copyBack(1, 3),
    (part) => (part.pop(2), part.append("x")),
    (part) => (part.pop(1), part.terminate()),
    (part) => part.clear(),
    (part) => part.shift(1),
    (part) => part.shift(-1),
    (part) => {
      part.enableFlushing({ target: new ByteBuffer({ maxCapacity: 2 }) });
      part.flush();
    },
  ];

  /** The contents of a buffer, of its part and of that part's part, after `change`. */
  function contentsAfter(change, bytes, options) {
    const whole = ByteBuffer.wrap(bytes, options);
    const outer = whole.skip(2).readBuffer(14);
    const inner = outer.skip(1).readBuffer(10);
    change(inner);
    outer.writeUint8(0xaa), whole.writeUint8(0xbb);
    return [whole, outer, inner].map((buffer) => [...buffer.bytes()]);
  }

  it("changes as any other part does, and leaves those bytes alone", () => {
    for (const length of [20, 5000]) {
      const make = () => Uint8Array.from(upTo(length), (n) => n + 1);
      for (const change of CHANGES) {
        const bytes = make();
        assertEquals(
          contentsAfter(change, bytes, { copy: "onWrite" }),
          contentsAfter(change, make()),
          `${change}`,
        );
        assertEquals(bytes, make(), `${change}`);
      }
    }
  });

  it("allocates only when written to, and keeps its size", () => {
    const allocator = new TrackingAllocator(undefined, { failAfter: 1 });
    const whole = ByteBuffer.wrap(utf8("abcd"), { copy: "onWrite", allocator });
    const [first, second] = [whole.readBuffer(2), whole.readBuffer(2)];
    assertEquals(first.readString(1), "a");
    assertThrows(() => first.writeUint16(0), RangeError);
    allocator.assertNoLeaks();
    first.writeBytes("B"), second.writeBytes("C");
    assertEquals(whole.toString(), "aBCd");
    dispose(first), dispose(second), dispose(whole);
    allocator.assertNoLeaks();
  });

  it("can be written when the copy grows the memory", needsWasm, () => {
    const { heap } = growingHeap();
    const bytes = heap.alloc(200_000).fill(1);
    const whole = ByteBuffer.wrap(bytes, { copy: "onWrite", allocator: heap });
    whole.readBuffer(4).writeBytes(bytes.subarray(0, 2)).writeUint8(9);
    assertEquals([...whole.bytes().subarray(0, 4)], [1, 1, 9, 1]);
  });
});

describe("a body of writePrefixed that returns something", () => {
  it("is refused if that is data and it wrote nothing", () => {
    for (const data of DATA) {
      const buffer = new ByteBuffer().writeUint8(7);
      const write = () => buffer.writePrefixed("u8", () => data);
      assertThrows(write, TypeError, "wrote nothing");
      assertEquals([[...buffer.bytes()], buffer.position], [[7], 1]);
    }
  });

  it("passes if it wrote, or if no data is lost", () => {
    const written = (body) => [
      ...new ByteBuffer().writePrefixed("u8", body).bytes(),
    ];
    for (const data of DATA) {
      assertEquals(written((to) => (to.writeUint8(7), data)), [1, 7]);
    }
    for (
      const body of [
        (to) => to.writeBytes(""),
        (to) => to.writeString(""),
        (to) => ["", ""].map((name) => to.writeString(name)),
        () => "",
        () => new Uint8Array(0),
        () => null,
      ]
    ) assertEquals(written(body), [0]);
  });
});

describe("a constructor that takes only options", () => {
  it("refuses data, and says where that goes", () => {
    for (
      const [Type, instead] of [
        [ByteBuffer, "wrap"],
        [StringBuilder, "append"],
        [StringSlot, "copy"],
        [BitWriter, "BitReader"],
        [Arena, "StackAllocator"],
      ]
    ) {
      for (const data of [...DATA, [1, 2], new Uint8Array(0)]) {
        assertThrows(() => new Type(data), TypeError, instead);
      }
    }
  });
});

describe("a forged 64-bit length", () => {
  const bytes = Uint8Array.of(1, 2);

  it("is the end of the data, like any other that is too long", () => {
    const buffer = ByteBuffer.wrap(bytes);
    const bits = new BitReader(bytes);
    for (
      const read of [
        (n) => buffer.readBytes(n),
        (n) => buffer.readBuffer(n),
        (n) => buffer.readString(n),
        (n) => buffer.readArray(Float64Array, n),
        (n) => buffer.skip(n),
        (n) => new ByteBuffer().writeFrom(buffer, n),
        (n) => bits.readBytes(n),
        (n) => bits.skip(n),
        (n) => BitSet.fromBytes(bytes, n),
        (n) => Pair.read(bytes, n),
        (n) => Pair.field("b").get(bytes, n),
      ]
    ) {
      for (const n of [2 ** 33, 2 ** 53, 2 ** 64, Number.MAX_VALUE]) {
        assertThrows(() => read(n), EndOfDataError);
      }
      for (const n of [-(2 ** 53), 99.5, NaN, Infinity]) {
        const error = assertThrows(() => read(n), RangeError);
        assert(!(error instanceof EndOfDataError), `${read} of ${n}`);
      }
    }
    assertEquals([buffer.position, bits.position], [0, 0]);
  });
});

describe("a struct of few bytes and very many values", () => {
  /** `type`, doubled 40 times by `make`. */
  const doubled = (type, make) =>
    upTo(40).reduce((inner) => make({ a: inner, b: inner }), type);

  it("is refused before it is read, and its other fields stay readable", () => {
    for (
      const a of [
        [[["u16", 0], 2 ** 26], 2 ** 26],
        [["char", 0], 2 ** 26],
        [[["u8", 0], 2 ** 13], 2 ** 13],
        doubled(["u16", 0], (fields) => new StructLayout(fields)),
        doubled("u8", StructLayout.union),
      ]
    ) {
      const Forged = new StructLayout({ n: "u8", a });
      const bytes = Uint8Array.of(7, 0);
      const buffer = ByteBuffer.wrap(bytes);
      for (
        const read of [
          () => Forged.read(bytes),
          () => Forged.field("a").get(bytes),
          () => buffer.readStruct(Forged),
        ]
      ) assertThrows(read, RangeError, "number of values");
      assertEquals([Forged.field("n").get(bytes), buffer.position], [7, 0]);
    }
  });
});

describe("writeCString", () => {
  it("writes what Buffer encodes and a zero, which readCString reads", () => {
    for (const text of ["", "Köln 🙂", "é".repeat(600)]) {
      for (const form of [text, utf8(text), ByteString.copy(text)]) {
        const old = new Uint8Array(Buffer.byteLength(text) + 1).fill(9);
        for (const buffer of [new ByteBuffer(), ByteBuffer.wrap(old)]) {
          buffer.writeCString(form).position = 0;
          assertEquals([...buffer.bytes()], [...Buffer.from(`${text}\0`)]);
          assertEquals(buffer.readCString(), text);
        }
      }
    }
  });

  it("writes nothing for a zero within, or without room for its own", () => {
    const bytes = Uint8Array.of(9, 9, 9);
    const buffer = ByteBuffer.wrap(bytes);
    for (const s of ["é\0", utf8("é\0")]) {
      assertThrows(() => buffer.writeCString(s), RangeError, "index 2");
    }
    assertThrows(() => buffer.writeCString("abc"), RangeError, "room");
    assertEquals([[...bytes], buffer.position], [[9, 9, 9], 0]);
  });
});

describe("writeStruct", () => {
  it("refuses a look-alike of a layout that would write nothing", () => {
    const layout = { size: 1, read() {}, write() {} };
    const write = () => new ByteBuffer().writeStruct(layout, {});
    assertThrows(write, TypeError, "a StructLayout");
  });
});
