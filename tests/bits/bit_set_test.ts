import { inspect, isDeepStrictEqual } from "node:util";
import { BitSet, EndOfDataError } from "@plinth/core/bits";
import { Heap } from "@plinth/core/memory";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inEveryMemory, needsWasm, randomInts, upTo } from "../support.ts";

const LENGTHS = [0, 1, 31, 32, 33, 64, 100, 4095, 4096, 4400, 70_001];
const ones = (count) => (1n << BigInt(count)) - 1n;
const listOf = (model) =>
  [...model.toString(2)].reverse().flatMap((digit, n) =>
    digit === "1" ? [n] : []
  );

/** A random set and its bigint, in its own words or in dirty ones from `heap`. */
function randomSet(next, length, heap) {
  const density = [1, 20, 500, 999][next(4)];
  const digits = upTo(length).map(() => +(next(1000) < density));
  const size = Math.ceil(length / 32) + 1;
  const block = heap?.alloc(4 * size).fill(255);
  const words = block
    ? new Uint32Array(block.buffer, block.byteOffset, size)
    : new Uint32Array(size).fill(-1);
  const set = heap || next(2)
    ? BitSet.wrap(words, length).clearRange(0, length)
    : new BitSet(length);
  digits.forEach((on, n) => on && set.set(n));
  return { set, model: BigInt(`0b0${digits.reverse().join("")}`), words };
}

function checkQueries(set, model, next) {
  const list = listOf(model);
  const seen = [];
  set.forEach((n) => seen.push(n));
  assertEquals(
    [set.toArray(), [...set], seen, set.count()].join("|"),
    [list, list, list, list.length].join("|"),
  );
  for (const n of [0, set.length, next(set.length), next(set.length)]) {
    assertEquals(set.nextSet(n), list.find((i) => i >= n) ?? -1);
    assertEquals(
      set.nextClear(n),
      listOf(model ^ ones(set.length)).find((i) => i >= n) ?? -1,
    );
    assertEquals(set.previousSet(n), list.findLast((i) => i <= n) ?? -1);
    assertEquals(set.rank(n), list.filter((i) => i < n).length);
    assertEquals(set.select(n), list[n] ?? -1);
    if (n < set.length) assertEquals(set.test(n), list.includes(n));
  }
}

function changes(set, a, other, b, next) {
  const { length } = set;
  const start = next(length + 1);
  const count = next(length - start + 1);
  const range = ones(count) << BigInt(start);
  assertEquals(set.testRange(start, count), (a & range) !== 0n);
  return [
    () => (set.setRange(start, count), a | range),
    () => (set.clearRange(start, count), a & ~range),
    () => (set.toggleRange(start, count), a ^ range),
    () => (set.keepRange(start, count), a & range),
    () => (set.and(other), a & b),
    () => (set.or(other), a | b),
    () => (set.xor(other), a ^ b),
    () => (set.andNot(other), a & ~b),
    () => (set.not(), a ^ ones(length)),
    () => (set.negate(), -a & ones(length)),
    () => (set.assign(other, count % 2 === 0),
      count % 2 === 0 ? a | b : a & ~b),
    () => (set.overwrite(other, new BitSet(length).setRange(start, count)),
      a & ~range | b & range),
    () => start === length ? a : (set.toggle(start), a ^ 1n << BigInt(start)),
    () => start === length ? a : (set.clear(start), a & ~(1n << BigInt(start))),
  ];
}

describe("BitSet", () => {
  for (const place of ["ordinary memory", "a heap"]) {
    it(`follows a bigint in ${place}, and leaves bits past its length alone`, () => {
      const next = randomInts();
      for (const length of LENGTHS) {
        const heap = place === "a heap" ? new Heap(1 << 18) : undefined;
        let { set, model, words } = randomSet(next, length, heap);
        for (let kind = 0; kind < 14; kind++) {
          const { set: other, model: b } = randomSet(
            next,
            next(2) ? length : next(length + 1),
            heap,
          );
          assertEquals(
            [
              set.countAnd(other),
              set.countOr(other),
              set.intersects(other),
              set.testAny(other),
              set.testAll(other),
              set.isSubsetOf(other),
            ],
            [
              listOf(model & b).length,
              listOf(model | b).length,
              (model & b) !== 0n,
              (model & b) !== 0n,
              (model & b) === b,
              (model & b) === model,
            ],
          );
          model = changes(set, model, other, b, next)[kind]();
          if (length < 10_000 || kind % 4 === 0) checkQueries(set, model, next);
          assert(
            set.equals(BitSet.from(listOf(model), length)) &&
              set.clone().equals(set),
          );
        }
        assertEquals(BitSet.wrap(words).nextClear(length), -1);
      }
    });
  }

  it("counts and combines any number of words, over several chunks", () => {
    const next = randomInts();
    const counts = [...upTo(40).map((n) => 128 + n), 8191, 8192, 16_424];
    for (const count of counts) {
      for (const word of [() => -1, () => next(65536) << 16 | next(65536)]) {
        const [x, y] = [0, 1].map(() =>
          Uint32Array.from({ length: count }, word)
        );
        const both = x.map((w, i) => w & y[i]);
        const total = both.reduce(
          (sum, w) => sum + w.toString(2).replaceAll("0", "").length,
          0,
        );
        const [a, b] = [BitSet.wrap(x), BitSet.wrap(y)];
        assertEquals([a.countAnd(b), a.and(b).count()], [total, total]);
        assertEquals(x, both);
      }
    }
  });

  it("holds bit 31 without a negative word", () => {
    const words = new Uint32Array(1);
    assertEquals([BitSet.wrap(words).set(31).count(), words[0]], [1, 2 ** 31]);
  });

  it("lists a full set, and combines a set with itself or an overlapping one", () => {
    const full = new BitSet(100_000).not();
    assertEquals(full.toArray(), upTo(100_000));
    assertEquals([full.and(full).count(), full.xor(full).count()], [
      100_000,
      0,
    ]);
    const words = Uint32Array.of(1, 2, 4, 8);
    BitSet.wrap(words.subarray(1)).or(BitSet.wrap(words.subarray(0, 3)));
    assertEquals([...words], [1, 3, 6, 12]);
  });

  it("resizes with clear new bits", () => {
    const set = new BitSet(70).not().resize(3).resize(40).resize(5000);
    assertEquals([
      set.toArray(),
      set.length,
      set.equals(BitSet.from([0, 1, 2])),
    ], [[0, 1, 2], 5000, false]);
    const wrapped = BitSet.wrap(Uint32Array.of(-1, -1), 2).resize(64);
    assertEquals(wrapped.count(), 2);
    assertThrows(() => wrapped.resize(65), RangeError, "0 to 64");
  });

  it("sees changes made during a walk, and survives other kernels running", () => {
    const set = BitSet.from([1, 5, 9, 9000], 20_000);
    const seen = [];
    for (const n of set) {
      seen.push(n);
      new BitSet(20_000).not().toArray();
      if (n === 5) set.clear(9).set(7).set(2);
    }
    assertEquals(seen, [1, 5, 7, 9000]);
  });

  it("visits what nextSet would, however the callback changes the set", () => {
    const WALKS = [
      (set, visit) => set.forEach(visit),
      (set, visit) => {
        for (const n of set) visit(n);
      },
    ];
    const byNextSet = (set, visit) => {
      for (let n = set.nextSet(); n >= 0; n = set.nextSet(n + 1)) visit(n);
    };
    const CHANGES = [
      (set, n) => set.clear(Math.max(set.nextSet(n + 1), 0)),
      (set, n) => set.set(set.nextClear(n)).set(0),
      (set, n) => set.toggleRange(n, 100),
      (set, n) => set.andNot(new BitSet(set.length).setRange(n, 5000)),
      (set, n) => set.resize(n + 1),
      (set) => set.resize(300_000).set(299_999),
    ];
    const trace = (walk, change, step) => {
      const set = BitSet.from(upTo(700).map((i) => 97 * i + 5), 80_000);
      const seen = [];
      walk(set, (n) => seen.push(n) === step && change(set, n));
      return seen;
    };
    // A batch covers 32,768 bits, so the first one ends with the 338th set bit.
    for (const step of [1, 2, 100, 337, 338, 339, 700]) {
      for (const change of CHANGES) {
        const expected = trace(byNextSet, change, step);
        for (const walk of WALKS) {
          assertEquals(trace(walk, change, step), expected);
        }
      }
    }
  });

  it("goes to and from bytes with bit 0 lowest, and drops bits past its length", () => {
    const next = randomInts();
    for (const length of [...upTo(70), 4400]) {
      const bytes = Uint8Array.from(upTo(length + 23 >> 3), () => next(256));
      const list = upTo(length).filter((n) => bytes[n >> 3] >> n % 8 & 1);
      const expected = new Uint8Array(Math.ceil(length / 8));
      for (const n of list) expected[n >> 3] += 2 ** (n % 8);
      for (const view of Object.values(inEveryMemory(bytes))) {
        const set = BitSet.fromBytes(view, length);
        view.fill(0);
        assertEquals([set.length, set.toBytes()], [length, expected]);
        assertEquals(set.resize(length + 40).toArray(), list);
      }
    }
    assertEquals(
      BitSet.fromBytes(Uint8Array.of(0, 0x80, 0)),
      BitSet.from([15], 24),
    );
    assertEquals(
      BitSet.wrap(Uint32Array.of(-1), 9).toBytes(),
      Uint8Array.of(255, 1),
    );
    for (const length of [17, 2 ** 32]) {
      assertThrows(
        () => BitSet.fromBytes(new Uint8Array(2), length),
        EndOfDataError,
        "hold 16",
      );
    }
  });

  it("is compared by its length and bits, and is an array in JSON", () => {
    const set = BitSet.from([1, 8], 9);
    assert(isDeepStrictEqual(set, BitSet.wrap(Uint32Array.of(0xff02), 9)));
    assert(!isDeepStrictEqual(set, BitSet.from([1, 7], 9)));
    assert(!isDeepStrictEqual(set, BitSet.from([1, 8], 10)));
    assertEquals(JSON.stringify({ set }), '{"set":[1,8]}');
  });

  it("has iterator helpers where a Set does", () => {
    const odd = (values) => values.filter?.((n) => n % 2).toArray();
    for (const name of ["values", Symbol.iterator]) {
      const bits = () => BitSet.from([1, 2, 5])[name]();
      assertEquals(odd(bits()), odd(new Set([1, 2, 5])[name]()));
      assertEquals([...bits()], [1, 2, 5]);
    }
  });

  it("throws, and changes nothing, for a bit that does not fit", () => {
    const set = BitSet.from([1], 8);
    const wide = BitSet.from([0, 8]);
    for (
      const call of [
        () => set.set(8),
        () => set.test(-1),
        () => set.setRange(4, 5),
        () => set.or(wide),
        () => set.xor(wide),
        () => set.testAny(wide),
        () => BitSet.from([8], 8),
        () => new BitSet(2 ** 32 + 1),
        () => BitSet.wrap(new Uint32Array(1), 33),
      ]
    ) {
      assertThrows(call, RangeError);
    }
    assertThrows(() => BitSet.wrap(new Int32Array(1)), TypeError);
    assertEquals(inspect(set), "BitSet(1) [ 1 ] of 8 bits");
  });

  it("never reads storage that is gone as empty", () => {
    const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
    const set = BitSet.wrap(new Uint32Array(buffer));
    buffer.resize(4);
    for (
      const call of [
        () => set.test(0),
        () => set.set(0),
        () => set.count(),
        () => [...set],
      ]
    ) assertThrows(call, TypeError, "detached");
  });

  it("copies nothing out of heap blocks", needsWasm, () => {
    const heap = new Heap(1 << 16);
    const [a, b] = [1, 3].map((byte) => {
      const block = heap.alloc(8192).fill(byte);
      return BitSet.wrap(new Uint32Array(block.buffer, block.byteOffset, 2048));
    });
    Uint32Array.prototype.set = () => assert(false, "words were copied");
    try {
      assertEquals([a.count(), a.countAnd(b), b.xor(a).count()], [
        8192,
        8192,
        8192,
      ]);
    } finally {
      delete Uint32Array.prototype.set;
    }
  });
});
