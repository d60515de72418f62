import { inspect, isDeepStrictEqual } from "node:util";
import { BitReader, BitWriter, EndOfDataError } from "@plinth/core/bits";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  growingHeap,
  holds,
  inEveryMemory,
  needsWasm,
  upTo,
} from "../support.ts";

// The model of a stream is a string of binary digits, in the order they are read.

const inOrder = (digits, order) =>
  order === "lsb" ? [...digits].reverse().join("") : digits;
const digitsOf = (value, count, order) =>
  count === 0 ? "" : inOrder(value.toString(2).padStart(count, "0"), order);
const valueOf = (digits, order) => BigInt(`0b0${inOrder(digits, order)}`);
const streamOf = (bytes, order) =>
  [...bytes].map((byte) => digitsOf(byte, 8, order)).join("");

const ORDER = fc.constantFrom("msb", "lsb", undefined);
const READS = ["read", "readBig", "peek", "skip", "align", "readBytes", "seek"];

/** Does one step on a reader that is at `at`, checks it, and returns the new position. */
function checkStep(reader, digits, order, at, [name, n]) {
  if (name === "seek") return reader.position = 5 * n % (digits.length + 1);
  if (name === "align") return reader.align(), Math.ceil(at / 8) * 8;
  const count = { read: n % 33, peek: n % 33, readBytes: n % 4 }[name] ?? n;
  const size = name === "readBytes" ? 8 * count : count;
  const field = digits.slice(at, at + size);
  const call = () => reader[name](count);
  if (name === "peek") {
    assertEquals(call(), Number(valueOf(field.padEnd(size, "0"), order)));
    return at;
  }
  if (name === "readBytes" && at % 8 !== 0) {
    assertThrows(call, RangeError, "align");
    return at;
  }
  if (field.length < size) {
    assertThrows(call, EndOfDataError, `has ${field.length} left`);
    return at;
  }
  if (name === "read") assertEquals(call(), Number(valueOf(field, order)));
  else if (name === "readBig") assertEquals(call(), valueOf(field, order));
  else if (name === "readBytes") assertEquals(streamOf(call(), order), field);
  else assert(call() === reader);
  return at + size;
}

describe("BitReader", () => {
  it("follows a string of digits, in every kind of memory", () => {
    holds(
      fc.property(
        fc.uint8Array({ maxLength: 40, size: "max" }),
        ORDER,
        fc.array(fc.tuple(fc.constantFrom(...READS), fc.nat(64)), {
          maxLength: 30,
          size: "max",
        }),
        (bytes, order, steps) => {
          const digits = streamOf(bytes, order);
          for (const view of Object.values(inEveryMemory(bytes))) {
            const reader = new BitReader(view, { order });
            let at = 0;
            for (const step of steps) {
              at = checkStep(reader, digits, order, at, step);
              assertEquals([reader.position, reader.remaining], [
                at,
                digits.length - at,
              ]);
            }
          }
        },
      ),
    );
  });

  it("reads every width from every position, up to and past the end", () => {
    const bytes = Uint8Array.of(0xb7, 0x81, 0xe5, 0x3c, 0xd9, 0xff, 0x96);
    for (const order of ["msb", "lsb"]) {
      const reader = new BitReader(inEveryMemory(bytes).offset, { order });
      const digits = streamOf(bytes, order);
      for (const at of upTo(57)) {
        for (const count of upTo(33)) {
          reader.position = at;
          checkStep(reader, digits, order, at, ["peek", count]);
          checkStep(reader, digits, order, at, ["read", count]);
        }
      }
    }
  });

  it("tells a bad argument from the end of the data", () => {
    const reader = new BitReader(new Uint8Array(16)).skip(3);
    for (
      const call of [
        () => reader.read(33),
        () => reader.peek(33),
        () => reader.readBig(65),
        () => reader.position = 129,
        () => reader.position = -1,
        () => reader.position = 0.5,
      ]
    ) assertEquals(assertThrows(call, RangeError).name, "RangeError");
    assertThrows(() => reader.skip(2 ** 32 + 1), EndOfDataError);
    assertEquals(reader.position, 3);
    assertThrows(() => reader.align().readBytes(2 ** 50), EndOfDataError);
  });

  it("counts positions beyond 2^32", () => {
    const bytes = new Uint8Array(2 ** 29 + 8);
    bytes[2 ** 29 + 1] = 0x5a;
    const reader = new BitReader(bytes).skip(2 ** 32 + 9);
    assertEquals([reader.read(4), reader.position, reader.remaining], [
      11,
      2 ** 32 + 13,
      51,
    ]);
  });

  it("reads in place, and follows a heap that grows", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const block = heap.alloc(32);
    const reader = new BitReader(block);
    block.set(upTo(32));
    for (const n of upTo(32)) {
      if (n % 3 === 1) memory.grow(1);
      assertEquals(n % 2 ? reader.read(8) : reader.readBytes(1)[0], n);
    }
  });

  it("never reads memory that is gone as zeros", () => {
    const buffer = new ArrayBuffer(16, { maxByteLength: 16 });
    const reader = new BitReader(new Uint8Array(buffer));
    buffer.resize(8);
    for (const name of ["read", "peek", "readBig", "readBytes"]) {
      assertThrows(() => reader[name](1), TypeError, "detached");
    }
    assertEquals(reader.position, 0);
  });

  it("is compared by its bytes, order and position, and shows no internals", () => {
    const make = (byte, options) =>
      new BitReader(Uint8Array.of(7, byte), options);
    const reader = make(9).skip(3);
    const shared = inEveryMemory(Uint8Array.of(7, 9)).shared;
    assert(isDeepStrictEqual(reader, new BitReader(shared).skip(3)));
    for (
      const other of [
        make(9),
        make(8).skip(3),
        make(9, { order: "lsb" }).skip(3),
      ]
    ) {
      assert(!isDeepStrictEqual(reader, other));
    }
    assertEquals(JSON.stringify(reader), "[7,9]");
    assertEquals(inspect(reader), "BitReader(16) msb first, at 3");
  });
});

describe("BitWriter", () => {
  it("follows a string of digits, and a reader gets the fields back", () => {
    const field = fc.tuple(
      fc.nat(9),
      fc.nat(64),
      fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }),
    );
    holds(
      fc.property(
        ORDER,
        fc.array(field, { maxLength: 60, size: "max" }),
        (order, fields) => {
          const writer = new BitWriter({ order });
          const padded = (digits) => digits.padEnd(digits.length + 7 & ~7, "0");
          let digits = "";
          for (const [kind, count, wide] of fields) {
            const value = BigInt.asUintN(count, wide);
            if (kind === 0) digits = padded(digits), writer.align();
            if (kind < 8 && count <= 32) writer.write(Number(value), count);
            else writer.writeBig(value, count);
            digits += digitsOf(value, count, order);
            assertEquals(writer.length, digits.length);
          }
          assertEquals(streamOf(writer.bytes(), order), padded(digits));
          const reader = new BitReader(writer.bytes(), { order });
          for (const [kind, count, wide] of fields) {
            if (kind === 0) reader.align();
            assertEquals(reader.readBig(count), BigInt.asUintN(count, wide));
          }
        },
      ),
    );
  });

  it("takes the largest value of each width, and writes nothing of a larger one", () => {
    const writer = new BitWriter();
    for (const count of upTo(65)) {
      const limit = 2n ** BigInt(count);
      for (const value of [limit, -1n]) {
        assertThrows(
          () => writer.writeBig(value, count),
          RangeError,
          `0 to ${limit - 1n}`,
        );
        assertThrows(() => writer.write(Number(value), count), RangeError);
      }
      writer.writeBig(limit - 1n, count);
    }
    assertThrows(() => writer.write(0, 33), RangeError, "0 to 32");
    assertThrows(() => writer.writeBig(0n, 65), RangeError, "0 to 64");
    assertEquals(writer.bytes(), new Uint8Array(260).fill(255));
  });

  it("gives copies, and goes on from inside a byte", () => {
    const writer = new BitWriter().write(1, 1);
    const first = writer.bytes();
    writer.bytes().fill(0);
    assertEquals([writer.write(1, 2).bytes(), first], [
      Uint8Array.of(0xa0),
      Uint8Array.of(0x80),
    ]);
  });

  it("is compared by its bits and order, and shows no internals", () => {
    const writer = new BitWriter().write(0x2c1, 10);
    assert(
      isDeepStrictEqual(writer, new BitWriter().write(2, 2).write(0xc1, 8)),
    );
    assert(!isDeepStrictEqual(writer, new BitWriter().write(0x2c0, 10)));
    assert(!isDeepStrictEqual(writer, new BitWriter().write(0x582, 11)));
    assert(
      !isDeepStrictEqual(new BitWriter(), new BitWriter({ order: "lsb" })),
    );
    assertEquals(JSON.stringify(writer), "[176,64]");
    assertEquals(inspect(writer), "BitWriter(10) msb first 10110000 01");
    const long = new BitWriter({ order: "lsb" });
    for (const _ of upTo(17)) long.write(3, 8);
    assertEquals(
      inspect(long),
      `BitWriter(136) lsb first${" 11000000".repeat(16)}…`,
    );
  });
});

describe("signed fields", () => {
  it("are the two's complement of every width, at every bit of a byte", () => {
    for (const order of ["msb", "lsb"]) {
      for (const count of upTo(32).map((n) => n + 1)) {
        const half = 2 ** (count - 1);
        const values = [-half, -1, 0, half - 1, -Math.ceil(half / 3)];
        for (const start of upTo(8)) {
          const writer = new BitWriter({ order }).write(0, start);
          let digits = "0".repeat(start);
          for (const value of values) {
            assert(writer.writeSigned(value, count) === writer);
            digits += digitsOf(
              BigInt.asUintN(count, BigInt(value)),
              count,
              order,
            );
          }
          assertEquals(writer.length, digits.length);
          assertEquals(
            streamOf(writer.bytes(), order),
            digits.padEnd(digits.length + 7 & ~7, "0"),
          );
          const reader = new BitReader(writer.bytes(), { order }).skip(start);
          assertEquals(values.map(() => reader.readSigned(count)), values);
        }
      }
    }
  });

  it("refuse a value or a width that does not fit, and change nothing", () => {
    const writer = new BitWriter();
    for (const count of upTo(32).map((n) => n + 1)) {
      const half = 2 ** (count - 1);
      for (const value of [half, -half - 1, 2 ** 32, 0.5, NaN]) {
        assertThrows(
          () => writer.writeSigned(value, count),
          RangeError,
          `from ${-half} to ${half - 1}, got ${value}`,
        );
      }
    }
    assertThrows(() => writer.writeSigned(1n, 8), TypeError, "a number");
    const reader = new BitReader(Uint8Array.of(0xff));
    for (const count of [0, 33]) {
      assertThrows(() => writer.writeSigned(0, count), RangeError, "1 to 32");
      assertThrows(() => reader.readSigned(count), RangeError, "1 to 32");
    }
    assertThrows(() => reader.readSigned(9), EndOfDataError, "has 8 left");
    assertEquals([writer.length, reader.position], [0, 0]);
  });
});

describe("a BitReader's input", () => {
  it("keeps its length when a resizable buffer grows", () => {
    const buffer = new ArrayBuffer(6, { maxByteLength: 16 });
    const bytes = new Uint8Array(buffer);
    const reader = new BitReader(bytes);
    buffer.resize(16);
    bytes.fill(0xff);
    for (const at of upTo(49)) {
      reader.position = at;
      for (const count of upTo(33)) {
        checkStep(reader, "1".repeat(48), "msb", at, ["peek", count]);
      }
    }
    assertEquals(reader.toJSON().length, 6);
  });

  it("starts at 0, also after a seek to -0", () => {
    const reader = new BitReader(new Uint8Array(1));
    reader.position = -0;
    assert(Object.is(reader.position, 0));
  });

  it("is given out as a plain view, from every kind of memory", () => {
    for (const view of Object.values(inEveryMemory(Uint8Array.of(1, 2, 3)))) {
      const part = new BitReader(view).skip(8).readBytes(2);
      view[2] = 9;
      assertEquals([part.constructor === Uint8Array, ...part], [true, 2, 9]);
    }
  });
});
