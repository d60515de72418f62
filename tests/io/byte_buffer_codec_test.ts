// What a decoder relies on: byte order, the end of the data, views and LZ77 copies.

import { inspect, isDeepStrictEqual } from "node:util";
import { ByteBuffer, EndOfDataError } from "@plinth/core/io";
import { TrackingAllocator } from "@plinth/core/memory";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { dirtyAllocator, dispose, upTo, utf8 } from "../support.ts";

const SIZES = {
  Uint8: 1,
  Int8: 1,
  Uint16: 2,
  Int16: 2,
  Uint32: 4,
  Int32: 4,
  BigUint64: 8,
  BigInt64: 8,
  Float32: 4,
  Float64: 8,
};

describe("ByteBuffer in a codec", () => {
  it("takes its byte order from the call, or else from its options", () => {
    for (const [type, size] of Object.entries(SIZES)) {
      const value = type.startsWith("Big") ? 77n : 77;
      for (const littleEndian of [true, false, undefined]) {
        for (const given of [true, false, undefined]) {
          const expected = new Uint8Array(size);
          new DataView(expected.buffer)[`set${type}`](
            0,
            value,
            given ?? littleEndian,
          );
          const output = new ByteBuffer({ littleEndian });
          assertEquals(output[`write${type}`](value, given).bytes(), expected);
          const input = ByteBuffer.wrap(expected, { littleEndian });
          assertEquals(input[`read${type}`](given), value);
        }
      }
    }
  });

  it("throws EndOfDataError from every read that is cut short, and stays put", () => {
    const reads = [
      ...Object.entries(SIZES).map(([type, size]) => [`read${type}`, size]),
      ...["Varint", "Zigzag", "BigVarint", "BigZigzag"].map((
        type,
      ) => [`read${type}`, 10]),
      ...["readBytes", "readString", "skip"].map((name) => [name, 5]),
      ["readLine", 1],
    ];
    for (const [name, size] of reads) {
      for (const left of upTo(size)) {
        // The capacity holds more than the contents do.
        const input = new ByteBuffer().writeBytes(
          new Uint8Array(1 + left).fill(0x80),
        );
        input.position = 1;
        assertThrows(() => input[name](size), EndOfDataError);
        assertEquals([input.position, input.remaining], [1, left]);
      }
    }
  });

  it("keeps plain RangeError for malformed data and bad arguments", () => {
    const input = ByteBuffer.wrap(new Uint8Array(10).fill(0x80)).skip(0);
    for (
      const call of [
        () => input.readVarint(),
        () => input.readBytes(-1),
        () => input.copyBack(1, 1),
        () => input.copyBack(0, 0),
        () => input.writeBytes(new Uint8Array(11)),
      ]
    ) assertEquals(assertThrows(call, RangeError).name, "RangeError");
  });

  it("allocates nothing for a forged length", () => {
    const allocator = new TrackingAllocator(dirtyAllocator(), { failAfter: 1 });
    const buffer = new ByteBuffer({ allocator, maxCapacity: 1000 }).writeUint8(
      1,
    );
    for (const length of [2 ** 31, 2 ** 32, Number.MAX_SAFE_INTEGER]) {
      for (const name of ["readBytes", "readString", "skip"]) {
        assertThrows(() => buffer[name](length), EndOfDataError, "0 left");
      }
      assertThrows(
        () => buffer.copyBack(1, length),
        RangeError,
        "room for 999",
      );
    }
    assertEquals(buffer.bytes(), Uint8Array.of(1));
  });

  it("reads bytes as a view, and copies none on a write of nothing", () => {
    const bytes = utf8("abcd");
    const input = ByteBuffer.wrap(bytes, { copy: "onWrite" }).skip(1);
    const view = input.writeBytes("").copyBack(1, 0).readBytes(2);
    assert(view.buffer === bytes.buffer);
    assertEquals(view, utf8("bc"));
  });

  it("copies back as a loop over single bytes does, and no further", () => {
    for (const distance of [...upTo(9).slice(1), 24, 25, 40]) {
      for (const count of [...upTo(100), 258]) {
        const expected = upTo(300).map((n) => n % 251);
        const buffer = ByteBuffer.wrap(Uint8Array.from(expected)).skip(40);
        for (let i = 40; i < 40 + count; i++) {
          expected[i] = expected[i - distance];
        }
        assert(buffer.copyBack(distance, count) === buffer);
        assertEquals([buffer.bytes(), buffer.position], [
          Uint8Array.from(expected),
          40 + count,
        ]);
      }
    }
    const buffer = new ByteBuffer().writeBytes("ab");
    assertThrows(() => buffer.copyBack(3, 1), RangeError, "only 2");
  });

  it("does so too in a large buffer, where it copies words", () => {
    const expected = Uint8Array.from(upTo(5000), (n) => n % 251);
    for (const distance of upTo(30).slice(1)) {
      for (const count of upTo(30)) {
        const bytes = expected.slice();
        const buffer = ByteBuffer.wrap(bytes.subarray(1)).skip(40);
        buffer.copyBack(distance, count);
        const model = expected.slice(0, 100);
        for (let i = 41; i < 41 + count; i++) model[i] = model[i - distance];
        assertEquals(bytes.slice(0, 100), model);
      }
    }
  });

  it("does not flush the bytes that it is copying from", () => {
    const target = new ByteBuffer();
    const buffer = new ByteBuffer();
    buffer.enableFlushing({ target, threshold: 8 });
    buffer.writeBytes("0123abc").copyBack(3, 4);
    assertEquals([`${target}`, `${buffer}`], ["0123", "abcabca"]);
    assertThrows(() => buffer.copyBack(8, 1), RangeError, "only 7");
    buffer.copyBack(2, 20).flush();
    assertEquals(`${target}`, `0123abcabca${"ca".repeat(10)}`);

    const capped = new ByteBuffer({ maxCapacity: 8 });
    capped.enableFlushing({ target });
    assertThrows(
      () => capped.writeBytes("abcd").copyBack(3, 6),
      RangeError,
      "room",
    );
    assertEquals(`${capped}`, "abcd");
  });

  it("does not copy from before the start if a flush target empties it", () => {
    const buffer = new ByteBuffer();
    const writeSync = (bytes) => (buffer.reset(), bytes.length);
    buffer.enableFlushing({ target: { writeSync }, threshold: 4 });
    assertThrows(
      () => buffer.writeBytes("abcd").copyBack(2, 2),
      RangeError,
      "only 0",
    );
  });

  it("writes all of a text that only just fits, or just does not", () => {
    for (const text of ["€€€€", "a€€€", "\u{1f600}\ud800"]) {
      const expected = utf8(text);
      for (const capacity of upTo(14)) {
        assertEquals(
          new ByteBuffer({ capacity }).writeBytes(text).bytes(),
          expected,
        );
      }
    }
  });

  it("is compared, shown and serialised by its contents alone", () => {
    const buffer = new ByteBuffer({ allocator: dirtyAllocator() });
    buffer.writeBytes("secret").reset();
    assertEquals(JSON.stringify(buffer), "[]");
    assert(isDeepStrictEqual(buffer, new ByteBuffer()));
    buffer.writeBytes("ab");
    assertEquals(JSON.stringify({ buffer }), '{"buffer":[97,98]}');
    assert(isDeepStrictEqual(buffer, ByteBuffer.wrap(utf8("ab"))));
    assert(!isDeepStrictEqual(buffer, new ByteBuffer().writeBytes("ac")));
    dispose(buffer);
    assertEquals([JSON.stringify(buffer), inspect(buffer)], [
      "[]",
      'ByteBuffer(0) "" at 0',
    ]);
    for (
      const call of [
        () => buffer.writeBytes(""),
        () => buffer.skip(0),
        () => buffer.remaining,
        () => buffer.copyBack(1, 1),
      ]
    ) {
      assertThrows(call, TypeError, "disposed");
    }
  });
});
