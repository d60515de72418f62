import { AvlMap, BytesMap, HashMap } from "@plinth/core/collections";
import { type BytesLike, decode } from "@plinth/core/strings";
import { HashMap as ThingMap } from "@thi.ng/associative";
import { AVLTree } from "avl";
import { OrderedMap } from "js-sdsl";
import sortedBtree from "sorted-btree";
import { type Corpus, textOf } from "../corpora.ts";
import type { Case, Family } from "../family.ts";
import { random, shuffled } from "../inputs.ts";

// A CommonJS package, whose class some loaders put one level down.
const BTree = sortedBtree.default ?? sortedBtree;

const WORD = /[\p{L}\p{N}]+/gu;
const LINE = /[^\r\n]+/g;

/** The matches in the first half million characters of a text. */
function piecesOf(corpus: Corpus, pattern: RegExp): string[] {
  return textOf(corpus).slice(0, 500_000).match(pattern)!;
}

function integers(size: number): number[] {
  const next = random();
  return Array.from({ length: size }, () => next() | 0);
}

/** `size` draws from 400 capitalised words and phrases of `min` to `max` letters. */
function names(size: number, min: number, max: number): string[] {
  const phrases = piecesOf("English", /[A-Z][a-z]+( [A-Z][a-z]+)*/g);
  const fitting = [...new Set(phrases)]
    .filter(({ length }) => length >= min && length <= max);
  const chosen = shuffled(fitting).slice(0, 400);
  const next = random();
  return Array.from({ length: size }, () => chosen[next() % chosen.length]);
}

/** Counts the lines of a buffer. Both sides know where each one ends. */
function countSlices(name: string, keysOf: (size: number) => string[]): Case {
  return {
    name: `BytesMap, counting ${name}`,
    setup(size) {
      const keys = keysOf(size);
      const encoder = new TextEncoder();
      const bytes = encoder.encode(keys.join("\n"));
      const endsBy = (length: (key: string) => number) => {
        let end = -1;
        return Int32Array.from(keys, (key) => end += length(key) + 1);
      };
      const byteEnds = endsBy((key) => encoder.encode(key).length);
      const textEnds = endsBy((key) => key.length);
      const increment = (count = 0) => count + 1;
      return {
        ours() {
          const counts = new BytesMap<number>();
          for (let i = 0, start = 0; i < byteEnds.length; i++) {
            counts.updateSlice(bytes, start, byteEnds[i], increment);
            start = byteEnds[i] + 1;
          }
          return counts;
        },
        peers: {
          "decode + Map"() {
            // A counter object saves the second look-up of `set`.
            const counts = new Map<string, { count: number }>();
            const text = new TextDecoder().decode(bytes);
            for (let i = 0, start = 0; i < textEnds.length; i++) {
              const key = text.slice(start, textEnds[i]);
              const counter = counts.get(key);
              if (counter === undefined) counts.set(key, { count: 1 });
              else counter.count++;
              start = textEnds[i] + 1;
            }
            return counts;
          },
        },
        answer: (counts) =>
          [...counts as Map<BytesLike, number | { count: number }>]
            .map(([key, n]) => [decode(key), Object(n).count ?? n]).join(),
      };
    },
  };
}

const bytesMapCases = [
  {
    ...countSlices("400 names of 3 to 25 bytes", (n) => names(n, 3, 25)),
    size: 100_000,
  },
  countSlices("English words", () => piecesOf("English", WORD)),
  countSlices("Russian words", () => piecesOf("Russian", WORD)),
  countSlices("lines of a book", () => piecesOf("English", LINE)),
];

interface Store<K> {
  set(key: K, value: number): unknown;
  get(key: K): number | undefined;
  delete(key: K): unknown;
}

/** Sets each key, then gets each of `probes`. */
function fillAndRead<K>(map: Store<K>, keys: K[], probes: K[]): number {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  let sum = 0;
  for (let i = 0; i < probes.length; i++) sum += map.get(probes[i])!;
  return sum;
}

function againstMap(name: string, keysOf: () => unknown[], maps = 1): Case {
  return {
    name: `HashMap, ${name}`,
    setup() {
      const keys = keysOf();
      const probes = shuffled(keys);
      const each = (make: () => Store<unknown>) => () => {
        let sum = 0;
        for (let i = 0; i < maps; i++) sum += fillAndRead(make(), keys, probes);
        return sum;
      };
      return {
        ours: each(() => new HashMap()),
        peers: { Map: each(() => new Map()) },
      };
    },
  };
}

type Point = [number, number];
const hashPoint = (point: Point) => Math.imul(point[0], 0x9e3779b1) ^ point[1];
const samePoint = (a: Point, b: Point) => a[0] === b[0] && a[1] === b[1];

const hashMapCases: Case[] = [
  {
    name: "HashMap, 50,000 pairs as keys",
    size: 50_000,
    setup(size) {
      const next = random();
      const point = (): Point => [next() % 100_000, next() % 100_000];
      const keys = Array.from({ length: size }, point);
      const probes = shuffled(keys).map((key): Point => [...key]);
      const run = (map: Store<Point>) => fillAndRead(map, keys, probes);
      return {
        ours: () =>
          run(new HashMap([], { hash: hashPoint, equals: samePoint })),
        peers: {
          "@thi.ng/associative": () =>
            run(new ThingMap(null, { hash: hashPoint, equiv: samePoint })),
        },
      };
    },
  },
  againstMap("500,000 integer keys", () => integers(500_000)),
  againstMap(
    "100,000 mixed keys",
    () => integers(100_000).map((n, i) => [n, `${n}`, n / 7, { n }][i % 4]),
  ),
  againstMap("1,000 maps of 100 integer keys", () => integers(100), 1000),
  againstMap("English words", () => piecesOf("English", WORD)),
];

const subtract = (a: number, b: number) => a - b;
const byCodeUnits = (a: string, b: string) => a === b ? 0 : a < b ? -1 : 1;

function byBytes(a: Uint8Array, b: Uint8Array): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

const encoded = (keys: string[]) =>
  keys.map((key) => new TextEncoder().encode(key));
const distinctWords = () => [...new Set(piecesOf("English", WORD))];

/** Sets each key, gets each in another order, and deletes each. */
function ordered<K>(
  name: string,
  keysOf: (size: number) => K[],
  compare: (a: K, b: K) => number,
): Case {
  return {
    name: `AvlMap, ${name}`,
    setup(size) {
      const keys = keysOf(size);
      const probes = shuffled(keys);
      const run = (map: Store<K>) => {
        const sum = fillAndRead(map, keys, probes);
        for (let i = 0; i < keys.length; i++) map.delete(keys[i]);
        return sum;
      };
      return {
        ours: () => run(new AvlMap()),
        peers: {
          "sorted-btree": () => run(new BTree(undefined, compare)),
          "avl"() {
            const tree = new AVLTree<K, number>(compare, true);
            return run({
              set: (key, value) => tree.insert(key, value),
              get: (key) => tree.find(key)?.data,
              delete: (key) => tree.remove(key),
            });
          },
          "js-sdsl"() {
            const map = new OrderedMap<K, number>([], compare);
            return run({
              set: (key, value) => map.setElement(key, value),
              get: (key) => map.getElementByKey(key),
              delete: (key) => map.eraseElementByKey(key),
            });
          },
        },
      };
    },
  };
}

/** Sums the values of the middle half of the keys. */
const halfRange: Case = {
  name: "AvlMap, a range of 50,000 numbers",
  setup() {
    const entries = integers(100_000).map((
      n,
    ): [number, number] => [n, n & 255]);
    const [ours, btree] = [new AvlMap(entries), new BTree(entries, subtract)];
    const [from, to] = [-(2 ** 30), 2 ** 30];
    return {
      ours() {
        let sum = 0;
        for (const entry of ours.range(from, to)) sum += entry[1];
        return sum;
      },
      peers: {
        "sorted-btree"() {
          let sum = 0;
          btree.forRange(from, to, true, (_, value) => void (sum += value));
          return sum;
        },
      },
    };
  },
};

const orderedMapCases: Case[] = [
  { ...ordered("30,000 random numbers", integers, subtract), size: 30_000 },
  ordered("the distinct words of a book", distinctWords, byCodeUnits),
  ordered(
    "20,000 byte keys with a common prefix",
    () => encoded(integers(20_000).map((n) => `session/${n >>> 0}`)),
    byBytes,
  ),
  halfRange,
];

export const families: Family[] = [
  { id: "bytes", title: "BytesMap, counting slices", cases: bytesMapCases },
  { id: "hash", title: "HashMap", cases: hashMapCases },
  { id: "ordered", title: "AvlMap", cases: orderedMapCases },
];
