import { AvlMap, BytesMap, HashMap } from "@plinth/core/collections";
import { type BytesLike, decode, Tokenizer } from "@plinth/core/strings";
import { HashMap as ThingMap } from "@thi.ng/associative";
import { AVLTree } from "avl";
import { OrderedMap } from "js-sdsl";
import {
  ENGLISH,
  type Language,
  prose,
  random,
  RUSSIAN,
  shuffled,
} from "../inputs.ts";
import type { Case, Family } from "../family.ts";
import sortedBtree from "sorted-btree";

const MILLION = 1_000_000;

// A CommonJS package, whose class some loaders put one level down.
const BTree = sortedBtree.default ?? sortedBtree;

function integers(size: number): number[] {
  const next = random();
  return Array.from({ length: size }, () => next() | 0);
}

interface Store<K> {
  set(key: K, value: number): unknown;
  get(key: K): number | undefined;
}

/** Sets each key, then gets each in another order. */
function fillAndRead<K>(map: Store<K>, keys: K[], probes: K[]): number {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  let sum = 0;
  for (let i = 0; i < probes.length; i++) sum += map.get(probes[i])!;
  return sum;
}

function againstMap(
  name: string,
  make: (size: number) => unknown[],
): Case {
  return {
    name,
    size: MILLION,
    setup(size) {
      const keys = make(size);
      const probes = shuffled(keys);
      return {
        ours: () => fillAndRead(new HashMap<unknown, number>(), keys, probes),
        peers: { Map: () => fillAndRead(new Map(), keys, probes) },
      };
    },
  };
}

function wordCount(
  name: string,
  language: Language,
): Case {
  return {
    name,
    size: MILLION,
    setup(size) {
      const text = prose(size, language);
      const increment = (count = 0) => count + 1;
      return {
        ours() {
          const counts = new BytesMap<number>();
          const tokens = new Tokenizer(text, [" ", ".", "\n"], {
            skipEmpty: true,
          });
          while (tokens.advance()) {
            counts.updateSlice(text, tokens.start, tokens.end, increment);
          }
          return counts;
        },
        peers: {
          "decode + Map"() {
            const counts = new Map<string, number>();
            const decoded = new TextDecoder().decode(text);
            for (let start = 0, end = 0; end < decoded.length; end++) {
              const code = decoded.charCodeAt(end);
              if (code !== 0x20 && code !== 0x2e && code !== 0x0a) continue;
              if (end > start) {
                const word = decoded.slice(start, end);
                counts.set(word, (counts.get(word) ?? 0) + 1);
              }
              start = end + 1;
            }
            return counts;
          },
          "decode + match + Map"() {
            const counts = new Map<string, number>();
            for (
              const word of new TextDecoder().decode(text).match(/[^ .\n]+/g)!
            ) {
              counts.set(word, (counts.get(word) ?? 0) + 1);
            }
            return counts;
          },
        },
        answer: (counts) =>
          [...counts as Map<BytesLike, number>].map((
            [word, n],
          ) => [decode(word), n]),
      };
    },
  };
}

type Point = [number, number];
const hashPoint = (point: Point) => Math.imul(point[0], 0x9e3779b1) ^ point[1];
const samePoint = (a: Point, b: Point) => a[0] === b[0] && a[1] === b[1];

const cases: Case[] = [
  wordCount("Word count with BytesMap, a million tokens", ENGLISH),
  wordCount("Word count with BytesMap, Russian", RUSSIAN),
  againstMap("HashMap, a million integer keys", integers),
  againstMap(
    "HashMap, a million string keys",
    (size) => integers(size).map((n) => `id:${(n >>> 0).toString(36)}`),
  ),
  {
    name: "HashMap, a million tuple keys",
    size: MILLION,
    setup(size) {
      const next = random();
      const keys = Array.from(
        { length: size },
        (): Point => [next() % 100_000, next() % 100_000],
      );
      const probes = shuffled(keys).map((key): Point => [...key]);
      return {
        ours: () =>
          fillAndRead(
            new HashMap<Point, number>([], {
              hash: hashPoint,
              equals: samePoint,
            }),
            keys,
            probes,
          ),
        peers: {
          "@thi.ng/associative": () =>
            fillAndRead(
              new ThingMap<Point, number>(null, {
                hash: hashPoint,
                equiv: samePoint,
              }),
              keys,
              probes,
            ),
        },
      };
    },
  },
  againstMap(
    "HashMap, a million mixed keys",
    (size) => integers(size).map((n, i) => [n, `${n}`, n / 7, { n }][i % 4]),
  ),
  {
    name: "HashMap, 10,000 maps of 100 integer keys",
    size: 10_000,
    setup(size) {
      const keys = integers(100);
      const probes = shuffled(keys);
      const each = (make: () => Store<number>) => () => {
        let sum = 0;
        for (let i = 0; i < size; i++) sum += fillAndRead(make(), keys, probes);
        return sum;
      };
      return {
        ours: each(() => new HashMap()),
        peers: { Map: each(() => new Map()) },
      };
    },
  },
  {
    name: "AvlMap insert, get, delete, a million numbers",
    size: MILLION,
    setup(size) {
      const keys = integers(size);
      const probes = shuffled(keys);
      const subtract = (a: number, b: number) => a - b;
      const run = (map: Store<number> & { delete(key: number): unknown }) => {
        const sum = fillAndRead(map, keys, probes);
        for (let i = 0; i < keys.length; i++) map.delete(keys[i]);
        return sum;
      };
      return {
        ours: () => run(new AvlMap()),
        peers: {
          "sorted-btree": () => run(new BTree(undefined, subtract)),
          "avl"() {
            const tree = new AVLTree<number, number>(subtract, true);
            return run({
              set: (k, v) => tree.insert(k, v),
              get: (k) => tree.find(k)?.data,
              delete: (k) => tree.remove(k),
            });
          },
          "js-sdsl"() {
            const map = new OrderedMap<number, number>([], subtract);
            return run({
              set: (k, v) => map.setElement(k, v),
              get: (k) => map.getElementByKey(k),
              delete: (k) => map.eraseElementByKey(k),
            });
          },
        },
      };
    },
  },
  {
    name: "AvlMap range scan, a million numbers",
    size: MILLION,
    setup(size) {
      const entries = integers(size).map((
        key,
      ): [number, number] => [key, key & 255]);
      const [ours, theirs] = [
        new AvlMap(entries),
        new BTree(entries, (a: number, b: number) => a - b),
      ] as const;
      return {
        ours() {
          let sum = 0;
          for (const entry of ours.range(-(2 ** 30), 2 ** 30)) sum += entry[1];
          return sum;
        },
        peers: {
          "sorted-btree"() {
            let sum = 0;
            theirs.forRange(
              -(2 ** 30),
              2 ** 30,
              true,
              (_: number, value: number) => void (sum += value),
            );
            return sum;
          },
        },
      };
    },
  },
];

export const families: Family[] = [{ id: "all", title: "Maps", cases }];
