// The members for real formats, judged by Node's Buffer, DataView and protobufjs.

import { Buffer } from "node:buffer";
import { ByteBuffer, EndOfDataError } from "@plinth/core/io";
import { StructLayout, TrackingAllocator } from "@plinth/core/memory";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import protobuf from "protobufjs";
import {
  dirtyAllocator,
  dispose,
  growingHeap,
  holds,
  inEveryMemory,
  needsWasm,
  upTo,
  utf8,
} from "../support.ts";

const counting = (size) => Uint8Array.from(upTo(size), (n) => n * 7 % 251);

/** Each power of two that is a safe integer, its neighbours, and their negatives. */
const EDGES = upTo(54).flatMap((n) => [2 ** n - 1, 2 ** n, 2 ** n + 1])
  .filter(Number.isSafeInteger).flatMap((n) => [n, 0 - n]);

function assertPlainRangeError(call, message) {
  assertEquals(assertThrows(call, RangeError, message).name, "RangeError");
}

describe("ByteBuffer's integers", () => {
  it("of 1 to 6 bytes are Buffer's, in range or out of it", () => {
    for (const [ours, theirs] of [["Uint", "UInt"], ["Int", "Int"]]) {
      for (const size of [1, 2, 3, 4, 5, 6]) {
        for (const [little, order] of [[true, "LE"], [false, "BE"]]) {
          for (const value of EDGES) {
            const buffer = new ByteBuffer({ littleEndian: !little });
            const write = () => buffer[`write${ours}`](value, size, little);
            const expected = Buffer.alloc(size);
            try {
              expected[`write${theirs}${order}`](value, 0, size);
            } catch {
              assertThrows(write, RangeError, `got ${value}`);
              continue;
            }
            buffer.littleEndian = little;
            buffer[`write${ours}`](value, size).littleEndian = !little;
            assertEquals([...write().bytes()], [...expected, ...expected]);
            buffer.position = 0;
            assertEquals(buffer[`read${ours}`](size, little), value);
            buffer.littleEndian = little;
            assertEquals(buffer[`read${ours}`](size), value);
          }
        }
      }
    }
  });

  it("are the varints of protobufjs, with room to spare or none", () => {
    const KINDS = { Int64Varint: "int64", Zigzag: "sint64", Varint: "uint64" };
    for (const [ours, theirs] of Object.entries(KINDS)) {
      for (const value of EDGES.filter((n) => n >= 0 || ours !== "Varint")) {
        const expected = new Uint8Array(
          protobuf.Writer.create()[theirs](value).finish(),
        );
        const { length } = expected;
        for (const capacity of [length, 20]) {
          const buffer = new ByteBuffer({ capacity, maxCapacity: capacity });
          assertEquals(buffer[`write${ours}`](value).bytes(), expected);
          buffer.position = 0;
          assertEquals([buffer[`read${ours}`](), buffer.eof], [value, true]);
        }
        const short = ByteBuffer.wrap(expected).readBuffer(length - 1);
        assertThrows(() => short[`read${ours}`](), EndOfDataError);
        assertThrows(() => short[`write${ours}`](value), RangeError, "room");
      }
    }
  });

  it("are refused as an int64 unless they are safe, and may be padded", () => {
    for (const big of [2n ** 53n, -(2n ** 53n), 2n ** 63n - 1n, -(2n ** 63n)]) {
      const buffer = new ByteBuffer().writeBigVarint(BigInt.asUintN(64, big));
      buffer.position = 0;
      assertPlainRangeError(() => buffer.readInt64Varint(), "not a safe");
      assertEquals(BigInt.asIntN(64, buffer.readBigVarint()), big);
    }
    const tenBytes = (first, middle, last) =>
      ByteBuffer.wrap(Uint8Array.of(first, ...Array(8).fill(middle), last));
    assertEquals(tenBytes(0x85, 0x80, 0).readInt64Varint(), 5);
    assertPlainRangeError(() => tenBytes(0xff, 0xff, 3).readInt64Varint());
  });

  it("and floats are the same in a large buffer as in a small one", () => {
    const VALUES = {
      Int16: -300,
      Uint32: 2 ** 32 - 2,
      Int32: -70_000,
      Float32: 1.5,
      Float64: -0.1,
      BigUint64: 2n ** 64n - 2n,
      BigInt64: -(2n ** 40n),
    };
    for (const [type, value] of Object.entries(VALUES)) {
      for (const size of [40, 5000]) {
        for (const littleEndian of [false, true]) {
          const memory = new Uint8Array(size);
          const part = ByteBuffer.wrap(memory.subarray(3), { littleEndian })
            .skip(2).readBuffer(8);
          part[`write${type}`](value).position = 0;
          const view = new DataView(memory.buffer);
          assertEquals(view[`get${type}`](5, littleEndian), value);
          assertEquals(part[`read${type}`](), value);
        }
      }
    }
  });
});

describe("ByteBuffer's typed arrays", () => {
  const TYPES = [
    "Uint8 Int8 Uint16 Int16 Uint32 Int32 Float16 Float32 Float64",
    "BigUint64 BigInt64",
  ].join(" ").split(" ").filter((type) => `${type}Array` in globalThis);

  it("hold what DataView reads, in either order and at any alignment", () => {
    for (const type of TYPES) {
      const Type = globalThis[`${type}Array`];
      for (const littleEndian of [false, true]) {
        for (const [skipped, count] of [[0, 0], [0, 1], [1, 5], [3, 4]]) {
          const size = Type.BYTES_PER_ELEMENT;
          const bytes = counting(skipped + count * size);
          const view = new DataView(bytes.buffer, skipped);
          const expected = Type.from(
            upTo(count),
            (i) => view[`get${type}`](i * size, littleEndian),
          );
          const input = ByteBuffer.wrap(bytes, { littleEndian }).skip(skipped);
          const array = input.readArray(Type, count);
          assertEquals([array, input.eof], [expected, true]);
          assert(array.buffer !== bytes.buffer);
          const output = new ByteBuffer({ littleEndian });
          output.writeBytes(bytes.subarray(0, skipped));
          output.writeArray(array.subarray(0, 1)).writeArray(array.subarray(1));
          assertEquals([output.bytes(), array], [bytes, expected]);
        }
      }
    }
  });

  it("may be views of the buffer that they are written to", () => {
    const buffer = new ByteBuffer({ allocator: dirtyAllocator(), capacity: 4 });
    buffer.writeBytes(new Uint8Array(Uint16Array.of(1, 2).buffer));
    buffer.position = 2;
    buffer.writeArray(new Uint16Array(buffer.bytes().buffer, 0, 2));
    assertEquals([...buffer.bytes().subarray(2)], [0, 1, 0, 2]);
  });

  it("are not made for a forged count", () => {
    let made = 0;
    class Counted extends Float64Array {
      constructor(length) {
        super(length);
        made++;
      }
    }
    const input = ByteBuffer.wrap(new Uint8Array(15));
    for (const count of [2, 2 ** 32, Number.MAX_SAFE_INTEGER]) {
      assertThrows(() => input.readArray(Counted, count), EndOfDataError);
      assertThrows(() => input.readBuffer(count * 8 % 2 ** 53), EndOfDataError);
    }
    assertEquals([made, input.position], [0, 0]);
  });

  it("are refused from a class that makes something else", () => {
    class Short extends Uint16Array {
      constructor() {
        super(1);
      }
    }
    const input = ByteBuffer.wrap(new Uint8Array(4));
    assertThrows(() => input.readArray(Short, 2), TypeError, "2 elements");
  });
});

describe("ByteBuffer's text and structs", () => {
  it("reads C strings and lines of any length, and none past the end", () => {
    for (const length of [...upTo(40), 300]) {
      const text = "é".repeat(length >> 1) + "x".repeat(length & 1);
      const bytes = utf8(`-${text}\0${text}\r\n${text}\0\n`);
      const input = ByteBuffer.wrap(bytes).skip(1).readBuffer(bytes.length - 3);
      assertEquals([input.readCString(), input.readLine()], [text, text]);
      assertThrows(
        () => input.readCString(),
        EndOfDataError,
        `position ${2 * length + 3}`,
      );
      if (length > 0) assertEquals(input.readLine(), text);
    }
  });

  const Header = new StructLayout({ tag: "u8", size: "u32" });

  it("keeps a struct's own byte order, and zeroes its padding", () => {
    const buffer = ByteBuffer.wrap(new Uint8Array(12).fill(0xff)).skip(1);
    assert(buffer.writeStruct(Header, { tag: 1, size: 2 }) === buffer);
    assertEquals([...buffer.readBytes(3)], [0xff, 0xff, 0xff]);
    assertEquals([...buffer.bytes().subarray(1, 9)], [1, 0, 0, 0, 2, 0, 0, 0]);
    buffer.position = 1;
    assertThrows(() => buffer.readBuffer(7).readStruct(Header), EndOfDataError);
    buffer.position = 1;
    assertEquals([buffer.readStruct(Header), buffer.position], [
      { tag: 1, size: 2 },
      9,
    ]);
  });

  it("writes a struct of any size, also from within another's getter", () => {
    for (const size of [1, 255, 256, 300]) {
      const Block = new StructLayout({ data: ["u8", size], last: "u8" });
      const buffer = new ByteBuffer().writeStruct(Header, { tag: 0, size: 0 });
      const data = counting(size + 1).subarray(1);
      buffer.writeStruct(Block, {
        data,
        get last() {
          return buffer.writeStruct(Header, { tag: 1, size: 2 }).length;
        },
      }).position = 8;
      assertEquals([buffer.readStruct(Header), buffer.readStruct(Block)], [
        { tag: 1, size: 2 },
        { data: data.slice(), last: 16 },
      ]);
    }
  });

  it("writes a struct whose getter grows the memory", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const buffer = new ByteBuffer({ allocator: heap, capacity: 16 });
    buffer.writeStruct(Header, {
      tag: 1,
      get size() {
        return memory.grow(1), 2;
      },
    }).position = 0;
    memory.grow(1);
    assertEquals(buffer.readStruct(Header), { tag: 1, size: 2 });
  });
});

/** The members of a buffer of a fixed size. Each gives a result to compare. */
const STEPS = [
  (buffer) => buffer.readUint8(),
  (buffer) => buffer.readFloat64(),
  (buffer) => buffer.readVarint(),
  (buffer) => buffer.readLine(),
  (buffer) => buffer.readCString(),
  (buffer) => buffer.readString(),
  (buffer, n) => buffer.readBytes(n),
  (buffer, n) => buffer.readBuffer(n).toString(),
  (buffer, n) => buffer.readArray(Uint16Array, n % 5),
  (buffer, n) => buffer.readItems(new Uint8Array(n), 2),
  (buffer, n) => buffer.position = n,
  (buffer, n) => buffer.seekSync(-n, 2),
  (buffer, n) => buffer.writeUint32(n).writeVarint(n << 10).position,
  (buffer, n) => buffer.writeString("é".repeat(n % 6)),
  (buffer, n) => buffer.writeSync(counting(n)),
  (buffer, n) => buffer.appendItems(counting(n), 3),
  (buffer, n) => buffer.writeFrom(ByteBuffer.wrap(counting(30)), n).position,
  (buffer, n) => buffer.copyBack(n % 7, n).position,
  (buffer, n) =>
    buffer.writePrefixed("u8", () => buffer.printf("%*d", n, n)).eof,
  (buffer, n) => buffer.shift(n - 10),
  (buffer, n) => buffer.pop(n),
  (buffer, n) => buffer.reserve(n),
  (buffer) => buffer.shrink(),
  (buffer) => buffer.terminate(),
  (buffer) => buffer.clear(),
  (buffer) => JSON.stringify(buffer),
  (buffer, _, target) => buffer.enableFlushing({ target, blockSize: 5 }),
  (buffer) => buffer.flush(),
];

describe("ByteBuffer's readBuffer", () => {
  it("gives what wrap(readBytes(count)) does, whatever is done with it", () => {
    function trace(steps, cut) {
      const memory = counting(50);
      const parent = ByteBuffer.wrap(memory, { littleEndian: true }).skip(9);
      const [part, target] = [cut(parent), new ByteBuffer()];
      const results = steps.map(([step, n]) => {
        let result;
        try {
          result = structuredClone(STEPS[step](part, n, target));
        } catch (error) {
          result = `${error}`;
        }
        const { position, length, capacity, remaining } = part;
        return [result, position, length, capacity, remaining, part.toJSON()];
      });
      return [results, memory, parent.position, target.toJSON()];
    }
    holds(fc.property(
      fc.array(fc.tuple(fc.nat(STEPS.length - 1), fc.nat(27)), {
        maxLength: 25,
        size: "max",
      }),
      (steps) =>
        assertEquals(
          trace(steps, (parent) => parent.readBuffer(25)),
          trace(
            steps,
            (parent) =>
              ByteBuffer.wrap(parent.readBytes(25), { littleEndian: true }),
          ),
        ),
    ));
  });

  it("gives plain views of any memory, and frees nothing", () => {
    for (const bytes of Object.values(inEveryMemory(utf8("abcde")))) {
      const part = ByteBuffer.wrap(bytes).skip(1).readBuffer(3).skip(1);
      for (const view of [part.bytes().subarray(1), part.readBytes(2)]) {
        assert(view.constructor === Uint8Array && view.buffer === bytes.buffer);
        assertEquals([...view], [0x63, 0x64]);
      }
    }
    const allocator = new TrackingAllocator(dirtyAllocator());
    const parent = new ByteBuffer({ allocator }).writeBytes("ab");
    parent.position = 0;
    dispose(parent.readBuffer(2));
    assertEquals(parent.toString(), "ab");
    dispose(parent);
    allocator.assertNoLeaks();
  });

  it("follows a memory that grows", needsWasm, () => {
    for (const capacity of [16, 5000]) {
      const { heap, memory } = growingHeap();
      const parent = new ByteBuffer({ allocator: heap, capacity });
      parent.writeUint8(1).writeUint32(2).writeUint32(3).position = 1;
      const part = parent.readBuffer(8);
      memory.grow(1);
      assertEquals(part.readUint32(), 2);
      memory.grow(1);
      assertEquals(
        new ByteBuffer({ capacity: 9 }).writeFrom(part, 3).length,
        3,
      );
      memory.grow(1);
      assertEquals(part.readVarint(), 3);
    }
  });
});

describe("ByteBuffer's writeFrom", () => {
  it("copies as copyWithin does where the two share memory", () => {
    for (const count of [0, 1, 2, 5, 47, 48, 49, 70]) {
      for (const ahead of [-60, -5, -1, 0, 1, 4, 5, 6, 47, 48, 60]) {
        const memory = counting(200);
        const source = ByteBuffer.wrap(memory.subarray(7)).skip(53);
        const target = ByteBuffer.wrap(memory).skip(60 + ahead);
        assert(target.writeFrom(source, count) === target);
        assertEquals([memory, source.position, target.position], [
          counting(200).copyWithin(60 + ahead, 60, 60 + count),
          53 + count,
          60 + ahead + count,
        ]);
      }
    }
  });

  it("moves neither buffer when one of them falls short", () => {
    const source = ByteBuffer.wrap(counting(9)).readBuffer(5);
    const target = ByteBuffer.wrap(new Uint8Array(9)).readBuffer(4);
    const roomy = new ByteBuffer({ capacity: 20 });
    assertThrows(() => roomy.writeFrom(source, 6), EndOfDataError, "5 left");
    assertPlainRangeError(() => target.writeFrom(source, 5), "room for 4");
    assertThrows(() => source.writeFrom(source, 0), TypeError, "itself");
    assertEquals([source.position, target.position, roomy.length], [0, 0, 0]);
    dispose(source);
    assertThrows(() => roomy.writeFrom(source, 0), TypeError, "disposed");
  });

  it("takes a part of its own contents while those move", () => {
    const buffer = new ByteBuffer({ allocator: dirtyAllocator(), capacity: 4 });
    buffer.writeBytes("abcd").position = 0;
    assertEquals(`${buffer.writeFrom(buffer.readBuffer(4), 3)}`, "abcdabc");
  });
});

describe("ByteBuffer", () => {
  it("has a byte order that can be set, which its parts keep", () => {
    const tiff = ByteBuffer.wrap(utf8("II*\0*\0"));
    assertEquals(tiff.littleEndian, false);
    tiff.littleEndian = tiff.readString(2) === "II";
    const part = tiff.readBuffer(2);
    assertThrows(() => tiff.littleEndian = 0, TypeError, "a boolean");
    tiff.littleEndian = false;
    assertEquals([part.readUint16(), tiff.readUint16()], [42, 42 << 8]);
  });

  it("depends on no member that a subclass may have had first", () => {
    class Older extends ByteBuffer {
      littleEndian = true;
      get remaining() {
        return 0;
      }
    }
    const later =
      "writeBytes readBytes skip writeUint writeInt readUint readInt";
    for (const name of later.split(" ")) {
      Older.prototype[name] = () => assert(0);
    }
    const buffer = new Older().writeUint16(1).writePrefixed("u16", "abc");
    buffer.position = 0;
    assertEquals([buffer.eof, buffer.readUint32(), buffer.readString()], [
      false,
      0x10003,
      "abc",
    ]);
  });

  it("names the true limit of a distance or a count", () => {
    const buffer = new ByteBuffer({ maxCapacity: 9 }).writeBytes("abcde");
    buffer.position = 3;
    assertThrows(() => buffer.copyBack(1, -1), RangeError, "0 to 6, got -1");
    assertThrows(() => buffer.readArray(Int16Array, -1), RangeError, "0 to 1,");
    assertThrows(() => buffer.copyBack(0, 2), RangeError, "1 to 3, got 0");
    for (const name of ["readBytes", "readBuffer", "readString", "skip"]) {
      assertPlainRangeError(() => buffer[name](-1), "0 to 2, got -1");
    }
    assertThrows(() => buffer.writeBytes(buffer), TypeError, "a ByteBuffer");
  });

  it("shares no ArrayBuffer with another, even when empty", () => {
    const all = ["", "", "a", "a"].map((text) =>
      new ByteBuffer().writeBytes(text).bytes().buffer
    );
    assertEquals(new Set(all).size, 4);
  });

  it("gets a verdict from assertEquals after disposal", () => {
    const disposed = new ByteBuffer();
    dispose(disposed);
    const error = assertThrows(() =>
      assertEquals(disposed, ByteBuffer.wrap(utf8("a")))
    );
    assertEquals(error.name, "AssertionError");
  });

  it("refuses wrapped bytes that have shrunk", () => {
    const memory = new ArrayBuffer(8, { maxByteLength: 8 });
    const buffer = ByteBuffer.wrap(new Uint8Array(memory));
    memory.resize(3);
    for (const name of ["readUint32", "writeUint32", "readString", "bytes"]) {
      assertThrows(() => buffer[name](4), TypeError, "detached");
    }
  });
});
