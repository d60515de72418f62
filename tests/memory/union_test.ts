import { StructLayout } from "@plinth/core/memory";
import { assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { detachedBytes, readCases } from "../support.ts";

const Value = StructLayout.union({ i: "i32", d: "f64", s: "pointer" });
const Cell = new StructLayout({ tag: "u8", u: Value, hits: "u16" });

describe("unions, #pragma pack and empty arrays are laid out", () => {
  // tools/judge_structs.ts made these figures, and describes them.
  for (const [target, pointerSize] of [["wasm32", 4], ["native64", 8]]) {
    it(`as a C compiler does for ${target}`, () => {
      const layouts = [];
      const typeOf = (type) =>
        Array.isArray(type)
          ? [typeOf(type[0]), type[1]]
          : layouts[type] ?? type;
      for (const row of readCases("union_layouts.jsonl")) {
        const fields = Object.fromEntries(
          row.fields.map((type, i) => [`f${i}`, typeOf(type)]),
        );
        const options = { packed: row.packed, pointerSize };
        const layout = row.union
          ? StructLayout.union(fields, options)
          : new StructLayout(fields, options);
        assertEquals(
          [
            layout.size,
            layout.align,
            ...Object.keys(fields).map((name) => layout.offsetOf(name)),
            ...row.paths.map((path) => layout.field(path).offset),
          ],
          row[target],
          `line ${layouts.length}`,
        );
        layouts.push(layout);
      }
      assertEquals(layouts.length, 400);
    });
  }
});

describe("a union", () => {
  it("reads as every member", () => {
    const bytes = new Uint8Array(Float64Array.of(-0.1).buffer);
    const [i] = new Int32Array(bytes.buffer);
    assertEquals(Value.read(bytes), { i, d: -0.1, s: i >>> 0 });
  });

  it("writes one member, and zeroes what an earlier one left", () => {
    const bytes = new Uint8Array(Cell.size).fill(7);
    Cell.write(bytes, 0, { tag: 1, u: { d: -0.1 }, hits: 3 });
    Cell.write(bytes, 0, {
      tag: 1,
      u: { i: 0, d: undefined, other: 1 },
      hits: 3,
    });
    assertEquals([...new Uint32Array(bytes.buffer)], [1, 0, 0, 0, 3, 0]);
  });

  it("is zeroed by its own set, and not by a member's", () => {
    const words = new Uint32Array(6).fill(9);
    const bytes = new Uint8Array(words.buffer);
    Cell.field("u.i").set(bytes, 0, 1);
    assertEquals([...words], [9, 9, 1, 9, 9, 9]);
    Cell.field("u").set(bytes, 0, { s: 2 });
    assertEquals([...words], [9, 9, 2, 0, 9, 9]);
  });

  it("refuses any other number of members, and writes nothing", () => {
    const bytes = new Uint8Array(Cell.size).fill(7);
    const one = '"u" must be an object with exactly one member of the union';
    for (
      const [u, type, message] of [
        [{ i: 0, s: 0 }, TypeError, `${one}, got "i" and "s"`],
        [Value.read(bytes), TypeError, `${one}, got "i" and "d"`],
        [{ other: 1 }, TypeError, `${one}, got none`],
        [null, TypeError, `${one}, got null`],
        [{ i: null }, TypeError, '"u.i" must be a number, got null'],
        [{ s: -1 }, RangeError, '"u.s" must be an integer from 0'],
      ]
    ) {
      const value = { tag: 1, u, hits: 2 };
      assertThrows(() => Cell.write(bytes, 0, value), type, message);
      assertThrows(
        () => Cell.field("u").set(bytes, 0, u),
        type,
        "Cannot write",
      );
    }
    assertEquals(bytes, new Uint8Array(Cell.size).fill(7));
  });

  it("takes a class's getter for a member, but not what all objects inherit", () => {
    const Odd = StructLayout.union({ constructor: "u8", n: "u16" });
    const bytes = new Uint8Array(4);
    Odd.write(bytes, 0, { constructor: 1 });
    Odd.write(
      bytes,
      2,
      new class {
        get n() {
          return 0x302;
        }
      }(),
    );
    assertEquals([...bytes], [1, 0, 2, 3]);
  });

  it("keeps its options, and is unequal to a struct of its members", () => {
    const fields = { n: "u16" };
    const Big = StructLayout.union(fields, { littleEndian: false });
    assertEquals(Big.read(Uint8Array.of(1, 2)), { n: 0x102 });
    assertEquals(StructLayout.union(fields), StructLayout.union(fields));
    assertNotEquals(StructLayout.union(fields), new StructLayout(fields));
  });
});

describe("an array in a struct", () => {
  it("may be empty", () => {
    const List = new StructLayout({
      count: "u8",
      items: ["pointer", 0],
      name: ["char", 0],
      raw: ["u8", 0],
    });
    const value = { count: 2, items: [], name: "", raw: new Uint8Array(0) };
    const bytes = new Uint8Array(4);
    List.write(bytes, 0, value);
    assertEquals([List.offsetOf("items"), List.read(bytes)], [4, value]);

    const Empty = new StructLayout({ items: ["pointer", 0] });
    Empty.write(bytes, 4, { items: [] });
    assertEquals([Empty.size, Empty.read(bytes, 4)], [0, { items: [] }]);
    assertThrows(() => Empty.read(bytes, 5), RangeError, "has 4");
  });

  it("is written from any typed array whose items fit", () => {
    const Samples = new StructLayout({
      f: ["f32", 2],
      n: ["i64", 1],
      p: ["pointer", 2],
    });
    const bytes = new Uint8Array(Samples.size);
    const value = {
      f: Float32Array.of(0.5, -2),
      n: BigInt64Array.of(-3n),
      p: Uint8Array.of(4, 5),
    };
    Samples.write(bytes, 0, value);
    for (
      const [p, type, message] of [
        [Int32Array.of(1, -1), RangeError, '"p[1]" must be an integer from 0'],
        [new Uint32Array(3), RangeError, "2 items long, got 3"],
        [new BigUint64Array(2), TypeError, '"p[0]" must be a number'],
        [new DataView(bytes.buffer), TypeError, "an array, got a DataView"],
        [{ length: 2, 0: 1, 1: 1 }, TypeError, "an array, got an object"],
        [detachedBytes(), TypeError, "detached"],
      ]
    ) {
      assertThrows(
        () => Samples.write(bytes, 0, { ...value, p }),
        type,
        message,
      );
    }
    assertEquals(Samples.read(bytes), { f: [0.5, -2], n: [-3n], p: [4, 5] });
  });
});
