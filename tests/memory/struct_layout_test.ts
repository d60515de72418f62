import { Buffer } from "node:buffer";
import process from "node:process";
import { inspect } from "node:util";
import { EndOfDataError } from "@plinth/core/bits";
import { StructLayout } from "@plinth/core/memory";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, needsDeno, needsWasm, readCases, utf8 } from "../support.ts";

const Point = new StructLayout({ x: "i16", y: "i16" });
const Item = new StructLayout({
  kind: "u8",
  id: "i32",
  tag: ["char", 3],
  raw: ["u8", 2],
  path: [Point, 2],
  last: "bool",
});
const item = () => ({
  kind: 1,
  id: -2,
  tag: "é",
  raw: Uint8Array.of(8, 9),
  path: [{ x: 3, y: 4 }, { x: 5, y: 6 }],
  last: true,
});

describe("StructLayout lays out structs", () => {
  // tools/judge_structs.ts made these figures, and describes them.
  for (const [target, pointerSize] of [["wasm32", 4], ["native64", 8]]) {
    it(`as a C compiler does for ${target}`, () => {
      const layouts = [];
      const typeOf = (type) =>
        Array.isArray(type)
          ? [typeOf(type[0]), type[1]]
          : typeof type === "number"
          ? layouts[type]
          : type;
      for (const struct of readCases("struct_layouts.jsonl")) {
        const fields = struct.fields.map((type, i) => [`f${i}`, typeOf(type)]);
        const options = { packed: struct.packed, pointerSize };
        const layout = new StructLayout(Object.fromEntries(fields), options);
        const offsets = fields.map(([name]) => layout.offsetOf(name));
        assertEquals(
          [layout.size, layout.align, ...offsets],
          struct[target],
          `struct ${layouts.length}`,
        );
        layouts.push(layout);
      }
      assertEquals(layouts.length, 400);
    });
  }

  const ignore = needsDeno.ignore || process.platform !== "linux";
  it("that libc reads and writes, through FFI", { ignore }, () => {
    const Tm = new StructLayout({
      second: "i32",
      minute: "i32",
      hour: "i32",
      day: "i32",
      month: "i32",
      year: "i32",
      weekday: "i32",
      yearDay: "i32",
      summer: "i32",
      utcOffset: "i64",
      zone: "pointer",
    }, { pointerSize: 8 });
    const libc = Deno.dlopen("libc.so.6", {
      timegm: { parameters: ["buffer"], result: "i64" },
    });
    try {
      const bytes = new Uint8Array(Tm.size);
      const date = { year: 124, month: 1, day: 30, hour: 1, second: 2 };
      Tm.write(bytes, 0, { ...Tm.read(bytes), ...date, utcOffset: -1n });
      const seconds = libc.symbols.timegm(bytes);
      assertEquals(Number(seconds), Date.UTC(2024, 2, 1, 1, 0, 2) / 1000);
      const { month, day, weekday, yearDay, utcOffset, zone } = Tm.read(bytes);
      assertEquals([month, day, weekday, yearDay, utcOffset], [
        2,
        1,
        5,
        60,
        0n,
      ]);
      const name = Deno.UnsafePointer.create(zone);
      assert(/^(GMT|UTC)$/.test(Deno.UnsafePointerView.getCString(name)));
    } finally {
      libc.close();
    }
  });
});

describe("a StructLayout's scalar", () => {
  const integers = (
    min,
    max,
  ) => [fc.integer({ min, max }), [min - 1, max + 1, 0.5, NaN], [min, max]];
  const bigs = (
    min,
    max,
  ) => [fc.bigInt({ min, max }), [min - 1n, max + 1n], [min, max]];
  /** The name in Buffer's methods, any value, those that do not fit, and edges. */
  const SCALARS = {
    u8: ["UInt8", ...integers(0, 255)],
    i8: ["Int8", ...integers(-128, 127)],
    u16: ["UInt16", ...integers(0, 65535)],
    i16: ["Int16", ...integers(-32768, 32767)],
    u32: ["UInt32", ...integers(0, 2 ** 32 - 1)],
    i32: ["Int32", ...integers(-(2 ** 31), 2 ** 31 - 1)],
    pointer: ["UInt32", ...integers(0, 2 ** 32 - 1)],
    u64: ["BigUInt64", ...bigs(0n, 2n ** 64n - 1n)],
    i64: ["BigInt64", ...bigs(-(2n ** 63n), 2n ** 63n - 1n)],
    f32: ["Float", fc.float({ noNaN: true }), [1e39, -1e39], [Infinity, -0]],
    f64: ["Double", fc.double({ noNaN: true }), [], [-Infinity, -0]],
  };
  for (
    const [type, [name, values, misfits, edges]] of Object.entries(SCALARS)
  ) {
    it(`${type} has Buffer's bytes in both orders, and refuses what does not fit`, () => {
      for (const littleEndian of [true, false]) {
        const layout = new StructLayout({ value: type }, { littleEndian });
        const suffix = layout.size === 1 ? "" : littleEndian ? "LE" : "BE";
        const [ours, theirs] = [Buffer.alloc(11, 7), Buffer.alloc(11, 7)];
        const check = (value) => {
          layout.write(ours, 3, { value });
          theirs[`write${name}${suffix}`](value, 3);
          assertEquals([ours, layout.read(theirs, 3)], [theirs, { value }]);
        };
        edges.forEach(check);
        holds(fc.property(values, check), 30);
        for (const value of misfits) {
          assertThrows(() => layout.write(ours, 0, { value }), RangeError);
        }
        const other = typeof edges[0] === "bigint" ? 1 : 1n;
        for (const value of [other, "1", null, undefined, true]) {
          assertThrows(() => layout.write(ours, 0, { value }), TypeError);
        }
      }
    });
  }
});

describe("StructLayout", () => {
  it("writes every kind of field, with zeros for padding, and reads a copy", () => {
    const bytes = new Uint8Array(Item.size + 2).fill(0xff);
    Item.write(bytes, 1, { ...item(), tag: "abc", unknown: 1 });
    assertEquals(Item.read(bytes, 1).tag, "abc");
    Item.write(bytes, 1, item());
    assertEquals(
      Buffer.from(bytes).toString("hex"),
      "ff" + "01000000feffffff" + "c3a900080900" + "0300040005000600" + "0100" +
        "ff",
    );
    const value = Item.read(Buffer.from(bytes.buffer), 1);
    bytes.fill(2);
    assertEquals(value, item());
    assertEquals(Item.read(bytes).last, true);
  });

  it("reads text up to its first zero", () => {
    const Name = new StructLayout({ names: [["char", 3], 3] });
    assertEquals(Name.read(utf8("a\0bcde\0fg")).names, ["a", "cde", ""]);
  });

  it("leaves a nested layout its own byte order and pointers", () => {
    const Inner = new StructLayout({ p: "pointer" }, { pointerSize: 8 });
    const Outer = new StructLayout({ n: "u16", inner: Inner }, {
      littleEndian: false,
      packed: true,
    });
    const bytes = Uint8Array.of(0, 1, 2, 0, 0, 0, 0, 0, 0, 0);
    assertEquals(Outer.read(bytes), { n: 1, inner: { p: 2n } });
  });

  it("names the field that does not fit, and writes nothing", () => {
    const detached = new Uint8Array(2);
    structuredClone(detached, { transfer: [detached.buffer] });
    const bytes = new Uint8Array(Item.size).fill(7);
    for (
      const [change, type, message] of [
        [
          { last: undefined },
          TypeError,
          '"last" must be a boolean, got undefined',
        ],
        [{ last: 1 }, TypeError, '"last" must be a boolean'],
        [{ tag: "éé" }, RangeError, "at most 3 bytes of UTF-8, got 4"],
        [{ tag: "a\0" }, RangeError, "without a zero byte"],
        [{ tag: 1 }, TypeError, '"tag" must be a string'],
        [{ raw: [8, 9] }, TypeError, '"raw" must be a Uint8Array'],
        [{ raw: detached }, TypeError, "detached"],
        [{ raw: new Uint8Array(1) }, RangeError, "2 bytes long, got 1"],
        [{ raw: new Uint8Array(3) }, RangeError, "2 bytes long, got 3"],
        [{ path: "ab" }, TypeError, '"path" must be an array'],
        [{ path: [{}] }, RangeError, "2 items long, got 1"],
        [{ path: [{}, {}, {}] }, RangeError, "2 items long, got 3"],
        [{ path: [null, {}] }, TypeError, '"path[0]" must be an object'],
        [{ path: [{ x: 1, y: 1 }, { x: 1 }] }, TypeError, '"path[1].y"'],
      ]
    ) {
      const value = { ...item(), ...change };
      assertThrows(() => Item.write(bytes, 0, value), type, message);
    }
    assertThrows(() => Item.write(bytes, 0), TypeError, "the value must be");
    assert(bytes.every((byte) => byte === 7));
  });

  it("stays within a view, and tells a short input from a bad offset", () => {
    const bytes = new Uint8Array(20).subarray(4, 12);
    Point.write(bytes, 4, { x: 1, y: 2 });
    assertEquals(Point.read(bytes, 4), { x: 1, y: 2 });
    for (const offset of [5, 9, 2 ** 40]) {
      assertThrows(() => Point.read(bytes, offset), EndOfDataError, "has 8");
      assertThrows(
        () => Point.write(bytes, offset, { x: 3, y: 3 }),
        RangeError,
      );
    }
    assertEquals(assertThrows(() => Point.read(bytes, -1)).name, "RangeError");
    assertEquals([...bytes], [0, 0, 0, 0, 1, 0, 2, 0]);
  });

  it("writes bytes that come from the place being written", () => {
    const Pair = new StructLayout({ a: ["u8", 3000], b: ["u8", 3000] });
    const bytes = new Uint8Array(6000).fill(1, 3000);
    Pair.write(bytes, 0, {
      a: bytes.subarray(3000),
      b: bytes.subarray(0, 3000),
    });
    assertEquals(bytes, new Uint8Array(6000).fill(1, 0, 3000));
  });

  it("lets a getter use the same layout", () => {
    const [outer, inner] = [new Uint8Array(4), new Uint8Array(4)];
    Point.write(inner, 0, { x: 0, y: 0 });
    Point.write(outer, 0, {
      x: 1,
      get y() {
        Point.write(inner, 0, { x: 8, y: 9 });
        return 2;
      },
    });
    assertEquals([...outer, ...inner], [1, 0, 2, 0, 8, 0, 9, 0]);
  });

  it("throws when a getter grows the memory being written", needsWasm, () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const value = {
      x: 1,
      get y() {
        return memory.grow(1);
      },
    };
    const bytes = new Uint8Array(memory.buffer);
    assertThrows(() => Point.write(bytes, 0, value), TypeError, "detached");
  });

  it("treats the names of Object.prototype as any others", () => {
    const Odd = new StructLayout({ ["__proto__"]: Point, constructor: "u8" });
    const bytes = Uint8Array.of(1, 0, 2, 0, 3, 0);
    const value = Odd.read(bytes);
    assert(Object.getPrototypeOf(value) === Object.prototype);
    assertEquals(
      JSON.stringify(value),
      '{"__proto__":{"x":1,"y":2},"constructor":3}',
    );
    const copy = new Uint8Array(6);
    Odd.write(copy, 0, value);
    assertEquals(copy, bytes);
    assertThrows(
      () => Odd.write(copy, 0, { constructor: 1 }),
      TypeError,
      "__proto__",
    );
    assertThrows(() => Point.offsetOf("toString"), RangeError, "toString");
  });

  it("refuses a definition that C would, or that JavaScript has changed", () => {
    const endless = [undefined, 1];
    endless[0] = endless;
    for (
      const [fields, type, message] of [
        [{}, TypeError, "no fields"],
        [{ a: "u8", 1: "u8" }, TypeError, "other than a number"],
        [Object.setPrototypeOf({ a: "u8" }, Point), TypeError, "plain object"],
        [{ a: "char" }, TypeError, 'type of field "a"'],
        [{ a: "constructor" }, TypeError, 'type of field "a"'],
        [{ a: { x: "u8" } }, TypeError, 'type of field "a"'],
        [{ a: ["u8", 1, 2] }, TypeError, 'type of field "a"'],
        [{ a: ["u8", 0] }, RangeError, "count"],
        [{ a: ["i8", 2 ** 26 + 1] }, RangeError, "count"],
        [{ a: "u16", b: ["u8", 2 ** 32 - 3] }, RangeError, "size"],
        [{ a: endless }, RangeError, "nest 256 deep"],
      ]
    ) assertThrows(() => new StructLayout(fields), type, message);
    assertEquals(
      new StructLayout({ a: ["u8", 2 ** 32 - 1] }).size,
      2 ** 32 - 1,
    );
  });

  it("nests 256 deep, and no deeper", () => {
    let inner = Point;
    for (let depth = 1; depth < 256; depth++) {
      inner = new StructLayout({ inner });
    }
    const copy = new Uint8Array(4);
    inner.write(copy, 0, inner.read(utf8("abcd")));
    assertEquals(copy, utf8("abcd"));
    assertThrows(
      () => new StructLayout({ inner }),
      RangeError,
      "nest 256 deep",
    );
  });

  it("is compared by its definition, and shows no internals", () => {
    const fields = { x: "i16", y: "i16" };
    assertEquals(new StructLayout(fields), Point);
    assertNotEquals(new StructLayout({ y: "i16", x: "i16" }), Point);
    assertNotEquals(new StructLayout(fields, { littleEndian: false }), Point);
    assertEquals(inspect(Point), "StructLayout { size: 4, align: 2 }");
    assertEquals(JSON.stringify(Point), "{}");
  });
});
