import { LinkedList, Tree } from "@plinth/core/collections";
import { LinkList } from "js-sdsl";
import { Yallist } from "yallist";
import { random } from "../inputs.ts";
import type { Case, Family } from "../family.ts";
import SymbolTree from "symbol-tree";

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

const cases: Case[] = [
  {
    name: "LinkedList iterate, a million values",
    size: 1_000_000,
    setup(size) {
      const { ours, sdsl, yallist } = filledLists(size);
      return {
        ours() {
          let sum = 0;
          for (let node = ours.firstNode; node; node = node.next) {
            sum ^= node.value;
          }
          return sum;
        },
        peers: {
          "js-sdsl"() {
            let sum = 0;
            sdsl.forEach((value) => void (sum ^= value));
            return sum;
          },
          "yallist"() {
            let sum = 0;
            for (let node = yallist.head; node; node = node.next) {
              sum ^= node.value;
            }
            return sum;
          },
        },
      };
    },
  },
  {
    name: "LinkedList for…of, a million values",
    size: 1_000_000,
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
    name: "LinkedList build, remove half, 200,000 values",
    size: 200_000,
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
    name: "LinkedList build, sort, 200,000 values",
    size: 200_000,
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
  {
    name: "Tree build and depth-first walk, 500,000 nodes",
    size: 500_000,
    setup(size) {
      const parents = values(size).map((n, i) => n % (i || 1));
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
  },
];

export const families: Family[] = [{
  id: "all",
  title: "Lists and trees",
  cases,
}];
