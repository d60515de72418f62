import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { EndOfDataError } from "@plinth/core/bits";
import { StructLayout } from "@plinth/core/memory";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds } from "../support.ts";

const Point = new StructLayout({ x: "i16", y: "i16" });
const Item = new StructLayout({
  name: ["char", 4],
  raw: ["u8", 4],
  at: Point,
  grid: [[Point, 3], 2],
});

describe("a struct's field", () => {
  const VIEW_NAMES = {
    u8: "Uint8",
    i8: "Int8",
    u16: "Uint16",
    i16: "Int16",
    u32: "Uint32",
    i32: "Int32",
    u64: "BigUint64",
    i64: "BigInt64",
    f32: "Float32",
    f64: "Float64",
  };
  for (const [type, name] of Object.entries(VIEW_NAMES)) {
    it(`gets and sets the same ${type} as a DataView, and no other byte`, () => {
      const memory = fc.uint8Array({ minLength: 20, maxLength: 20 });
      const place = fc.nat(9);
      holds(
        fc.property(
          memory,
          place,
          place,
          fc.boolean(),
          (ours, from, to, littleEndian) => {
            const fields = { before: ["u8", 3], value: type };
            const { get, set } = new StructLayout(fields, {
              packed: 1,
              littleEndian,
            }).field("value");
            const theirs = ours.slice();
            const view = new DataView(theirs.buffer);
            const value = view[`get${name}`](from + 3, littleEndian);
            assertEquals(get(ours, from), value);
            fc.pre(!Number.isNaN(value));
            set(ours, to, value);
            view[`set${name}`](to + 3, value, littleEndian);
            assertEquals(ours, theirs);
          },
        ),
        50,
      );
    });
  }

  it("leaves Latin-1 text and padding beside it alone", () => {
    const Row = new StructLayout({ name: ["char", 3], hits: "u32" });
    const bytes = Buffer.from("\xe9\xff\xe0\x07\0\0\0\0", "latin1");
    const hits = Row.field("hits");
    hits.set(bytes, 0, hits.get(bytes) + 1);
    assertEquals(bytes.toString("hex"), "e9ffe00701000000");
  });

  it("may be text, bytes, an item, an array or a struct", () => {
    const point = { x: 1, y: 2 };
    for (
      const [path, offset, value, hex] of [
        ["name", 0, "é", "c3a90000"],
        ["raw", 4, Uint8Array.of(1, 2, 3, 4), "01020304"],
        ["raw[3]", 7, 200, "c8"],
        ["at", 8, point, "01000200"],
        ["grid[1]", 24, [point, point, point], "01000200".repeat(3)],
        ["grid[1][2].y", 34, -2, "feff"],
      ]
    ) {
      const field = Item.field(path);
      // An array of another realm takes the general path.
      for (const Bytes of [Uint8Array, runInNewContext("Uint8Array")]) {
        const [bytes, expected] = [new Bytes(40).fill(7), Buffer.alloc(40, 7)];
        field.set(bytes, 1, value);
        expected.write(hex, 1 + offset, "hex");
        assertEquals([field.offset, [...bytes]], [offset, [...expected]]);
        assertEquals(field.get(bytes, 1), value);
      }
    }
  });

  it("is set from bytes that overlap it", () => {
    const bytes = Uint8Array.of(0, 1, 2, 3, 4, 5, 6, 7);
    Item.field("raw").set(bytes, 0, bytes.subarray(3, 7));
    assertEquals([...bytes], [0, 1, 2, 3, 3, 4, 5, 6]);
  });

  it("needs the bytes up to its own end", () => {
    for (const path of ["at.y", "at"]) {
      const { get, set } = Item.field(path);
      const bytes = new Uint8Array(13).fill(1);
      const value = get(bytes, 1);
      assertThrows(() => get(bytes, 2), EndOfDataError, `read field "${path}"`);
      assertThrows(() => set(bytes, 2, value), RangeError, "the array has 13");
      assertThrows(() => get(bytes, -1), RangeError, "offset must be");
      assertThrows(() => set(bytes, -1, value), RangeError, "offset must be");
    }
  });

  it("names what does not fit, and writes nothing", () => {
    const bytes = new Uint8Array(Item.size);
    const point = { x: 1, y: 1 };
    for (
      const [path, value, type, message] of [
        ["at.x", "1", TypeError, '"at.x": the value must be a number, got "1"'],
        ["at.x", 32768, RangeError, "from -32768 to 32767, got 32768"],
        ["name", "abcde", RangeError, "at most 4 bytes"],
        ["at", { x: 1 }, TypeError, 'field "at.y" must be a number'],
        ["grid[0]", [point, point, {}], TypeError, '"grid[0][2].x" must be'],
      ]
    ) assertThrows(() => Item.field(path).set(bytes, 0, value), type, message);
    assertEquals(bytes, new Uint8Array(Item.size));
  });

  it("is found only by a whole, right path", () => {
    for (
      const path of [
        "",
        "x",
        "at.z",
        "at.",
        ".at",
        "at..x",
        "at.x.y",
        "at[0]",
        "[0]",
        "name[0]",
        "grid.0",
        "grid.length",
        "grid[-1]",
        "grid[01]",
        "grid[]",
        "grid[0",
        "grid[0][0]x",
        "grid[0][0]:x",
        "toString",
        "at.__proto__",
      ]
    ) assertThrows(() => Item.field(path), RangeError, `none named "${path}"`);
    for (
      const [path, count] of [["grid[2]", 2], ["grid[0][3].x", 3], [
        "raw[4]",
        4,
      ]]
    ) {
      assertThrows(() => Item.field(path), RangeError, `an array of ${count}`);
    }
  });

  it("may have a dot or a bracket in its own name", () => {
    const Inner = new StructLayout({ a: "u8", "b.c": "u8", "d[0]": "u8" });
    const Outer = new StructLayout({ n: "u8", inner: Inner });
    assertEquals(
      [Inner.field("b.c").offset, Outer.field("inner.d[0]").offset],
      [1, 3],
    );
  });
});
