// Each case gets or sets one field in many structs. The limit is one DataView with
// the offsets written by hand. It checks no value, and assumes that the memory
// never grows.

import { ForeignHeap, Heap, StructLayout } from "@plinth/core/memory";
import type { Case, Run } from "../../family.ts";

const Point = new StructLayout({ x: "i32", y: "i32" });
const Item = new StructLayout({
  kind: "u8",
  hits: "u16",
  score: "f64",
  name: ["char", 8],
  at: Point,
});
const [hits, score, x] = [
  Item.field("hits"),
  Item.field("score"),
  Item.field("at.x"),
];

type Memory = Parameters<typeof x.get>[0];

/** Each makes a memory for Plinth, and gives the places of `count` structs in it. */
const MEMORIES: Record<
  string,
  (wasm: WebAssembly.Memory, count: number) => [Memory, number[]]
> = {
  "bytes": (wasm, count) => [
    new Uint8Array(wasm.buffer),
    Array.from({ length: count }, (_, i) => i * Item.size),
  ],
  "a Heap": (wasm, count) => filled(new Heap(wasm), count),
  "a ForeignHeap"(memory, count) {
    let end = 8;
    const malloc = (size: number) => (end += size) - size;
    return filled(new ForeignHeap({ memory, malloc, free() {} }), count);
  },
};

function filled(heap: Heap | ForeignHeap, count: number): [Memory, number[]] {
  return [heap, Array.from({ length: count }, () => heap.malloc(Item.size))];
}

/** Each gives Plinth's run, and the run by hand. */
const JOBS: Record<
  string,
  (memory: Memory, view: DataView, places: number[]) => [Run, Run]
> = {
  "sum an f64": (memory, view, places) => [() => {
    let sum = 0;
    for (const at of places) sum += score.get(memory, at);
    return sum;
  }, () => {
    let sum = 0;
    for (const at of places) sum += view.getFloat64(at + 8, true);
    return sum;
  }],
  "add to a nested i32": (memory, view, places) => [() => {
    for (const at of places) x.set(memory, at, x.get(memory, at) + 1);
  }, () => {
    for (const at of places) {
      view.setInt32(at + 24, view.getInt32(at + 24, true) + 1, true);
    }
  }],
  "set a u16": (memory, view, places) => [() => {
    for (const at of places) hits.set(memory, at, at & 0xffff);
  }, () => {
    for (const at of places) view.setUint16(at + 2, at & 0xffff, true);
  }],
};

/** One job in each kind of memory. */
export const fieldCases: Case[] = Object.entries(MEMORIES).map(
  ([where, makeMemory], i) => {
    const [job, makeRuns] = Object.entries(JOBS)[i];
    return {
      name: `${job} in ${where}`,
      size: 10_000,
      setup(count) {
        const wasm = new WebAssembly.Memory({ initial: 1 + (count >> 10) });
        const [memory, places] = makeMemory(wasm, count);
        const view = new DataView(wasm.buffer);
        for (const at of places) view.setFloat64(at + 8, at / 7, true);
        const [ours, byHand] = makeRuns(memory, view, places);
        const bytes = new Uint8Array(wasm.buffer);
        const initial = bytes.slice();
        return {
          ours,
          limits: { "DataView by hand": byHand },
          before: () => bytes.set(initial),
          answer: (result) => [result, bytes.slice()],
        };
      },
    };
  },
);
