import * as plinth from "@plinth/core";
import { cModule } from "../../memory/c_module.ts";
import {
  allocator,
  bytes,
  callback,
  choice,
  flag,
  instance,
  kind,
  like,
  limit,
  options,
  size,
} from "../arguments.ts";
import { ignored, value } from "./common.ts";

const memory = kind(1024, [
  -1,
  0.5,
  NaN,
  2 ** 53,
  "1",
  null,
  {},
  new Uint16Array(2),
]);

const blocks = new WeakMap();
const block = kind((self) => blocks.get(self), bytes("").bad());
const address = size((self) => blocks.get(self).byteOffset);
const allocatorCalls = {
  alloc: [size(8), size(8)],
  realloc: [block, size(9)],
  free: [block],
};
const addressCalls = {
  ...allocatorCalls,
  malloc: allocatorCalls.alloc,
  reallocAt: [address, size(9)],
  freeAt: [address],
  view: [address, size(2)],
  mallocCString: [like("ab")],
  readCString: [address],
};
const withBlock = (make) => () => {
  const made = make();
  blocks.set(made, made.alloc(4).fill(0));
  return made;
};

const point = () => new plinth.StructLayout({ x: "u8", y: "i16" });
const definition = [
  kind({ x: "u8" }, [1, null, {}, [], { x: 1 }, { x: "int" }, {
    x: ["u8", -1],
  }]),
  options({
    packed: kind(2, [0, 3, 16, NaN, "2", 2n, null, {}]),
    littleEndian: flag(false),
    pointerSize: kind(8, [2, NaN, "8", 8n, null]),
  }),
];

/** `ForeignHeap` needs WebAssembly, so without it the table has no good call. */
const hasWasm = typeof WebAssembly !== "undefined";
export const NOT_FOR_CALLERS = hasWasm ? [] : ["ForeignHeap"];

export const FUNCTIONS = {
  ...hasWasm && {
    "ForeignHeap": [options({
      memory: instance(() => new WebAssembly.Memory({ initial: 1 })),
      malloc: callback(() => 8),
      free: ignored,
      realloc: callback(() => 8),
    })],
  },
  "StructLayout": definition,
  "StructLayout.union": definition,
  "calloc": [allocator, size(2), size(3)],
  "Heap": [
    memory,
    options({ start: size(0), end: size(512), grow: flag(false) }),
  ],
  "StackAllocator": [memory, options({ start: size(0), end: size(512) })],
  "Arena": [options({ chunkSize: size(64), allocator })],
  "MemoryPool": [allocator],
  "TrackingAllocator": [
    allocator,
    options({ limit: limit(9), failAfter: limit(9) }),
  ],
  "reallocArray": [
    instance(() => plinth.defaultAllocator),
    instance(() => plinth.defaultAllocator.alloc(2)),
    size(2),
    size(3),
  ],
};

export const OBJECTS = {
  defaultAllocator: [withBlock(() => plinth.defaultAllocator), allocatorCalls],
  Heap: [withBlock(() => new plinth.Heap(new Uint8Array(1024))), addressCalls],
  StackAllocator: [
    withBlock(() => new plinth.StackAllocator(new Uint8Array(64))),
    { ...addressCalls, release: [size(0)] },
  ],
  ...hasWasm && {
    ForeignHeap: [
      withBlock(() => new plinth.ForeignHeap(cModule())),
      addressCalls,
    ],
  },
  StructLayout: [point, {
    offsetOf: [choice("y")],
    field: [choice("y")],
    read: [bytes("abcdef"), size(1)],
    write: [
      bytes("abcdef"),
      size(1),
      kind({ x: 1, y: 2 }, [1, null, {}, { x: 1 }, { x: 256, y: 2 }]),
    ],
  }],
  StructField: [() => point().field("y"), {
    get: [bytes("abcdef"), size(1)],
    set: [bytes("abcdef"), size(1), kind(-2, [0.5, 32768, "1", 1n, null, {}])],
  }],
  Arena: [withBlock(() => new plinth.Arena()), allocatorCalls],
  TrackingAllocator: [
    withBlock(() => new plinth.TrackingAllocator()),
    allocatorCalls,
  ],
  MemoryPool: [withBlock(() => new plinth.MemoryPool()), {
    ...allocatorCalls,
    setDestructor: [block, ignored],
    register: [value, ignored],
    transferTo: [instance(() => new plinth.MemoryPool())],
  }],
};
