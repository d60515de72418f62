// `writePrefixed`, beside a model that measures each body before it writes it.

import { Buffer } from "node:buffer";
import { ByteBuffer } from "@plinth/core/io";
import { TrackingAllocator } from "@plinth/core/memory";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import protobuf from "protobufjs";
import {
  dirtyAllocator,
  dispose,
  growingHeap,
  holds,
  needsWasm,
  upTo,
} from "../support.ts";

const PREFIXES = ["varint", "u8", "u16", "u24", "u32"];

const counting = (size) => Buffer.from(upTo(size).map((n) => n * 7 % 251));
const hex = (...parts) => Buffer.concat(parts).toString("hex");

/** `body` after its length. It throws a RangeError if that does not fit. */
function framed(prefix, body, little = false) {
  if (prefix === "varint") {
    return Buffer.from(protobuf.Writer.create().bytes(body).finish());
  }
  const head = Buffer.alloc(prefix.slice(1) / 8);
  head[little ? "writeUIntLE" : "writeUIntBE"](body.length, 0, head.length);
  return Buffer.concat([head, body]);
}

const size = fc.oneof(
  fc.nat(6),
  fc.nat(50),
  fc.integer({ min: 120, max: 135 }),
);
const prefix = fc.constantFrom("varint", ...PREFIXES);
const data = fc.oneof(
  size.map(counting),
  fc.tuple(fc.constantFrom("a", "é", "€", "\ud800"), size)
    .map(([unit, count]) => unit.repeat(count)),
);

/** A tree of writes. A `body` may fail, and its caller then goes on. */
const { node } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 3 },
    fc.record({ data, prefix }),
    fc.record({ raw: size.map(counting), by: fc.nat(3) }),
    { weight: 3, arbitrary: tie("call") },
  ),
  call: fc.record({
    prefix,
    body: fc.array(tie("node"), { maxLength: 4 }),
    fails: fc.nat(4).map((n) => n === 0),
  }),
}));

class Failure extends Error {}

/** The bytes of `node`. */
function expected(node, little) {
  if (node.raw) return node.raw;
  if (!node.body) return framed(node.prefix, Buffer.from(node.data), little);
  const body = Buffer.concat(node.body.map((item) => expected(item, little)));
  return node.fails ? Buffer.alloc(0) : framed(node.prefix, body, little);
}

const RAW_WRITES = [
  (buffer, bytes) => buffer.writeBytes(bytes),
  (buffer, bytes) => bytes.forEach((byte) => buffer.writeUint8(byte)),
  (buffer, bytes) => buffer.writeFrom(ByteBuffer.wrap(bytes), bytes.length),
  (buffer, bytes) => buffer.writeBytes(bytes.subarray(buffer.writeSync(bytes))),
];

/** Writes `node`, and calls `meddle` around each part of a body. */
function write(buffer, node, meddle = () => {}) {
  if (node.raw) return RAW_WRITES[node.by](buffer, node.raw);
  if (!node.body) return buffer.writePrefixed(node.prefix, node.data);
  try {
    buffer.writePrefixed(node.prefix, (given) => {
      assert(given === buffer);
      for (const item of node.body) meddle(), write(buffer, item, meddle);
      meddle();
      if (node.fails) throw new Failure();
    });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
  }
}

function attempt(call) {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

const hasFailure = (node) => node.fails || node.body?.some(hasFailure);

/** Writes `node` at `at` in `old`, and checks all that was kept or flushed. */
function check(buffer, old, at, node, { meddle, flushed, mayRefuse } = {}) {
  buffer.position = at;
  const bytes = attempt(() => expected(node, buffer.littleEndian));
  const done = attempt(() => (write(buffer, node, meddle), true));
  if (done) assert(bytes);
  else assert(!bytes || mayRefuse?.(bytes), "a write was refused");
  const written = done ? bytes : Buffer.alloc(0);
  const sent = flushed?.bytes() ?? Buffer.alloc(0);
  const end = at + written.length;
  assertEquals(
    [hex(sent, buffer.bytes()), sent.length + buffer.position],
    [hex(old.subarray(0, at), written, old.subarray(end)), end],
  );
}

/** Checks `test` on old contents, a place in them, and a prefixed write. */
function forAllWrites(test, runs = 400) {
  holds(
    fc.property(
      fc.nat(500).map(counting),
      fc.nat(700),
      node.filter(({ raw }) => !raw),
      fc.nat(600),
      (old, at, node, n) => void test(old, Math.min(at, old.length), node, n),
    ),
    runs,
  );
}

describe("ByteBuffer's writePrefixed", () => {
  it("writes each length around 2^7, 2^8, 2^14, 2^16 and 2^21", () => {
    const lengths = [7, 8, 14, 16].flatMap((n) => [2 ** n - 1, 2 ** n]);
    for (const length of [0, 1, 42, 43, ...lengths, 2 ** 21]) {
      const texts = [
        "a".repeat(length),
        "€".repeat(length / 3) + "a".repeat(length % 3),
      ];
      for (const prefix of length < 2 ** 21 ? PREFIXES : ["varint"]) {
        for (const text of texts) {
          const bytes = Buffer.from(text);
          const wanted = attempt(() => framed(prefix, bytes));
          for (const body of [text, bytes, (to) => to.writeBytes(text)]) {
            for (const capacity of [wanted?.length ?? 0, 3 * length + 9]) {
              const maxCapacity = wanted ? capacity : Infinity;
              const buffer = new ByteBuffer({ capacity, maxCapacity });
              const call = () => buffer.writePrefixed(prefix, body);
              if (wanted) assert(wanted.equals(call().bytes()));
              else assertThrows(call, RangeError, `got ${length}`);
              assertEquals(buffer.position, wanted?.length ?? 0);
            }
          }
        }
      }
    }
  });

  it("follows the model at the end of the contents and within them", () =>
    forAllWrites((old, at, node, n) => {
      const original = hex(old);
      const options = { copy: "onWrite", littleEndian: n % 2 === 0 };
      const buffer = ByteBuffer.wrap(old, options);
      const meddle = () => n % 3 ? buffer.shrink() : buffer.terminate();
      const mayRefuse = () => hasFailure(node);
      check(buffer, old, at, node, {
        meddle: n < 200 ? meddle : undefined,
        mayRefuse,
      });
      assertEquals(hex(old), original);
    }));

  it("fills maxCapacity to the last byte, or changes nothing", () =>
    forAllWrites((old, at, node, n) => {
      const size = attempt(() => expected(node).length) ?? 0;
      const maxCapacity = Math.max(old.length, at + size - n % 3);
      const buffer = new ByteBuffer({ maxCapacity }).writeBytes(old);
      check(buffer, old, at, node, {
        mayRefuse: () => at + size > maxCapacity || hasFailure(node),
      });
    }));

  it("changes nothing where an allocation fails", () =>
    forAllWrites((old, at, node, n) => {
      const allocator = new TrackingAllocator(dirtyAllocator(), {
        failAfter: 1 + n % 3,
      });
      const buffer = new ByteBuffer({ allocator }).writeBytes(old);
      check(buffer, old, at, node, { mayRefuse: () => true });
      dispose(buffer);
      allocator.assertNoLeaks();
    }, 200));

  it("flushes no byte that may still change", () =>
    forAllWrites((old, at, node, n) => {
      const room = n % 4 === 0 ? n : Infinity;
      const flushed = new ByteBuffer({ maxCapacity: room });
      const buffer = new ByteBuffer({ allocator: dirtyAllocator() });
      buffer.writeBytes(old);
      const limits = { blockSize: 30, maxBlocks: 2 };
      buffer.enableFlushing({ target: flushed, threshold: 1 + n, ...limits });
      check(buffer, old, at, node, {
        flushed,
        meddle: n % 3 ? undefined : () => buffer.flush(),
        mayRefuse: () => flushed.length === room || hasFailure(node),
      });
    }));

  it(
    "follows a memory that grows within a body",
    needsWasm,
    () =>
      forAllWrites((old, at, node) => {
        const { heap, memory } = growingHeap();
        const buffer = new ByteBuffer({ allocator: heap }).writeBytes(old);
        check(buffer, old, at, node, {
          meddle: () => memory.grow(0),
          mayRefuse: () => hasFailure(node),
        });
      }, 100),
  );

  it("flushes to make room under maxCapacity, and keeps its threshold after", () => {
    const target = new ByteBuffer();
    const buffer = new ByteBuffer({ maxCapacity: 8 });
    buffer.enableFlushing({ target, threshold: 4 });
    const body = (text) => () => [...text].forEach((c) => buffer.writeBytes(c));
    buffer.writeBytes("ab").writePrefixed("u8", body("cdefgh"));
    assertEquals([`${target}`, `${buffer}`], ["ab", "\x06cdefgh"]);
    assertEquals(`${buffer.writeBytes("i")}`, "i");
    assertThrows(
      () => buffer.writePrefixed("u8", body("too long")),
      RangeError,
    );
    buffer.flush();
    assertEquals(`${target}`, "ab\x06cdefghi");
  });

  it("grows by doubling for a body above the threshold", () => {
    const allocator = new TrackingAllocator(dirtyAllocator(), {
      failAfter: 12,
    });
    const buffer = new ByteBuffer({ allocator });
    buffer.enableFlushing({ target: new ByteBuffer(), threshold: 8 });
    buffer.writePrefixed(
      "u16",
      () => upTo(5000).forEach(() => buffer.writeUint8(1)),
    );
    assertEquals(buffer.length, 5002);
  });

  it("lets a body go back within itself, and counts all of it", () => {
    const buffer = new ByteBuffer().writeBytes("0123456789abc");
    buffer.position = 1;
    buffer.writePrefixed("u8", () => {
      assertEquals([buffer.position, `${buffer}`], [2, "0\0"]);
      buffer.writeBytes("ABCDEFG,").pop(1);
      buffer.position = 3;
      buffer.writePrefixed("u8", () => buffer.writeBytes("x"));
      assertThrows(() =>
        buffer.writePrefixed("u8", () => buffer.writeBytes("y".repeat(300)))
      );
      assertEquals([buffer.position, buffer.length], [5, 9]);
    });
    assertEquals([`${buffer}`, buffer.position], ["0\x07A\x01xDEFG9abc", 9]);
  });

  it("undoes a body that starts within another and runs past it", () => {
    const old = counting(400);
    const buffer = ByteBuffer.wrap(Uint8Array.from(old));
    buffer.writePrefixed("u8", () => {
      buffer.writeBytes("abc").position = 2;
      const tooLong = () => upTo(256).forEach(() => buffer.writeUint8(0));
      assertThrows(() => buffer.writePrefixed("u8", tooLong), RangeError);
    });
    assertEquals(
      hex(buffer.bytes()),
      hex(Buffer.from("\x03abc"), old.subarray(4)),
    );
  });

  it("refuses a body that leaves its place or is asynchronous", () => {
    const BODIES = [
      [(buffer) => buffer.position = 3, "from 4 to 5"],
      [(buffer) => buffer.seekSync(0), "from 4 to 5"],
      [(buffer) => buffer.copyBack(2, 1), "only 1"],
      [(buffer) => buffer.pop(2), "within a body"],
      [(buffer) => buffer.reset(), "within a body"],
      [(buffer) => buffer.clear(), "within a body"],
      [(buffer) => buffer.shift(1), "within a body"],
      [dispose, "within a body"],
      [() => Promise.resolve(), "synchronous"],
    ];
    for (const [body, message] of BODIES) {
      const buffer = new ByteBuffer().writeBytes("abcdef");
      buffer.position = 2;
      assertThrows(
        () => buffer.writePrefixed("u16", () => body(buffer.writeUint8(0))),
        Error,
        message,
      );
      assertEquals([`${buffer}`, buffer.position], ["abcdef", 2]);
      buffer.reset();
    }
  });

  it("keeps the byte order of the call, whatever the body sets", () => {
    const buffer = new ByteBuffer();
    const flip = () => buffer.littleEndian = !buffer.littleEndian;
    buffer.writePrefixed("u16", () => (flip(), buffer.writeUint16(1)));
    assertThrows(() =>
      buffer.writePrefixed("u8", () => (flip(), assert(false)))
    );
    assertEquals([buffer.toJSON(), buffer.littleEndian], [[0, 2, 1, 0], true]);
  });

  it("writes a view of the buffer itself, which the prefix overlaps", () => {
    const buffer = new ByteBuffer().writeBytes("abcd");
    buffer.position = 0;
    assertEquals(`${buffer.writePrefixed("u8", buffer.bytes())}`, "\x04abcd");
  });
});
