// Which tree a node is in. Deep equality sees a node's value, its `[tree]` and its
// `[place]` there. A contents property on each node would say the same, but doubles
// the time to build a tree.

import { compareByContents, CONTENTS } from "../../internal/contents.ts";
import { detachNode, type Linkable, NODE_LINKS } from "./links.ts";
import { DepthFirstWalk } from "./walks.ts";

/**
 * `@std/assert` reads getters, and so recurses along the links: once for each child
 * of each node on a way down. Past this many it could overflow the stack.
 */
const MAX_COMPARED_REACH = 3000;

interface Member {
  /** It is `undefined` for a node on its own, and `null` once that is destroyed. */
  "[tree]": Membership | undefined | null;
  "[place]": number;
}

const member = (node: Linkable) => node as Linkable & Member;

function walkFrom(root: Linkable | undefined): DepthFirstWalk<Linkable> {
  return new DepthFirstWalk({ links: NODE_LINKS, root, check() {} });
}

/** The values and the shape of a subtree, flat, so that comparing it takes no stack. */
export function flatten(root: Linkable | undefined): unknown[] {
  const walk = walkFrom(root);
  return Array.from(walk, ({ value }) => ({ depth: walk.depth, value }));
}

/** What all the nodes under one root share. */
export class Membership {
  readonly #root: Linkable;
  /** The `Tree`, unless the nodes were removed from it. */
  readonly #owner: object | undefined;
  #places = 0;

  constructor(root: Linkable, owner: object | undefined) {
    this.#root = root;
    this.#owner = owner;
    compareByContents(this);
  }

  /** Only `@std/assert` reads this. It ends a comparison that would go too deep. */
  get comparable(): true | symbol {
    const walk = walkFrom(this.#root);
    const reaches = [0];
    for (const node of walk) {
      let reach = reaches[walk.depth - 1];
      for (let at = node.firstChild; at; at = at.nextSibling) reach++;
      if (reach > MAX_COMPARED_REACH) return Symbol("too large");
      reaches[walk.depth] = reach;
    }
    return true;
  }

  owner(): object | undefined {
    return this.#owner;
  }

  add(node: Linkable): void {
    member(node)["[tree]"] = this;
    member(node)["[place]"] = this.#places++;
  }

  /** Adds each node of a subtree, and returns how many there are. */
  addSubtree(root: Linkable): number {
    const before = this.#places;
    if (root.firstChild === undefined) this.add(root);
    else for (const node of walkFrom(root)) this.add(node);
    return this.#places - before;
  }

  /**
   * Also renumbers the places depth first. A comparison that has read them by then,
   * as Bun's and Vitest's have, sees the order in which the nodes were added.
   */
  [CONTENTS](): unknown {
    this.#places = 0;
    for (const node of walkFrom(this.#root)) {
      Reflect.set(node, "[place]", this.#places++);
    }
    return flatten(this.#root);
  }
}

/** The membership of `node`: `undefined` if it is on its own, `null` if destroyed. */
export function membershipOf(node: Linkable): Membership | undefined | null {
  return member(node)["[tree]"];
}

/** Leaves a node that has no links on its own, or with `null`, destroyed. */
export function expel(node: Linkable, state: undefined | null): void {
  member(node)["[tree]"] = state;
  member(node)["[place]"] = 0;
}

/** Takes a detached subtree out of its tree, and returns the number of its nodes. */
export function release(root: Linkable): number {
  if (root.firstChild !== undefined) {
    return new Membership(root, undefined).addSubtree(root);
  }
  expel(root, undefined);
  return 1;
}

/** Takes a detached subtree apart for good, and returns its nodes, leaves first. */
export function dismantle<N extends Linkable>(root: N): N[] {
  const nodes = [];
  for (let node: Linkable | undefined = root; node !== undefined;) {
    while (node.firstChild !== undefined) node = node.firstChild;
    const parent: Linkable | undefined = node.parent;
    detachNode(node);
    expel(node, null);
    nodes.push(node as N);
    node = parent;
  }
  return nodes;
}
