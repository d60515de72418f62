import { inspect } from "node:util";
import { abs } from "@plinth/core/bits";
import { ByteBuffer, EndOfDataError, SeekMode } from "@plinth/core/io";
import { OutOfMemoryError, TrackingAllocator } from "@plinth/core/memory";
import { decode } from "@plinth/core/strings";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  dirtyAllocator,
  dispose,
  growingHeap,
  holds,
  needsWasm,
  upTo,
  utf8,
} from "../support.ts";
import { collector, sample } from "./parts.ts";

const WRITE_ANY = fc.uint8Array({ min: 1, maxLength: 30, size: "max" });

/** The rules for the contents and the position, on a plain array. */
class Model {
  position = 0;
  constructor(data, max) {
    Object.assign(this, { data, max });
  }
  write(bytes, unit = 1) {
    const items = Math.floor(
      Math.min(bytes.length, this.max - this.position) / unit,
    );
    this.data.splice(
      this.position,
      items * unit,
      ...bytes.subarray(0, items * unit),
    );
    this.position += items * unit;
    return items;
  }
  read(size, unit) {
    const items = Math.floor(
      Math.min(size, this.data.length - this.position) / unit,
    );
    return this.data.slice(this.position, this.position += items * unit);
  }
  shift(offset) {
    this.data = offset < 0
      ? this.data.slice(-offset)
      : [...Array(offset).fill(0), ...this.data];
    this.position = this.data.length > this.max
      ? this.max
      : Math.max(this.position + offset, 0);
    this.data = this.data.slice(0, this.max);
  }
}

const OPERATIONS = [
  (buffer, model, bytes) =>
    assertEquals(buffer.writeSync(bytes), model.write(bytes)),
  (buffer, model, bytes, n) =>
    assertEquals(
      buffer.writeItems(bytes, n % 5 + 1),
      model.write(bytes, n % 5 + 1),
    ),
  (buffer, model) =>
    assertEquals(
      buffer.writeSync(buffer.bytes()),
      model.write(Uint8Array.from(model.data)),
    ),
  (buffer, model, bytes) => {
    const taken = bytes.subarray(0, model.max - model.data.length);
    assertEquals(buffer.append(bytes), taken.length);
    model.data.push(...taken);
  },
  (buffer, model, bytes, n) => {
    const text = "é".repeat(n % 4) + "a".repeat(n % 3);
    const data = n % 2 ? bytes : utf8(text);
    if (model.position + data.length > model.max) {
      assertThrows(
        () => buffer.writeString(n % 2 ? bytes : text),
        RangeError,
        "room",
      );
    } else {
      assertEquals(
        buffer.writeString(n % 2 ? bytes : text),
        model.write(data),
      );
    }
  },
  (buffer, model, _, n) => {
    if (model.position + 2 > model.max) {
      assertThrows(() => buffer.writeUint16(n), RangeError, "room");
    } else buffer.writeUint16(n), model.write(Uint8Array.of(0, n));
  },
  (buffer, model, bytes, n) => {
    const target = new Uint8Array(bytes.length);
    const unit = n % 3 + 1;
    assertEquals(
      [...target.subarray(0, buffer.readItems(target, unit) * unit)],
      model.read(bytes.length, unit),
    );
  },
  (buffer, model, _, n) => {
    const position = n % 3 === 2
      ? model.data.length - n
      : n % 3 * model.position + n;
    const seek = () => buffer.seekSync(n % 3 === 2 ? -n : n, n % 3);
    if (position < 0 || position > model.data.length) {
      assertThrows(seek, RangeError);
    } else assertEquals(seek(), model.position = position);
  },
  (buffer, model, _, n) => (buffer.shift(n - 20), model.shift(n - 20)),
  (buffer, model, _, n) => {
    assertEquals(
      [...buffer.pop(n)],
      model.data.splice(Math.max(model.data.length - n, 0)),
    );
    model.position = Math.min(model.position, model.data.length);
  },
  (buffer, model) => {
    if (model.data.length === model.max) {
      assertThrows(() => buffer.terminate(), RangeError);
    } else assertEquals([...buffer.terminate()], [...model.data, 0]);
  },
  (buffer, model, _, n) =>
    n > model.max
      ? assertThrows(() => buffer.reserve(n), RangeError)
      : (buffer.reserve(n), assert(buffer.capacity >= n)),
  (buffer, model, bytes, n) => {
    const unit = n % 5 + 1;
    const room = Math.min(bytes.length, model.max - model.data.length);
    assertEquals(buffer.appendItems(bytes, unit), Math.floor(room / unit));
    model.data.push(...bytes.subarray(0, room - room % unit));
  },
  (buffer, model, bytes, n) => {
    const own = n % 2 === 0;
    const data = own ? Uint8Array.from(model.data.slice(n % 5)) : bytes;
    const write = () =>
      buffer.writeBytes(own ? buffer.bytes().subarray(n % 5) : bytes);
    if (model.position + data.length > model.max) {
      assertThrows(write, RangeError, "room");
    } else assert(write() === buffer), model.write(data);
  },
  (buffer, model, bytes) => {
    const count = bytes.length % 9;
    if (count > buffer.remaining) {
      assertThrows(() => buffer.readBytes(count), EndOfDataError);
    } else assertEquals([...buffer.readBytes(count)], model.read(count, 1));
  },
  (buffer, model, bytes) => {
    const count = bytes.length % 9;
    if (count > buffer.remaining) {
      assertThrows(() => buffer.skip(count), EndOfDataError);
    } else buffer.skip(count), model.read(count, 1);
  },
  (buffer, model, bytes, count) => {
    const distance = bytes.length;
    if (
      distance < 1 || distance > model.position ||
      model.position + count > model.max
    ) {
      assertThrows(() => buffer.copyBack(distance, count), RangeError);
      return;
    }
    buffer.copyBack(distance, count);
    for (let i = 0; i < count; i++) {
      model.write(Uint8Array.of(model.data[model.position - distance]));
    }
  },
  (buffer) => buffer.shrink(),
  (
    buffer,
    model,
    _,
    n,
  ) => (n % 2 ? buffer.reset() : buffer.clear(),
    Object.assign(model, { data: [], position: 0 })),
];

const KINDS = {
  "growing": (
    allocator,
  ) => [new ByteBuffer({ allocator }), new Model([], Infinity)],
  "capped": (
    allocator,
  ) => [
    new ByteBuffer({ allocator, capacity: 3, maxCapacity: 37 }),
    new Model([], 37),
  ],
  "fixed": (
    _,
    bytes,
  ) => [ByteBuffer.wrap(bytes), new Model([...bytes], bytes.length)],
  "copied on write": (
    allocator,
    bytes,
  ) => [
    ByteBuffer.wrap(bytes, { allocator, copy: "onWrite" }),
    new Model([...bytes], Infinity),
  ],
  "copied on growth": (
    allocator,
    bytes,
  ) => [
    ByteBuffer.wrap(bytes, { allocator, copy: "onGrow", maxCapacity: 50 }),
    new Model([...bytes], 50),
  ],
};

describe("ByteBuffer", () => {
  for (const [kind, make] of Object.entries(KINDS)) {
    it(`follows a model when ${kind}, also where an allocation fails`, () => {
      const steps = fc.array(
        fc.tuple(fc.nat(OPERATIONS.length - 1), WRITE_ANY, fc.nat(40)),
        { maxLength: 30, size: "max" },
      );
      holds(
        fc.property(
          steps,
          fc.constantFrom(1, 2, 3, Infinity),
          (steps, failAfter) => {
            const allocator = new TrackingAllocator(dirtyAllocator(), {
              failAfter,
            });
            const memory = sample(24);
            const [buffer, model] = make(allocator, memory.subarray(2, 22));
            for (const [operation, bytes, n] of steps) {
              try {
                OPERATIONS[operation](buffer, model, bytes, n);
              } catch (error) {
                if (!(error instanceof OutOfMemoryError)) throw error;
              }
              assertEquals([[...buffer.bytes()], buffer.position, buffer.eof], [
                model.data,
                model.position,
                model.position === model.data.length,
              ]);
              assertEquals(
                buffer.remaining,
                model.data.length - model.position,
              );
              assert(
                buffer.length <= buffer.capacity &&
                  buffer.capacity <= model.max,
              );
            }
            dispose(buffer);
            allocator.assertNoLeaks();
            const untouched = kind === "copied on write"
              ? upTo(24)
              : [0, 1, 22, 23];
            for (const i of untouched) assertEquals(memory[i], sample(24)[i]);
          },
        ),
        300,
      );
    });
  }

  it("writes in wrapped bytes until it outgrows them, and clears them", () => {
    const bytes = Uint8Array.of(9, 1, 2, 3);
    assertEquals(ByteBuffer.wrap(bytes.subarray(1)).readUint16(), 0x0102);
    ByteBuffer.wrap(bytes, { copy: "onGrow" }).writeUint8(7).writeUint32(0);
    assertEquals([...bytes], [7, 1, 2, 3]);
    ByteBuffer.wrap(bytes).clear();
    assertEquals([...bytes], [0, 0, 0, 0]);
  });

  it("writes and reads numbers as DataView does, and refuses those that do not fit", () => {
    const limits = {
      Uint8: [0, 255],
      Int8: [-128, 127],
      Uint16: [0, 65535],
      Int16: [-32768, 32767],
      Uint32: [0, 2 ** 32 - 1],
      Int32: [-(2 ** 31), 2 ** 31 - 1],
      BigUint64: [0n, 2n ** 64n - 1n],
      BigInt64: [-(2n ** 63n), 2n ** 63n - 1n],
      Float32: [-0, 1.5],
      Float64: [NaN, 0.1],
    };
    for (const [type, [low, high]] of Object.entries(limits)) {
      const one = typeof low === "bigint" ? 1n : 1;
      for (
        const [value, littleEndian] of [[low, true], [high, undefined], [
          high - one,
          true,
        ], [low + one, false]]
      ) {
        const buffer = new ByteBuffer()[`write${type}`](value, littleEndian);
        assertEquals(
          new DataView(buffer.bytes().buffer)[`get${type}`](0, littleEndian),
          value,
        );
        buffer.position = 0;
        assertEquals([buffer[`read${type}`](littleEndian), buffer.eof], [
          value,
          true,
        ]);
        assertThrows(() => buffer[`read${type}`](), RangeError, "0 left");
      }
      assertThrows(() => new ByteBuffer()[`write${type}`]("1"), TypeError);
      if (type.startsWith("Float")) continue;
      for (const value of [low - one, high + one]) {
        assertThrows(() => new ByteBuffer()[`write${type}`](value), RangeError);
      }
    }
  });

  it("writes varints as a plain LEB128 encoder does, and reads them back", () => {
    const leb = (n) =>
      n < 128n ? [Number(n)] : [Number(n & 127n) | 128, ...leb(n >> 7n)];
    const zigzag = (n) => n < 0n ? -2n * n - 1n : 2n * n;
    holds(
      fc.property(
        fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
        fc.nat(63),
        (wide, shift) => {
          const big = wide >> BigInt(shift);
          const small = big % 2n ** 53n;
          const buffer = new ByteBuffer().writeBigVarint(zigzag(big))
            .writeBigZigzag(big).writeVarint(Number(abs(small))).writeZigzag(
              Number(small),
            );
          assertEquals(
            [...buffer.bytes()],
            [zigzag(big), zigzag(big), abs(small), zigzag(small)].flatMap(leb),
          );
          buffer.position = 0;
          assertEquals([
            buffer.readBigVarint(),
            buffer.readBigZigzag(),
            buffer.readVarint(),
            buffer.readZigzag(),
          ], [zigzag(big), big, Number(abs(small)), Number(small)]);
        },
      ),
      1000,
    );
  });

  it("refuses a bad varint, and stays where it was", () => {
    const cases = [
      [[0x80], "readVarint", "ends"],
      [Array(11).fill(0x80), "readBigVarint", "longer"],
      [[...Array(9).fill(0xff), 2], "readBigVarint", "64 bits"],
      [[...Array(7).fill(0x80), 0x10], "readVarint", "safe"],
    ];
    for (const [bytes, method, message] of cases) {
      const buffer = ByteBuffer.wrap(Uint8Array.from(bytes));
      assertThrows(() => buffer[method](), RangeError, message);
      assertEquals(buffer.position, 0);
    }
  });

  it("reads lines and strings, and no further than its length", () => {
    const buffer = new ByteBuffer();
    assertEquals(buffer.printf("é\r\n\n%s\nlast\nhidden", "rest"), 21);
    buffer.pop(7);
    buffer.position = 0;
    assertEquals([
      buffer.readLine(),
      buffer.readLine(),
      buffer.readString(5),
      buffer.readLine(),
      buffer.readString(),
    ], ["é", "", "rest\n", "last", ""]);
    assertThrows(() => buffer.readLine(), RangeError);
    assertEquals(
      inspect(buffer),
      'ByteBuffer(14) "é\\r\\n\\nrest\\nlast" at 14',
    );
  });

  it("is a Reader, Writer and Seeker that rejects instead of throwing", async () => {
    const buffer = new ByteBuffer();
    assertEquals([
      await buffer.write(utf8("abc")),
      await buffer.seek(-2n, SeekMode.End),
    ], [3, 1]);
    assertEquals([
      await buffer.read(new Uint8Array(9)),
      await buffer.read(new Uint8Array(9)),
      await buffer.read(new Uint8Array(0)),
    ], [2, null, 0]);
    await assertRejects(() => buffer.seek(4), RangeError);
  });

  it("outlives the growth of its heap", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const buffer = new ByteBuffer({ allocator: heap }).writeUint32(7);
    for (let i = 0; i < 16; i++) buffer.append(buffer.bytes());
    memory.grow(1);
    buffer.writeUint32(8);
    memory.grow(1);
    assertEquals([buffer.readUint32(), buffer.length], [7, 4 << 16]);
  });

  it("throws after disposal, and when its wrapped bytes are gone", () => {
    const bytes = new Uint8Array(8);
    const [disposed, detached] = [
      new ByteBuffer().writeUint8(1),
      ByteBuffer.wrap(bytes),
    ];
    dispose(disposed);
    structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
    for (
      const [buffer, message] of [[disposed, "disposed"], [
        detached,
        "detached",
      ]]
    ) {
      for (
        const method of ["readUint8", "readVarint", "bytes", "flush", "reset"]
      ) assertThrows(() => buffer[method](), TypeError, message);
      assertThrows(() => buffer.writeUint8(1), TypeError, message);
      assertThrows(() => buffer.append(""), TypeError, message);
    }
  });
});

describe("ByteBuffer's flushing", () => {
  function flushing(target, options, bufferOptions) {
    const buffer = new ByteBuffer(bufferOptions);
    buffer.enableFlushing({ target, ...options });
    return buffer;
  }

  it("delivers every accepted byte once, in order, whatever the target takes", () => {
    const small = fc.integer({ min: 1, max: 12 });
    const options = fc.record({
      threshold: small,
      blockSize: small,
      maxBlocks: small,
    }, { requiredKeys: ["threshold"] });
    holds(
      fc.property(
        options,
        small,
        fc.nat(150),
        fc.array(fc.tuple(fc.nat(4), WRITE_ANY)),
        (options, most, room, steps) => {
          const target = collector(most, undefined, room);
          const buffer = flushing(target, options, {
            allocator: dirtyAllocator(),
          });
          const accepted = [];
          for (const [kind, bytes] of steps) {
            let count = 0;
            if (kind === 0) buffer.flush();
            else if (kind === 1) count = buffer.writeSync(bytes);
            else if (kind === 2) count = 3 * buffer.writeItems(bytes, 3);
            else if (kind === 3) {
              count = buffer.append(bytes), buffer.position = buffer.length;
            } else {
              try {
                count = buffer.writeString(bytes);
              } catch (error) {
                assert(error instanceof RangeError && target.room === 0);
              }
            }
            if (kind > 0 && target.room > 0) {
              assert(bytes.length - count < (kind === 2 ? 3 : 1));
            }
            accepted.push(...bytes.subarray(0, count));
            assertEquals([...target.bytes(), ...buffer.bytes()], accepted);
            assert(buffer.length <= 30);
          }
        },
      ),
      1000,
    );
  });

  it("grows to the threshold first, and keeps to the block size and count", () => {
    const sizes = [];
    const buffer = flushing({
      writeSync: ({ length }) => (sizes.push(length), length),
    }, { threshold: 10, blockSize: 3, maxBlocks: 2 });
    buffer.writeString("0123456789");
    assertEquals([sizes, buffer.capacity], [[], 10]);
    buffer.position = 7;
    assertEquals([buffer.flush(), sizes, buffer.toString(), buffer.position], [
      6,
      [3, 3],
      "6789",
      1,
    ]);
    assertEquals([
      buffer.append("abcdefgh"),
      buffer.toString(),
      buffer.position,
    ], [8, "cdefgh", 0]);
    assertEquals(new ByteBuffer().writeUint8(1).flush(), 0);
  });

  it("flushes only what lies before an overwrite", () => {
    const target = collector();
    const buffer = flushing(target, {}, { capacity: 6, maxCapacity: 6 });
    buffer.writeString("abcdef");
    buffer.position = 4;
    buffer.writeString("WXYZ");
    assertThrows(() => buffer.writeString("too long"), RangeError, "room");
    assertEquals([decode(target.bytes()), buffer.toString()], ["abcd", "WXYZ"]);
  });

  it("reports the count first and the target's error next, and loses nothing", () => {
    const target = collector(2);
    let calls = 0;
    const buffer = flushing({
      writeSync: (bytes) =>
        ++calls === 2 ? assert(false, "disk") : target.writeSync(bytes),
    }, { threshold: 4 });
    assertEquals(buffer.writeSync(utf8("abcdefgh")), 4);
    assertThrows(() => buffer.flush(), Error, "disk");
    assertEquals([buffer.flush(), decode(target.bytes())], [2, "abcd"]);
  });

  it("refuses a target that leads back to the buffer", () => {
    const buffer = flushing({ writeSync: (bytes) => buffer.writeSync(bytes) }, {
      threshold: 1,
    }).writeUint8(1);
    assertThrows(() => buffer.flush(), TypeError, "writes back");
    assertThrows(
      () => buffer.enableFlushing({ target: buffer }),
      TypeError,
      "itself",
    );
  });
});
