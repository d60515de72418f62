// Keeps file paths in a tree, and finds the place for each by guided search.
// Usage: deno run examples/path_tree.ts

import process from "node:process";
import { Tree, TreeNode } from "@plinth/core/collections";
import { fprintf } from "@plinth/core/io";
import { runCommand } from "./command.ts";

const tree = new Tree(new TreeNode("/"));

/** The node of `path`, or else of the deepest folder above it. */
function nearest(path: string): TreeNode<string> {
  return tree.search(({ value }) => {
    if (value === path) return 0;
    return value.endsWith("/") && path.startsWith(value)
      ? path.length - value.length
      : -1;
  })!;
}

for (
  const path of [
    "/usr/lib/libc.so",
    "/etc/hosts",
    "/usr/bin/env",
    "/usr/lib/libm.so",
  ]
) {
  for (let node = nearest(path); node.value !== path;) {
    node = tree.add(
      node,
      path.slice(0, path.indexOf("/", node.value.length) + 1 || path.length),
    );
  }
}

await runCommand("path_tree", async () => {
  const walk = tree.depthFirst();
  for (const { value } of walk) {
    await fprintf(process.stdout, "%s%s\n", "  ".repeat(walk.depth - 1), value);
  }
  const path = "/usr/lib/libz.so";
  await fprintf(
    process.stdout,
    "nearest to %s: %s\n",
    path,
    nearest(path).value,
  );
});
