// The tests of release 0.1.0, which later releases must pass unchanged, import the
// tree from this path.

export { AvlTree, Path } from "./_avl/mod.ts";
