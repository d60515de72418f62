// A buffer in a WebAssembly memory, which grows whenever other code gets to run.

import { ByteBuffer } from "@plinth/core/io";
import { Heap } from "@plinth/core/memory";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { dispose, growingHeap, holds, needsWasm, utf8 } from "../support.ts";

/** Each gives a result to compare. `place` puts bytes in the buffer's memory. */
const STEPS = [
  (buffer, n) =>
    buffer.writeUint32(n).writeVarint(n << 9).writeBigZigzag(-5n).length,
  (buffer, n) => buffer.writeString("é\n".repeat(n)),
  (buffer, n, place) => buffer.writeBytes(place("x".repeat(n))).length,
  (buffer, n, place) => buffer.writeSync(place("y".repeat(n))),
  (buffer, n, place) => buffer.appendItems(place("z".repeat(n)), 3),
  (buffer, n, place) => buffer.writeBytes(place(buffer).subarray(0, n)).length,
  (buffer, n, place, grow) =>
    buffer.printf("%s%s", place("name"), { toString: () => (grow(), `${n}`) }),
  (buffer, n) => buffer.position > 1 && buffer.copyBack(2, n).length,
  (buffer, n) => buffer.position = n % (buffer.length + 1),
  (buffer) => buffer.remaining >= 2 && buffer.readUint16(),
  (buffer) => buffer.eof || buffer.readLine(),
  (buffer, n) => [...buffer.readBytes(Math.min(n, buffer.remaining))],
  (buffer, n) => buffer.shift(n - 50),
  (buffer, n) => [...buffer.pop(n)],
  (buffer) => [...buffer.terminate()],
  (buffer) => buffer.shrink(),
  (buffer) => buffer.flush(),
  (buffer) => JSON.stringify(buffer),
];

/** What a buffer gives, holds and flushes over `steps`. */
function trace(steps, threshold, { allocator, grow, place }) {
  const buffer = ByteBuffer.wrap(place("wrapped"), {
    allocator,
    copy: "onWrite",
  });
  const results = [];
  function writeSync(bytes) {
    const sent = [...bytes];
    results.push(sent);
    grow();
    return sent.length;
  }
  if (threshold) {
    buffer.enableFlushing({ target: { writeSync }, threshold, blockSize: 40 });
  }
  for (const [step, n] of steps) {
    grow();
    results.push(STEPS[step](buffer, n, place, grow));
  }
  results.push([...buffer.bytes()], buffer.position);
  grow();
  dispose(buffer);
  return results;
}

const PLAIN = {
  grow() {},
  place: (s) => typeof s === "string" ? utf8(s) : s.bytes().slice(),
};

/** A heap whose memory grows before each call into it, and whose blocks always move. */
function restless({ heap, memory }) {
  const grow = () => void memory.grow(0);
  const allocator = {
    alloc: (size) => (grow(), heap.alloc(size)),
    realloc(block, size) {
      const old = block.slice(0, size);
      heap.free(block.fill(0xee));
      const moved = allocator.alloc(size);
      return moved.set(old), moved;
    },
    free: (block) => (heap.free(block), grow()),
  };
  function place(s) {
    if (typeof s !== "string") {
      return new Uint8Array(memory.buffer, s.bytes().byteOffset, s.length);
    }
    const block = heap.alloc(s.length);
    return block.set(utf8(s)), block;
  }
  return { allocator, grow, place };
}

describe("ByteBuffer in a memory that grows", () => {
  const MEMORIES = { ordinary: {}, shared: { shared: true, maximum: 4 } };
  for (const [kind, limits] of Object.entries(MEMORIES)) {
    it(
      `acts as a plain buffer does, if the memory is ${kind}`,
      needsWasm,
      () => {
        holds(
          fc.property(
            fc.array(fc.tuple(fc.nat(STEPS.length - 1), fc.nat(100)), {
              maxLength: 40,
              size: "max",
            }),
            fc.constantFrom(0, 100),
            (steps, threshold) =>
              assertEquals(
                trace(steps, threshold, restless(growingHeap(limits))),
                trace(steps, threshold, PLAIN),
              ),
          ),
          100,
        );
      },
    );

    it(
      `writes a new view of itself, if the memory is ${kind}`,
      needsWasm,
      () => {
        const { heap, memory } = growingHeap(limits);
        const { allocator } = restless({ heap, memory });
        const buffer = new ByteBuffer({ allocator, capacity: 32 });
        const { byteOffset } = buffer.writeBytes("ab".repeat(16)).bytes();
        memory.grow(1);
        buffer.writeBytes(new Uint8Array(memory.buffer, byteOffset, 32));
        assertEquals(buffer.toString(), "ab".repeat(32));
      },
    );
  }
});

describe("a short varint", () => {
  it("is written just after the memory has grown", needsWasm, () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const buffer = new ByteBuffer({
      allocator: new Heap(memory),
      capacity: 64,
    });
    memory.grow(1);
    assertEquals(buffer.writeVarint(300).bytes(), Uint8Array.of(0xac, 0x02));
  });
});
