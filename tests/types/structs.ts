// Checked by the compiler and never run: the types of fields, unions and paths.

import {
  type AddressAllocator,
  type StructField,
  type StructFields,
  type StructInput,
  StructLayout,
  type StructOptions,
  type StructValue,
} from "@plinth/core/memory";
import { same } from "./same.ts";

declare const bytes: Uint8Array;
declare const heap: AddressAllocator;
declare const index: number;

const Point = new StructLayout({ x: "f32", y: "f32" });
export const Value = StructLayout.union({ i: "i32", n: "i64", at: Point });
export const Cell = new StructLayout({
  tag: ["char", 4],
  raw: ["u8", 4],
  value: Value,
  at: Point,
  path: [Point, 2],
  grid: [["i16", 2], 2],
}, { packed: 2 });
const Native = StructLayout.union({ p: "pointer", all: [Value, 2] }, {
  pointerSize: 8,
});
const at = { x: 1, y: 2 };

export const found = {
  tag: Cell.field("tag").get(bytes),
  raw: Cell.field("raw").get(bytes, 8),
  byte: Cell.field("raw[1]").get(heap, 8),
  at: Cell.field("at").get(heap, 8),
  member: Cell.field("value.n").get(heap, 8),
  inMember: Cell.field("value.at.y").get(heap, 8),
  item: Cell.field(`path[${index}].x`).get(heap, 8),
  row: Cell.field("grid[1]").get(heap, 8),
  cell: Cell.field("grid[1][0]").get(heap, 8),
  pointer: Native.field("p").get(heap, 8),
};
same<typeof found, {
  tag: string;
  raw: Uint8Array<ArrayBuffer>;
  byte: number;
  at: { x: number; y: number };
  member: bigint;
  inMember: number;
  item: number;
  row: number[];
  cell: number;
  pointer: bigint;
}>(true);

export const x: StructField<number> = Cell.field("at.x");
x.set(heap, 8, x.get(heap, 8) + x.offset);
Cell.field("at").set(bytes, 0, at);
// @ts-expect-error: there is no such field
Cell.field("at.z");
// @ts-expect-error: a number has no fields
Cell.field("at.x.y");
// @ts-expect-error: an array has no fields
Cell.field("path.length");
// @ts-expect-error: nor do bytes
Cell.field("raw.length");
// @ts-expect-error: a struct has no items
Cell.field("at[0]");
// @ts-expect-error: nor does text
Cell.field("tag[0]");
// @ts-expect-error: the path is empty
Cell.field("");
// @ts-expect-error: the path is not known
Cell.field(String(index));
// @ts-expect-error: the field is a number
x.set(bytes, 0, "1");
// @ts-expect-error: the member is a bigint
Cell.field("value.n").set(bytes, 0, 1);
// @ts-expect-error: a nested field is missing
Cell.field("at").set(bytes, 0, { x: 1 });
// @ts-expect-error: a buffer is neither bytes nor an allocator
x.get(bytes.buffer);

export const cell = Cell.read(heap, 8);
export const members: { i: number; n: bigint; at: typeof at } = cell.value;
export const expected: StructValue<typeof Value> = { i: 1, n: 1n, at };
const input: StructInput<typeof cell> = { ...cell, value: { n: 1n } };
Cell.write(heap, 8, input);
Value.write(bytes, 0, { at });
Native.write(bytes, 0, { all: [{ i: 1 }, { at }] });
Cell.field("value").set(bytes, 0, { i: 1 });
const two = { i: 1, n: 1n };
// @ts-expect-error: two members
Value.write(bytes, 0, { i: 1, n: 1n });
// @ts-expect-error: two members, where excess properties are not checked
Value.write(bytes, 0, two);
// @ts-expect-error: two members of a nested union
Cell.write(bytes, 0, { ...cell, value: two });
// @ts-expect-error: two members of a union in an array
Native.write(bytes, 0, { all: [{ i: 1 }, two] });
// @ts-expect-error: two members of a field
Cell.field("value").set(bytes, 0, two);
// @ts-expect-error: what was read has every member
Cell.write(bytes, 0, cell);
// @ts-expect-error: no member
Value.write(bytes, 0, {});
// @ts-expect-error: the member is a number
Value.write(bytes, 0, { i: 1n });
// @ts-expect-error: there is no such member
Value.offsetOf("z");

const Samples = new StructLayout({ left: ["f32", 2], times: ["i64", 2] });
const [floats, bigs] = [new Float32Array(2), new BigInt64Array(2)];
Samples.write(bytes, 0, { left: floats, times: bigs });
Samples.field("left").set(bytes, 0, floats);
Cell.field("grid").set(bytes, 0, [new Int16Array(2), [1, 2]]);
// @ts-expect-error: 64 bits are bigints
Samples.field("times").set(bytes, 0, floats);
// @ts-expect-error: structs are not numbers
Cell.field("path").set(bytes, 0, floats);
// @ts-expect-error: `#pragma pack` takes a power of two
new StructLayout({ x: "u8" }, { packed: 3 });

/** Code can take any layout, and then any path. */
export const layouts: StructLayout[] = [Point, Value, Cell];
export const unknown = layouts[0].field(String(index)).get(bytes);
same<typeof unknown, unknown>(true);
layouts[0].write(bytes, 0, layouts[0].read(bytes));

/** Code can be generic in the fields, pass options on, and read its inputs. */
export class Logged<Fields extends StructFields> extends StructLayout<Fields> {
  readonly packed: boolean;

  constructor(fields: Fields, options: StructOptions<4>) {
    super(fields, options);
    this.packed = options.packed ?? false;
  }

  override read(bytes: Uint8Array, offset?: number): StructValue<Fields> {
    return super.read(bytes, offset);
  }

  override write(
    bytes: Uint8Array,
    offset: number,
    value: StructInput<StructValue<Fields>>,
  ): void {
    super.write(bytes, offset, value);
  }
}
export const logged: StructField<bigint> = new Logged({ n: "i64" }, {})
  .field("n");
export function left(
  value: StructInput<StructValue<typeof Samples>>,
): readonly number[] {
  return value.left;
}

declare function save<Fields extends StructFields>(
  layout: StructLayout<Fields>,
  value: StructInput<StructValue<Fields>>,
): void;
save(Cell, { ...cell, value: { i: 1 } });
// @ts-expect-error: two members
save(Value, two);
