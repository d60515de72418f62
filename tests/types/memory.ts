// Checked by the compiler and never run: the types of structs and of allocators.

import {
  type AddressAllocator,
  ForeignHeap,
  Heap,
  StackAllocator,
  StructLayout,
  type StructValue,
} from "@plinth/core/memory";
import { same } from "./same.ts";

declare const bytes: Uint8Array;

const Point = new StructLayout({ x: "f32", y: "f32" });
const Item = new StructLayout({
  kind: "u8",
  total: "i64",
  done: "bool",
  name: "pointer",
  tag: ["char", 8],
  raw: ["u8", 4],
  grid: [["i16", 2], 2],
  at: Point,
  path: [Point, 2],
});
const Native = new StructLayout({
  p: "pointer",
  all: ["pointer", 2],
  item: Item,
}, {
  pointerSize: 8,
});
const Header = new StructLayout({ p: "pointer" }, { packed: true });

const item = Item.read(bytes, 0);
same<typeof item, {
  kind: number;
  total: bigint;
  done: boolean;
  name: number;
  tag: string;
  raw: Uint8Array<ArrayBuffer>;
  grid: number[][];
  at: { x: number; y: number };
  path: { x: number; y: number }[];
}>(true);
same<StructValue<typeof Item>, typeof item>(true);
same<StructValue<typeof Header>, { p: number }>(true);
same<
  StructValue<typeof Native>,
  { p: bigint; all: bigint[]; item: typeof item }
>(true);

// Fields may have the names of a layout's own members.
const Odd = new StructLayout({ size: "u32", align: "u8", read: Point });
same<
  StructValue<typeof Odd>,
  { size: number; align: number; read: { x: number; y: number } }
>(true);

Item.write(bytes, 0, item);
Item.write(bytes, 0, { ...item, raw: bytes, grid: [[1, 2], [3, 4]] as const });
// @ts-expect-error: a field is missing
Point.write(bytes, 0, { x: 1 });
// @ts-expect-error: a nested field is missing
Item.write(bytes, 0, { ...item, path: [{ x: 1 }, { x: 1, y: 2 }] });
// @ts-expect-error: 64 bits are a bigint
Item.write(bytes, 0, { ...item, total: 1 });
// @ts-expect-error: a native pointer is a bigint
Native.write(bytes, 0, { p: 1, all: [], item });
// @ts-expect-error: characters are a string
Item.write(bytes, 0, { ...item, tag: bytes });
// @ts-expect-error: there is no such field
Point.write(bytes, 0, { x: 1, y: 2, z: 3 });
// @ts-expect-error: there is no such field
Point.offsetOf("z");
// @ts-expect-error: there is no such type
new StructLayout({ x: "int" });
// @ts-expect-error: `char` is only for arrays
new StructLayout({ x: "char" });
// @ts-expect-error: pointers have 4 or 8 bytes
new StructLayout({ x: "u8" }, { pointerSize: 2 });

/** Code can take any layout. */
export function readAll<T>(
  layout: { size: number; read(bytes: Uint8Array, offset: number): T },
): T[] {
  return [layout.read(bytes, layout.size)];
}
same<ReturnType<typeof readAll<typeof item>>, typeof item[]>(true);
export const layouts: StructLayout[] = [Point, Item];

declare const exports: {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  free(address: number): void;
  other(): void;
};
export const allocators: AddressAllocator[] = [
  new Heap(exports.memory),
  new StackAllocator(exports.memory, { start: 8, end: 64 }),
  new ForeignHeap(exports),
];
// @ts-expect-error: `free` is needed
new ForeignHeap({ memory: exports.memory, malloc: exports.malloc });
