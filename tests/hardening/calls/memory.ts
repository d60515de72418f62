import * as plinth from "@plinth/core";
import {
  allocator,
  bytes,
  flag,
  instance,
  kind,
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
};
const withBlock = (make) => () => {
  const made = make();
  blocks.set(made, made.alloc(4));
  return made;
};

export const FUNCTIONS = {
  "calloc": [allocator, size(2), size(3)],
  "Heap": [
    memory,
    options({ start: size(0), end: size(512), grow: flag(false) }),
  ],
  "StackAllocator": [memory],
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
