import * as plinth from "@plinth/core";
import {
  allocator,
  anything,
  bytes,
  callback,
  choice,
  flag,
  instance,
  items,
  kind,
  like,
  limit,
  node,
  options,
  signed,
  size,
} from "../arguments.ts";
import { each, ignored, order, value } from "./common.ts";

const entries = kind(() => [[1, 2]], [1, null, {}, [1]]);
const listOptions = options({ compare: order, onDispose: ignored });
const field = (name) => kind(name, [1, null, {}, "__proto__"]);
const walk = options({ from: size(1), reverse: flag(false) });
const listCalls = {
  ...each("push unshift pushOnce includes", value),
  ...each("set insert", size(1), value),
  ...each("delete take", size(1)),
  ...each("equals compare", instance(() => new plinth.ArrayList([1]))),
  equalsBy: [instance(() => new plinth.ArrayList([1])), order],
  findIndex: [ignored],
  ...each("values cursor", walk),
  at: [signed(-1)],
  insertAll: [size(1), items([7])],
  insertSorted: [value, order],
  swap: [size(0), size(1)],
  indexOf: [value, limit(1)],
  sort: [order],
  clone: [callback((n) => n)],
};
const handle = instance((self) => self.firstNode);
const mapCalls = (key) => ({
  ...each("get has delete take", key),
  ...each("set getOrInsert", key, value),
  forEach: [ignored, value],
});
const ordered = kind(1, [NaN, "1", null, {}]);
const slice = [bytes("-a-"), size(1), size(2)];

const root = instance((self) => self.root);
const child = instance((self) => self.root.firstChild);
const walking = { maxDepth: limit(2) };
const treeWalks = (where, ...start) => ({
  depthFirst: [...start, options({ ...where, visitOnExit: flag(true) })],
  breadthFirst: [...start, options(where)],
  find: [
    ...start,
    ignored,
    options({ ...where, order: choice("breadthFirst") }),
  ],
  search: [
    ...start,
    callback(() => 1),
    options({ ...where, exact: flag(true) }),
  ],
});
const lone = node(() => ({}));
const chains = new WeakMap();
const head = node((self) => chains.get(self));
const second = node((self) => chains.get(self).next);

export const FUNCTIONS = {
  ...each(
    "ascending descending",
    kind(1, [NaN, "1", null, {}]),
    kind(2, [NaN, 1n, undefined]),
  ),
  ...each("ArrayList LinkedList", items([1, 2]), listOptions),
  ...each("AvlMap AvlMap.fromSorted", entries, listOptions),
  "compareBy": [callback((n) => -n), order],
  "compareWithin": [kind(0.5, [-1, NaN, "1", null])],
  "arrayCopy": [
    instance(() => [1, 2]),
    size(1),
    instance(() => [3]),
    options({ size: size(1), grow: flag(true) }),
  ],
  "HashMap": [
    entries,
    options({
      hash: callback((n) => n),
      equals: callback(Object.is),
      buckets: size(8),
      onDispose: ignored,
    }),
  ],
  "BytesMap": [
    kind([["a", 1]], [1, null, [[1, 1]]]),
    options({ allocator, buckets: size(8), onDispose: ignored }),
  ],
  "Tree": [
    instance(() => new plinth.TreeNode(1)),
    options({ onDispose: ignored }),
  ],
  "TreeNode": [value],
  "intrusiveList": [options({ next: field("next"), prev: field("prev") })],
  "intrusiveTree": [
    options({
      parent: field("up"),
      firstChild: field("down"),
      next: field("next"),
    }),
  ],
};

export const OBJECTS = {
  ArrayList: [() => new plinth.ArrayList([1, 3]), listCalls],
  LinkedList: [() => new plinth.LinkedList([1, 3]), {
    ...listCalls,
    ...each("insertBefore insertAfter", handle, value),
    ...each("moveBefore moveAfter", handle, handle),
    ...each("takeNode deleteNode", handle),
    nodeAt: [size(1)],
    indexOfNode: [node((self) => self.firstNode)],
    concat: [instance(() => new plinth.LinkedList([5]))],
  }],
  HashMap: [() => new plinth.HashMap([[1, 2]]), mapCalls(anything(1))],
  BytesMap: [() => new plinth.BytesMap([["a", 1]]), {
    ...mapCalls(like("a")),
    getSlice: slice,
    setSlice: [...slice, value],
    updateSlice: [...slice, callback((n) => n + 1)],
  }],
  AvlMap: [() => new plinth.AvlMap([[0, 1], [3, 4]]), {
    ...mapCalls(ordered),
    ...each("floor ceiling lower higher rank", ordered),
    exchange: [ordered, value],
    closest: [ordered, order],
    at: [signed(-1)],
    range: [
      ordered,
      ordered,
      options({
        excludeFrom: flag(true),
        excludeTo: flag(true),
        reverse: flag(true),
      }),
    ],
  }],
  Tree: [() => {
    const tree = new plinth.Tree();
    tree.add(tree.setRoot(1), 2);
    return tree;
  }, {
    ...each("has setRoot", value),
    ...each("replaceRoot removeSubtree destroySubtree sizeOf depth", child),
    ...each("removeNode destroyNode", child, ignored),
    ...treeWalks({ ...walking, subtree: root }),
    add: [root, value],
    setParent: [child, root],
  }],
  intrusiveList: [() => {
    const list = plinth.intrusiveList({ next: "next", prev: "prev" });
    list.link(chains.set(list, {}).get(list), {});
    return list;
  }, {
    ...each("first last size reverse nodes", head),
    ...each("link insert", second, lone),
    ...each("unlink remove", head, second),
    at: [head, signed(1)],
    find: [head, ignored],
    sort: [head, callback(() => 0)],
  }],
  intrusiveTree: [
    () =>
      plinth.intrusiveTree({ parent: "up", firstChild: "down", next: "next" }),
    {
      ...each("unlink children sizeOf depth", lone),
      ...treeWalks(walking, lone),
      setParent: [lone, lone],
    },
  ],
};

export const NOT_FOR_CALLERS = ["dropAll"];
