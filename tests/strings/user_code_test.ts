// A user's code can run in the middle of a call: a `toString`, a generator or a
// getter. It may overwrite an input, free it, or grow the memory under it.

import { ByteBuffer } from "@plinth/core/io";
import {
  ByteString,
  concat,
  decode,
  duplicate,
  formattedLength,
  fromCString,
  join,
  parseBigInt,
  scanInteger,
  snprintf,
  sprintf,
  StringBuilder,
} from "@plinth/core/strings";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  dirtyAllocator,
  dispose,
  growingHeap,
  needsWasm,
  utf8,
} from "../support.ts";

const PRINTERS = {
  sprintf,
  "ByteString.format": (...args) => `${ByteString.format(...args)}`,
  appendFormat: (...args) => `${new StringBuilder().appendFormat(...args)}`,
  "ByteBuffer.printf"(...args) {
    const buffer = new ByteBuffer();
    buffer.printf(...args);
    return `${buffer}`;
  },
  snprintf(...args) {
    const target = new Uint8Array(32);
    snprintf(target, ...args);
    return decode(fromCString(target));
  },
};

/** A value that prints as "x", and calls `effect` when it does. */
const printing = (effect) => ({ toString: () => (effect(), "x") });

/** Each gives the bytes of "name", and a function that invalidates them. */
const HAZARDS = {
  overwrites() {
    const name = utf8("name");
    return [name, () => name.fill(0)];
  },
  frees() {
    const name = ByteString.copy("name", { allocator: dirtyAllocator() });
    return [name, () => dispose(name)];
  },
  "grows the memory of"() {
    const { heap, memory } = growingHeap();
    return [duplicate("name", { allocator: heap }), () => memory.grow(1)];
  },
};

describe("a toString that", () => {
  for (const [name, hazard] of Object.entries(HAZARDS)) {
    it(
      `${name} another argument loses nothing`,
      name.startsWith("grows") ? needsWasm : {},
      () => {
        for (const [printer, print] of Object.entries(PRINTERS)) {
          const [bytes, effect] = hazard();
          assertEquals(
            print("%1$s %2$s %1$4.2s", bytes, printing(effect)),
            "name x   na",
            printer,
          );
        }
        const [bytes, effect] = hazard();
        const callable = Object.assign(() => {}, printing(effect));
        assertEquals(formattedLength("%s %s", callable, bytes), 6);
      },
    );
  }

  it("formats in turn runs once, and disturbs nothing", () => {
    let calls = 0;
    const nested = { toString: () => sprintf("%d:%02x:%.1f", ++calls, 2, 3) };
    assertEquals(sprintf("%d %s %03d", 7, nested, 8), "7 1:02:3.0 008");
  });

  it("grows the memory of snprintf's target still fills it", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const address = heap.malloc(4);
    snprintf(heap.view(address, 4), "%s", printing(() => memory.grow(1)));
    assertEquals([...heap.view(address, 2)], [0x78, 0]);
  });

  it("transfers snprintf's target is an error", () => {
    const target = new Uint8Array(4);
    const transfer = () =>
      structuredClone(target.buffer, { transfer: [target.buffer] });
    assertThrows(
      () => snprintf(target, "%s", printing(transfer)),
      TypeError,
      "detached",
    );
  });
});

describe("a generator of parts", () => {
  it("may reuse one buffer, even the separator's", () => {
    const scratch = utf8("--");
    function* parts() {
      for (let n = 0; n < 100; n++) yield scratch.fill(0x30 + n % 10);
    }
    const digits = [..."0123456789".repeat(10)].map((digit) => digit + digit);
    assertEquals(decode(join(parts(), scratch)), digits.join("--"));
    assertEquals(decode(concat(parts())), digits.join(""));
  });

  it("may grow the memory of earlier parts", needsWasm, () => {
    const { heap, memory } = growingHeap();
    function* parts() {
      for (const text of ["a", "", "b"]) {
        yield duplicate(text, { allocator: heap });
        memory.grow(1);
      }
    }
    assertEquals(decode(join(parts(), ",", { allocator: heap })), "a,,b");
  });
});

describe("a getter in the options that grows the input's memory", () => {
  it("gives the right result or an error, never a short one", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const input = () => duplicate("12", { allocator: heap });
    const growing = (key, value) =>
      Object.defineProperty({}, key, { get: () => (memory.grow(1), value) });
    for (const allocator of [undefined, heap]) {
      assertEquals(
        decode(concat([input(), "3"], growing("allocator", allocator))),
        "123",
      );
    }
    for (const read of [scanInteger, parseBigInt]) {
      assertThrows(
        () => read(input(), 10, growing("maxDigits", 9)),
        TypeError,
        "detached",
      );
    }
  });
});
