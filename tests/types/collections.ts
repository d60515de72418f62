// Checked by the compiler and never run: containers where built-ins are expected.

import {
  AbstractList,
  ArrayList,
  AvlMap,
  BytesMap,
  HashMap,
  intrusiveList,
  intrusiveTree,
  LinkedList,
  type List,
  type ListWalkOptions,
  Tree,
  type TreeWalk,
} from "@plinth/core/collections";

const hashed = new HashMap<string, number>();
const sorted = new AvlMap<string, number>();
const packed = new BytesMap<number>();

export const readable: ReadonlyMap<string, number>[] = [hashed, sorted];
export const byBytes: ReadonlyMap<Uint8Array, number> = packed;
// @ts-expect-error: the values are numbers
export const wrong: ReadonlyMap<string, string> = hashed;

class Stack extends ArrayList<number> {
  peek(): number | undefined {
    return this.at(-1);
  }
}
class Queue extends LinkedList<number> {
  readonly name = "jobs";
}
export const cloned: [Stack, Queue] = [
  new Stack().clone(),
  new Queue().clone(),
];

type Box = { id: number; down?: Box; right?: Box };
const boxes = intrusiveTree<Box>({ firstChild: "down", next: "right" });
const tree = new Tree<number>();
const positive = (n: number) => n > 0;

export const helped: number[][] = [
  hashed.keys().map((key) => key.length).toArray(),
  packed.values().filter(positive).toArray(),
  sorted.range("a").map(([, value]) => value).toArray(),
  new ArrayList([1]).values().filter(positive).toArray(),
  new LinkedList([1]).values().take(1).toArray(),
  tree.depthFirst().map((node) => node.value).toArray(),
  tree.root!.children().map((node) => node.value).toArray(),
  boxes.breadthFirst({ id: 1 }).map((box) => box.id).toArray(),
  intrusiveList<Box>({ next: "right" }).nodes(undefined).map((box) => box.id)
    .toArray(),
];

// What compiled before iterators had helpers still does.
export const firstKey: string = hashed.keys().next().value;
export const firstValue: number = new LinkedList([1]).values().next().value;
export const plain: IterableIterator<string> = sorted.keys();
export const walk: TreeWalk<Box> = boxes.depthFirst({ id: 1 });

export abstract class OwnWalk extends AbstractList<number>
  implements List<number> {
  override *values(_?: ListWalkOptions): IterableIterator<number> {
    yield 1;
  }
}

export class OwnKeys extends HashMap<string, number> {
  override *keys() {
    yield "a";
  }
}
