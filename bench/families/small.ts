// What a container costs a program that makes one for each record. `Array` and
// `Map` are its limits: they do less, and show how low the cost could go.

import {
  ArrayList,
  AvlMap,
  BytesMap,
  HashMap,
  LinkedList,
} from "@plinth/core/collections";
import { toBytes } from "@plinth/core/strings";
import type { Case, Family } from "../family.ts";

const CONTAINERS = 2000;
const NAMES = ["id", "name", "created", "owner", "content-type"];

/** Makes many containers, and keeps each for a while so that no engine can skip it. */
function makeMany<C>(make: () => C): () => C[] {
  return () => {
    const latest: C[] = [];
    for (let i = 0; i < CONTAINERS; i++) latest[i & 15] = make();
    return latest;
  };
}

function pushAll<L extends { push(name: string): unknown }>(
  list: L,
  names: string[],
): L {
  for (let i = 0; i < names.length; i++) list.push(names[i]);
  return list;
}

function setAll<K, M extends { set(key: K, value: number): unknown }>(
  map: M,
  keys: K[],
): M {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  return map;
}

function list(
  kind: string,
  names: string[],
  make: () => Iterable<string>,
): Case {
  return {
    name: `${kind} of ${names.length}`,
    setup: () => ({
      ours: makeMany(make),
      limits: { Array: makeMany(() => pushAll([] as string[], names)) },
      answer: (lists) => (lists as Iterable<string>[]).map((each) => [...each]),
    }),
  };
}

function map(kind: string, names: string[], make: () => object): Case {
  return {
    name: `${kind} of ${names.length}`,
    setup: () => ({
      ours: makeMany(make),
      limits: { Map: makeMany(() => setAll(new Map<string, number>(), names)) },
      answer: (maps) =>
        (maps as Map<string, number>[]).map((each) => [
          each.size,
          names.map((name) => each.get(name)),
        ]),
    }),
  };
}

const KEYS = NAMES.map((name) => toBytes(name));

export const families: Family[] = [{
  id: "containers",
  title: "Making an empty or small container",
  cases: [
    list("ArrayList", [], () => new ArrayList<string>()),
    list("LinkedList", NAMES, () => pushAll(new LinkedList<string>(), NAMES)),
    map("AvlMap", [], () => new AvlMap<string, number>()),
    map("HashMap", NAMES, () => setAll(new HashMap<string, number>(), NAMES)),
    map("BytesMap", NAMES, () => setAll(new BytesMap<number>(), KEYS)),
  ],
}];
