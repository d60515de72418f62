import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** Runs a full collection, on any of the runtimes. */
export async function collectGarbage() {
  // A weak reference holds its target until the task that made it has ended.
  await new Promise((resolve) => setTimeout(resolve));
  if (globalThis.Bun) return Bun.gc(true);
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
}
