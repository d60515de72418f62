import { deepStrictEqual } from "node:assert";
import { Buffer } from "node:buffer";
import { inspect } from "node:util";
import { TrackingAllocator } from "@plinth/core/memory";
import {
  ByteString,
  duplicate,
  hashBytes,
  indexOf,
  StringBuilder,
  StringSlot,
  substring,
  trim,
} from "@plinth/core/strings";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  dirtyAllocator,
  dispose,
  failEachAllocation,
  growingHeap,
  holds,
  needsWasm,
  utf8,
} from "../support.ts";

describe("ByteString", () => {
  it("frees a copy or an adopted block exactly once, and a borrowed one never", () => {
    const allocator = new TrackingAllocator();
    const lent = allocator.alloc(1);
    const strings = [
      ByteString.copy("ab", { allocator }),
      ByteString.adopt(allocator.alloc(4), allocator),
      ByteString.borrow(lent),
    ];
    assertEquals(allocator.liveBytes, 7);
    [...strings, ...strings].forEach(dispose);
    assertEquals(allocator.liveBytes, 1);
  });

  it("throws on any use after disposal or release", () => {
    const allocator = new TrackingAllocator();
    const s = ByteString.copy("ab", { allocator });
    const block = s.release();
    dispose(s);
    allocator.free(block);
    for (
      const use of [
        () => s.length,
        () => s.hash,
        () => `${s}`,
        () => s.release(),
        () => indexOf(s, "a"),
      ]
    ) {
      assertThrows(use, TypeError, "disposed");
    }
    assertEquals(inspect(s), "ByteString (disposed)");
  });

  it("is a copy, hashes as hashBytes does, and formats", () => {
    const source = Buffer.from("ab");
    const s = ByteString.copy(source);
    source.fill(0);
    assertEquals([`${s}`, s.length, s.hash, inspect(s)], [
      "ab",
      2,
      hashBytes("ab"),
      'ByteString(2) "ab"',
    ]);
    assertEquals(
      ByteString.format("%s%d", Uint8Array.of(255), 1).bytes(),
      Uint8Array.of(255, 0x31),
    );
  });

  it("has an EMPTY that nothing ends", () => {
    dispose(ByteString.EMPTY);
    ByteString.EMPTY.release();
    assertEquals(ByteString.EMPTY.length, 0);
  });

  it("outlives the growth of its memory", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const allocator = new TrackingAllocator(heap);
    const strings = ["kept", ""].map((s) => ByteString.copy(s, { allocator }));
    memory.grow(1);
    assertEquals(strings.map(String), ["kept", ""]);
    strings.forEach(dispose);
    assertEquals(heap.stats().liveBlocks, 0);
  });

  it("never reads transferred memory as empty", () => {
    const bytes = new Uint8Array(4);
    const s = ByteString.borrow(bytes);
    structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
    assertThrows(() => s.length, TypeError, "detached");
  });
});

describe("StringSlot", () => {
  it("releases what it owns when that is replaced, and nothing else", () => {
    const allocator = new TrackingAllocator(dirtyAllocator());
    const slot = new StringSlot({ allocator });
    assertEquals([slot.value, slot.length], [undefined, 0]);
    const lent = ByteString.copy("lent", { allocator });
    slot.lend(lent);
    slot.cede(duplicate("block", { allocator }), allocator);
    assertEquals([`${slot.value}`, slot.length, allocator.liveBlocks], [
      "block",
      5,
      2,
    ]);
    slot.cede(lent);
    slot.cede(slot.value);
    assertEquals([`${slot.value}`, allocator.liveBlocks], ["lent", 1]);
    dispose(slot);
    allocator.assertNoLeaks();
    assertThrows(() => slot.value, TypeError, "disposed");
    assertThrows(() => slot.copy("a"), TypeError, "disposed");
  });

  it("takes a part of its own string", () => {
    failEachAllocation((allocator) => {
      const slot = new StringSlot({ allocator });
      slot.lend("before");
      try {
        slot.copy("  padded ");
        slot.lend(slot.value);
        slot.lend(trim(slot.value));
        assertThrows(() => slot.cede(slot.value), TypeError, "already owns");
        slot.copy(substring(slot.value, 0, 3));
        assertEquals(`${slot.value}`, "pad");
      } catch (error) {
        assert(["before", "padded"].includes(`${slot.value}`));
        throw error;
      } finally {
        dispose(slot);
      }
    });
  });
});

describe("StringBuilder", () => {
  const steps = fc.array(
    fc.tuple(
      fc.nat(5),
      fc.string({ unit: "binary", size: "medium" }),
      fc.nat(255),
    ),
  );

  function step(builder, model, [kind, s, n]) {
    const kept = n % (model.length + 1);
    return [
      () => (builder.append(s), [...model, ...utf8(s)]),
      () => (builder.appendByte(n), [...model, n]),
      () => (builder.appendFormat("%d%s", n, s), [...model, ...utf8(n + s)]),
      () => (builder.append(builder.bytes().subarray(kept)),
        [...model, ...model.slice(kept)]),
      () => (builder.truncate(kept), model.slice(0, kept)),
      () => (builder.reserve(n), model),
    ][kind]();
  }

  it("follows an array, and is whole after any failed allocation", () => {
    holds(
      fc.property(steps, (steps) => {
        failEachAllocation((allocator) => {
          const builder = new StringBuilder({ allocator, capacity: 1 });
          let model = [];
          try {
            for (const each of steps) model = step(builder, model, each);
            const built = builder.build();
            assertEquals([...built.bytes()], model);
            dispose(built);
            model = [];
          } finally {
            assertEquals([[...builder.bytes()], builder.length], [
              model,
              model.length,
            ]);
            dispose(builder);
          }
        });
      }),
      60,
    );
  });

  it("grows by doubling, and by less when memory is short", () => {
    const counted = new StringBuilder({
      allocator: new TrackingAllocator(undefined, { failAfter: 12 }),
    });
    for (let i = 0; i < 100_000; i++) counted.appendByte(1);
    const tight = new StringBuilder({
      allocator: new TrackingAllocator(undefined, { limit: 1000 }),
    });
    for (let i = 0; i < 1000; i++) tight.append("x");
    assertEquals([counted.length, tight.capacity], [100_000, 1000]);
  });

  it("works in a heap that grows, and in shared memory", needsWasm, () => {
    for (const limits of [{}, { maximum: 99, shared: true }]) {
      const { heap, memory } = growingHeap(limits);
      const builder = new StringBuilder({ allocator: heap }).append("é");
      for (let i = 0; i < 17; i++) builder.append(builder.bytes());
      memory.grow(1);
      assertEquals(builder.append("é").toString(), "é".repeat(2 ** 17 + 1));
    }
  });

  it("shows itself, and throws after disposal", () => {
    const builder = new StringBuilder().append("a\n");
    assertEquals(inspect(builder), 'StringBuilder(2) "a\\n"');
    assertThrows(() => builder.truncate(3), RangeError);
    assertThrows(() => builder.appendByte(256), RangeError);
    dispose(builder);
    for (const s of ["", "a", new Uint8Array(0)]) {
      assertThrows(() => builder.append(s), TypeError, "disposed");
    }
    assertEquals(inspect(builder), "StringBuilder (disposed)");
  });
});

describe("the string classes", () => {
  function slotOf(method, s, options) {
    const slot = new StringSlot(options);
    slot[method](s);
    return slot;
  }
  const owned = () => ({ allocator: new TrackingAllocator() });
  const MAKERS = {
    ByteString: [
      (s) => ByteString.borrow(Buffer.from(s)),
      (s) => ByteString.copy(s, owned()),
    ],
    StringBuilder: [
      (s) => new StringBuilder().append(s),
      (s) =>
        new StringBuilder({ ...owned(), capacity: 99 }).append("stale text")
          .truncate(0).append(s),
    ],
    StringSlot: [(s) => slotOf("lend", s), (s) => slotOf("copy", s, owned())],
  };
  for (const [name, [one, other]] of Object.entries(MAKERS)) {
    it(`compare and serialise a ${name} by its bytes alone`, () => {
      deepStrictEqual(one("né"), other("né"));
      assertNotEquals(one("né"), one("nè"));
      assertNotEquals(one(Uint8Array.of(0xfe)), one(Uint8Array.of(0xff)));
      assertEquals(JSON.stringify([one("né"), other("")]), '["né",""]');
      const ended = other("");
      dispose(ended);
      assertNotEquals(ended, other(""));
      assertEquals(inspect(ended), `${name} (disposed)`);
      assertThrows(() => JSON.stringify(ended), TypeError, "disposed");
    });
  }

  it("tell an empty slot from one that holds an empty string", () => {
    const slots = [new StringSlot(), slotOf("lend", "")];
    assertNotEquals(...slots);
    assertEquals(JSON.stringify(slots), '[null,""]');
    assertEquals(slots.map((slot) => inspect(slot)), [
      "StringSlot { <empty> }",
      'StringSlot { ByteString(0) "" }',
    ]);
  });

  it("free a replaced string after a polyfill has changed Symbol.dispose", () => {
    const options = owned();
    const slot = slotOf("copy", "first", options);
    const real = Symbol;
    const late = Symbol("late");
    globalThis.Symbol = Object.create(real, { dispose: { value: late } });
    try {
      slot.copy("second");
    } finally {
      globalThis.Symbol = real;
    }
    assertEquals(options.allocator.liveBytes, 6);
  });
});
