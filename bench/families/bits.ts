import { BitSet, u16, u32, u8 } from "@plinth/core/bits";
import { Heap } from "@plinth/core/memory";
import { duplicate } from "@plinth/core/strings";
import { TypedFastBitSet } from "typedfastbitset";
import { noise, random } from "../inputs.ts";
import type { Case, Contest, Family } from "../family.ts";

const BITS = 1 << 22;

interface Pair {
  a: BitSet;
  b: BitSet;
  x: TypedFastBitSet;
  y: TypedFastBitSet;
}

/** Two half-full sets, for each side. */
function pair(length: number, inHeap: boolean): Pair {
  const bytes = noise(length / 4);
  const block = inHeap
    ? duplicate(bytes, { allocator: new Heap(bytes.length + 64) })
    : bytes;
  const half = (i: number) =>
    new Uint32Array(
      block.buffer,
      block.byteOffset + i * length / 8,
      length / 32,
    );
  const [a, b] = [0, 1].map((i) =>
    BitSet.wrap(inHeap ? half(i) : half(i).slice())
  );
  const [x, y] = [0, 1].map((i) => TypedFastBitSet.fromWords(half(i).slice()));
  return { a, b, x, y };
}

/** An operation on whole sets. */
function whole(
  name: string,
  inHeap: boolean,
  contest: (sets: Pair) => Contest,
): Case {
  return {
    name: `BitSet ${name}, 2^22 bits${inHeap ? " in a Heap" : ""}`,
    size: BITS,
    setup: (size) => contest(pair(size, inHeap)),
  };
}

const count = whole("count", false, ({ a, x }) => ({
  ours: () => a.count(),
  peers: { typedfastbitset: () => x.size() },
}));

const and = whole("and", false, ({ a, b, x, y }) => ({
  ours: () => a.and(b),
  peers: { typedfastbitset: () => x.intersection(y) },
  answer: (set) =>
    set instanceof BitSet ? set.toBytes() : new Uint8Array(x.words.buffer),
}));

const countAnd = whole("countAnd", true, ({ a, b, x, y }) => ({
  ours: () => a.countAnd(b),
  peers: { typedfastbitset: () => x.intersection_size(y) },
}));

function checkedToggle(w: number, n: number): number {
  if (w >>> 0 !== w || (n & 31) !== n) throw new RangeError("out of range");
  return (w ^ 1 << n) >>> 0;
}

const forOf: Case = {
  name: "BitSet for…of, 10% of 2^20 bits",
  setup() {
    const next = random();
    const indices = Array.from({ length: 110_000 }, () => next() >>> 12);
    const ours = BitSet.from(indices, 1 << 20);
    const theirs = new TypedFastBitSet(indices);
    return {
      ours() {
        let sum = 0;
        for (const n of ours) sum = sum + n | 0;
        return sum;
      },
      peers: {
        typedfastbitset() {
          let sum = 0;
          for (const n of theirs) sum = sum + n | 0;
          return sum;
        },
      },
    };
  },
};

const small: Case = {
  name: "BitSet clone, and, count, 5,000 sets of 256 bits",
  setup() {
    const { a, b, x, y } = pair(256, false);
    return {
      ours() {
        let sum = 0;
        for (let i = 0; i < 5000; i++) sum += a.clone().and(b).count();
        return sum;
      },
      peers: {
        typedfastbitset() {
          let sum = 0;
          for (let i = 0; i < 5000; i++) {
            sum += x.clone().intersection(y).size();
          }
          return sum;
        },
      },
    };
  },
};

const sieve: Case = {
  name: "BitSet test and set, primes below 300,000",
  setup() {
    const end = 300_000;
    return {
      ours() {
        const composite = new BitSet(end);
        let primes = 0;
        for (let n = 2; n < end; n++) {
          if (composite.test(n)) continue;
          primes++;
          for (let m = 2 * n; m < end; m += n) composite.set(m);
        }
        return primes;
      },
      peers: {
        typedfastbitset() {
          const composite = new TypedFastBitSet();
          composite.resize(end);
          let primes = 0;
          for (let n = 2; n < end; n++) {
            if (composite.has(n)) continue;
            primes++;
            for (let m = 2 * n; m < end; m += n) composite.add(m);
          }
          return primes;
        },
      },
    };
  },
};

const toggle: Case = {
  name: "u32.toggle, a million calls",
  size: 1_000_000,
  setup(size) {
    const places = noise(size).map((n) => n & 31);
    // All three widths run first, so that the shared code has seen each.
    for (const word of [u8, u16, u32]) {
      for (const n of places) word.toggle(n, n & 7);
    }
    return {
      ours() {
        let w = 0;
        for (let i = 0; i < places.length; i++) w = u32.toggle(w, places[i]);
        return w;
      },
      limits: {
        "checked by hand"() {
          let w = 0;
          for (let i = 0; i < places.length; i++) {
            w = checkedToggle(w, places[i]);
          }
          return w;
        },
      },
    };
  },
};

export const families: Family[] = [
  {
    id: "set",
    title: "BitSet",
    cases: [count, and, countAnd, forOf, small, sieve],
  },
  { id: "word", title: "u32, one bit at a time", cases: [toggle] },
];
