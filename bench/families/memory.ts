import type { Family } from "../family.ts";
import { heapCases } from "./memory/heap.ts";
import { fieldCases } from "./memory/struct_field.ts";
import { structCases } from "./memory/struct_layout.ts";

export const families: Family[] = [
  { id: "heap", title: "Heap, allocating and freeing", cases: heapCases },
  { id: "struct", title: "StructLayout, read and write", cases: structCases },
  { id: "field", title: "StructLayout, one field", cases: fieldCases },
];
