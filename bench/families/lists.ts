import { ArrayList, LinkedList, Tree } from "@plinth/core/collections";
import { Deque, LinkList } from "js-sdsl";
import SymbolTree from "symbol-tree";
import { Yallist } from "yallist";
import { textOf } from "../corpora.ts";
import type { Case, Family } from "../family.ts";
import { random } from "../inputs.ts";

function values(size: number): number[] {
  const next = random();
  return Array.from({ length: size }, () => next() >>> 2);
}

/**
 * The same values in each kind of list. They are filled in turns: one that is
 * built first lands in the holes of the engine's heap, and is slower to walk.
 */
function filledLists(size: number) {
  const items = values(size);
  const ours = new LinkedList<number>();
  const sdsl = new LinkList<number>();
  const yallist = new Yallist<number>();
  for (let at = 0; at < size; at += 10_000) {
    const batch = items.slice(at, at + 10_000);
    for (const value of batch) ours.push(value);
    for (const value of batch) sdsl.pushBack(value);
    for (const value of batch) yallist.push(value);
  }
  return { ours, sdsl, yallist };
}

const subtract = (a: number, b: number) => a - b;
const listed = (list: unknown) => [...list as Iterable<number>];

/** What `insertSorted` replaces: a binary search and `splice`. */
function spliceSorted(array: number[], item: number): void {
  let low = 0;
  for (let high = array.length; low < high;) {
    const middle = low + high >>> 1;
    if (subtract(array[middle], item) <= 0) low = middle + 1;
    else high = middle;
  }
  array.splice(low, 0, item);
}

const listCases: Case[] = [
  {
    name: "ArrayList as a queue of 50,000 values",
    size: 500_000,
    setup(size) {
      const items = values(size);
      return {
        ours() {
          const queue = new ArrayList<number>();
          let sum = 0;
          for (const item of items) {
            if (queue.push(item) > 50_000) sum ^= queue.shift()!;
          }
          return sum;
        },
        peers: {
          "js-sdsl"() {
            const queue = new Deque<number>();
            let sum = 0;
            for (const item of items) {
              if (queue.pushBack(item) > 50_000) sum ^= queue.popFront()!;
            }
            return sum;
          },
        },
      };
    },
  },
  {
    name: "ArrayList insertSorted, 20,000 numbers",
    setup() {
      const items = values(20_000);
      return {
        ours() {
          const list = new ArrayList<number>([], { compare: subtract });
          for (const item of items) list.insertSorted(item);
          return list;
        },
        peers: {
          Array() {
            const array: number[] = [];
            for (const item of items) spliceSorted(array, item);
            return array;
          },
        },
        answer: listed,
      };
    },
  },
  {
    name: "LinkedList for…of, 200,000 values",
    size: 200_000,
    setup(size) {
      const { ours, sdsl, yallist } = filledLists(size);
      const sumOf = (list: Iterable<number>) => () => {
        let sum = 0;
        for (const value of list) sum ^= value;
        return sum;
      };
      return {
        ours: sumOf(ours),
        peers: {
          "js-sdsl": sumOf(sdsl),
          "yallist": sumOf(yallist),
        },
      };
    },
  },
  {
    name: "LinkedList build, remove half, 100,000 values",
    size: 100_000,
    setup(size) {
      const items = values(size);
      return {
        ours() {
          const list = new LinkedList(items);
          for (let node = list.firstNode, next; node; node = next) {
            next = node.next;
            if (node.value & 1) list.takeNode(node);
          }
          return list;
        },
        peers: {
          "js-sdsl"() {
            const list = new LinkList(items);
            for (let at = list.begin(), end = list.end(); !at.equals(end);) {
              at = at.pointer & 1 ? list.eraseElementByIterator(at) : at.next();
            }
            return list;
          },
          "yallist"() {
            const list = new Yallist(items);
            for (let node = list.head; node;) {
              node = node.value & 1 ? list.removeNode(node) : node.next;
            }
            return list;
          },
        },
        answer: listed,
      };
    },
  },
  {
    name: "LinkedList build, sort, 50,000 values",
    size: 50_000,
    setup(size) {
      const items = values(size);
      return {
        ours: () => new LinkedList(items).sort(subtract),
        peers: {
          "js-sdsl"() {
            const list = new LinkList(items);
            list.sort(subtract);
            return list;
          },
          "yallist": () =>
            new Yallist(new Yallist(items).toArray().sort(subtract)),
        },
        answer: listed,
      };
    },
  },
];

/** Builds the tree in which node `i` lies under `parents[i]`, and walks it. */
const trie: Case = {
  name: "Tree build and walk, a trie of a book's words",
  setup() {
    const parents = trieOf(textOf("English").match(/\w+/g)!);
    const size = parents.length;
    return {
      ours() {
        const tree = new Tree<number>();
        const nodes = [tree.setRoot(0)];
        for (let i = 1; i < size; i++) {
          nodes.push(tree.add(nodes[parents[i]], i));
        }
        let hash = 0;
        for (const node of tree.depthFirst()) {
          hash = hash * 31 + node.value | 0;
        }
        return hash;
      },
      peers: {
        "symbol-tree"() {
          const tree = new SymbolTree();
          const nodes = [{ value: 0 }];
          for (let i = 1; i < size; i++) {
            nodes.push(tree.appendChild(nodes[parents[i]], { value: i }));
          }
          let hash = 0;
          for (const node of tree.treeIterator(nodes[0])) {
            hash = hash * 31 + node.value | 0;
          }
          return hash;
        },
      },
    };
  },
};

/** The parents in a trie that has a node for each prefix of `words`. */
function trieOf(words: string[]): number[] {
  const nodes = new Map([["", 0]]);
  const parents = [0];
  for (const word of new Set(words)) {
    for (let end = 1; end <= word.length; end++) {
      if (nodes.has(word.slice(0, end))) continue;
      nodes.set(word.slice(0, end), parents.length);
      parents.push(nodes.get(word.slice(0, end - 1))!);
    }
  }
  return parents;
}

export const families: Family[] = [
  { id: "lists", title: "ArrayList and LinkedList", cases: listCases },
  { id: "trees", title: "Tree, built and walked", cases: [trie] },
];
